#include "fit/standings.h"

#include <algorithm>
#include <utility>

#include "numerics/linear.h"
#include "policy.h"

namespace pairkern {

int Standings::knots(Index size) {
  return static_cast<int>(
      std::min(static_cast<double>(size), policy("most_rated_exactly")));
}

Standings::Standings(Vector weights, bool chances)
    : weights_(std::move(weights)), chances_(chances) {
  for (int i = 0; i < knots(weights_.size()); ++i) {
    for (int j = 0; j < i; ++j) pairs_.add({i, j}, Setting{});
  }
}

Vector Standings::at_knots(CellOdds& odds, const Vector& scores,
                           const Vector& weights) const {
  odds.place(scores, {0, static_cast<int>(scores.size())});
  const Cells cells = odds.odds(pairs_, {0, pairs_.size()});
  Array edges = Eigen::Map<const Vector>(cells.win, cells.count);
  if (chances_) edges = 1 / (1 + exp_of(-edges.max(-40.0))) - 0.5;
  Vector means = Vector::Constant(scores.size(), chances_ ? 0.5 : 0);
  for (int c = 0; c < cells.count; ++c) {
    means[cells.first[c]] += weights[cells.second[c]] * edges(c);
    means[cells.second[c]] -= weights[cells.first[c]] * edges(c);
  }
  return means;
}

// A large field is shared out between evenly spaced scores, and its members are
// interpolated between them.
Vector Standings::operator()(CellOdds& odds, const Vector& scores) const {
  const int size = knots(scores.size());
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
