// A whole fit: starts, EM, the final propagation and its diagnostics.
#pragma once

#include <cstdint>

#include "fit/model.h"
#include "fit/posterior.h"

namespace pairkern {

// How to find a start for a flexible kernel; kGiven starts from the model's.
enum class Start { kGiven, kChebyshev, kNeural };

struct FitOptions {
  Start start;
  int degree;  // of a Chebyshev kernel
  double strength;
  std::uint32_t seed;  // of a network
  bool resumed;        // the posterior comes from an earlier fit
  int steps;
  double tolerance;          // of EM
  double message_tolerance;  // of the final propagation
  bool diagnose;             // find the inflation and the advantage's error
};

struct FitResult {
  double evidence = 0;
  double penalty = 0;
  int steps = 0;
  bool em_converged = true;
  double message_change = 0;
  double advantage_se = 0;
  // The most by which loops widen a standard deviation, among those probed.
  double inflation = 1;
  int unresolved = 0;  // variables whose grids are too coarse
};

FitResult fit(Posterior& posterior, Model& model, const FitOptions& options,
              const Runtime& runtime);

}  // namespace pairkern
