// A whole fit: starts, EM, the final propagation and its diagnostics.
#pragma once

#include "fit/posterior.h"
#include "model/model.h"

namespace pairkern {

struct FitOptions {
  bool search;   // try the kernel's starts
  bool resumed;  // the posterior comes from an earlier fit
  int steps;
  double tolerance;          // of EM
  double message_tolerance;  // of the final propagation
  bool diagnose;             // find the inflation and standard errors
};

struct FitResult {
  double evidence = 0;
  double penalty = 0;
  int steps = 0;
  bool em_converged = true;
  double message_change = 0;
  Matrix covariance;  // of the states of the terms that have errors
  // The most by which loops widen a standard deviation, among those probed.
  double inflation = 1;
  int unresolved = 0;  // variables whose grids are too coarse
};

FitResult fit(Posterior& posterior, Model& model, const FitOptions& options,
              const Runtime& runtime);

}  // namespace pairkern
