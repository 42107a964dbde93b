#include "latent/standings.h"

#include <algorithm>
#include <utility>

#include "numerics/linear.h"
#include "policy.h"

namespace pairkern {
namespace {

CellList all_pairs(int size) {
  std::vector<Edge> pairs;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) pairs.push_back({i, j});
  }
  return {pairs, std::vector<Setting>(pairs.size()), {}};
}

}  // namespace

Standings::Standings(Vector weights, bool chances)
    : weights_(std::move(weights)),
      chances_(chances),
      knots_(std::min<int>(weights_.size(), policy("most_rated_exactly"))),
      pairs_(all_pairs(knots_)) {}

Vector Standings::at_knots(CellOdds& odds, const Vector& scores,
                           const Vector& weights) const {
  Placed sides;
  odds.place(scores, sides);
  const Cells cells = odds.forward(pairs_, {0, pairs_.size()}, sides, sides);
  Array edges = Eigen::Map<const Vector>(cells.win.value, cells.count);
  if (chances_) edges = 1 / (1 + exp_of(-edges.max(-40.0))) - 0.5;
  Vector means = Vector::Constant(scores.size(), chances_ ? 0.5 : 0);
  for (int c = 0; c < cells.count; ++c) {
    const auto [first, second] = pairs_.sides[c];
    means[first] += weights[second] * edges(c);
    means[second] -= weights[first] * edges(c);
  }
  return means;
}

// A large field is shared out between evenly spaced scores, and its members are
// interpolated between them.
Vector Standings::operator()(CellOdds& odds, const Vector& scores) const {
  const int size = knots_;
  if (size == scores.size()) return at_knots(odds, scores, weights_);
  const double low = scores.minCoeff();
  const double span = scores.maxCoeff() - low + 1e-9;
  const Vector at = (scores.array() - low) * ((size - 1) / span);
  Vector weights = Vector::Zero(size);
  for (Index i = 0; i < at.size(); ++i) {
    const auto k = static_cast<int>(at[i]);
    weights[k] += weights_[i] * (k + 1 - at[i]);
    weights[k + 1] += weights_[i] * (at[i] - k);
  }
  const Vector means =
      at_knots(odds, Vector::LinSpaced(size, low, low + span), weights);
  return at.unaryExpr([&](double place) {
    const auto k = static_cast<int>(place);
    return means[k] + (place - k) * (means[k + 1] - means[k]);
  });
}

}  // namespace pairkern
