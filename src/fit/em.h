// Expectation-maximisation, with momentum.
#pragma once

#include "fit/posterior.h"
#include "model/model.h"

namespace pairkern {

struct EmOptions {
  int steps;
  // Converged: the objective rose by less than this over the last few steps.
  double tolerance;
  bool refocus;
  // Gives up once the objective is too far below this to reach it.
  double rival;
};

struct EmResult {
  double objective;
  int steps;
  bool converged;
};

// Raises evidence + penalty over the free parts of the model.
EmResult run_em(Posterior& posterior, Model& model, const EmOptions& options,
                const Runtime& runtime);

// Propagates roughly under a fixed model, until every grid suits its posterior.
void settle(Posterior& posterior, const Model& model, bool refocus);

}  // namespace pairkern
