// The M-step of terms that shape the prior of the scores, where they have none
// of their own.
#pragma once

#include <functional>

#include "model/model.h"

namespace pairkern {

// By player, the log evidence under the model as it stands, with what their
// opponents say of them held. Any constant may be added.
using PlayerEvidence = std::function<Vector(const Model&)>;

// Of the evidence and the terms' priors, by the terms' states. The curvature is
// the sum of the products of the players' gradients.
Slope prior_slope(Model& model, const std::vector<int>& terms,
                  const PlayerEvidence& evidence);
// One of Newton's steps, shortened until it gains.
void climb_priors(Model& model, const std::vector<int>& terms,
                  const PlayerEvidence& evidence);

}  // namespace pairkern
