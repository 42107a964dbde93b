// Newton's method on the posterior.
#pragma once

#include "latent/metric.h"

namespace pairkern {

// Moves the target to the best scores, and parameters of the `moving` roles,
// until a step gains less than the `tolerance`. Returns Laplace's log evidence
// for the parameters, with their log prior.
double climb(Target& target, const Pattern& pattern,
             const std::set<Role>& moving, double tolerance,
             const Runtime& runtime);

// Moves it to where chains should start. The decided games go first, or draws
// could pass for a sign that two players are equals.
void find_start(Target& target, const Pattern& pattern, const Runtime& runtime);

}  // namespace pairkern
