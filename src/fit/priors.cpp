#include "fit/priors.h"

#include <algorithm>

namespace pairkern {
namespace {

double log_prior(const Model& model, const std::vector<int>& terms) {
  double total = 0;
  Vector unused = model.state(terms);
  for (const int t : terms) total += model[t].log_prior(unused.data());
  return total;
}

}  // namespace

Slope prior_slope(Model& model, const std::vector<int>& terms,
                  const PlayerEvidence& evidence) {
  constexpr double kNudge = 1e-3;
  const Vector state = model.state(terms);
  const Vector now = evidence(model);
  const double prior = log_prior(model, terms);
  Matrix shares(now.size(), state.size());
  Vector gradient(state.size());
  for (Index i = 0; i < state.size(); ++i) {
    model.set_state(terms, state + kNudge * Vector::Unit(state.size(), i));
    shares.col(i) = (evidence(model) - now) / kNudge;
    gradient[i] =
        shares.col(i).sum() + (log_prior(model, terms) - prior) / kNudge;
  }
  model.set_state(terms, state);
  Matrix curvature = multiply(shares.transpose(), shares);
  curvature.diagonal().array() += 1;
  return {now.sum() + prior, gradient, curvature};
}

void climb_priors(Model& model, const std::vector<int>& terms,
                  const PlayerEvidence& evidence) {
  const Vector state = model.state(terms);
  if (state.size() == 0) return;
  const Slope slope = prior_slope(model, terms, evidence);
  Vector step = solve(slope.curvature, slope.gradient);
  step /= std::max(1.0, 2 * step.cwiseAbs().maxCoeff());
  for (int tries = 0; tries < 4; ++tries, step /= 3) {
    model.set_state(terms, state + step);
    if (evidence(model).sum() + log_prior(model, terms) > slope.value) return;
  }
  model.set_state(terms, state);
}

}  // namespace pairkern
