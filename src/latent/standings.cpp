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

Array chances_of(const Array& log_odds) {
  return 1 / (1 + exp_of(-log_odds.max(-300.0)));
}

// Sums of the chances of a win and of a loss, in which games that are seldom
// decided count for little. Normal noise in `draw` is taken for a wider
// logistic.
struct Decided {
  void add(double weight, const Array& win, const Array& draw, double noise) {
    const Array root = exp_of(win.min(600.0).max(-600.0) / 2);
    const Array both = root + 1 / root;
    Array share = weight / both;
    if (draw.size() > 0)
      share *= chances_of((log_of(both) - draw) / std::hypot(1, noise / 1.65));
    add_to(wins, share * root);
    add_to(losses, share / root);
  }
  Array wins, losses;
};

// The log weight of a draw between two middling players, if they can.
Array even_draw(CellOdds& odds, Index copies) {
  if (!odds.has_draws()) return {};
  Placed sides;
  odds.place(Vector::Zero(2), sides);
  return Array::Constant(
      copies, 1, *odds.forward(all_pairs(2), {0, 1}, sides, sides).draw.value);
}

// The kernel's log odds at some gaps. A table's are the gaps themselves.
Vector link(CellOdds& odds, const Vector& gaps) {
  if (odds.has_table()) return gaps;
  std::vector<Edge> pairs(gaps.size());
  for (int i = 0; i < gaps.size(); ++i) pairs[i] = {i, 0};
  const CellList list(pairs, std::vector<Setting>(pairs.size()), {});
  Placed first;
  Placed second;
  first.strength = gaps / odds.spacing().odds_per_strength();
  second.strength.setZero(1);
  return view(odds.forward(list, {0, list.size()}, first, second).win.value,
              list.size());
}

// From gaps to the log odds of the mean chance under the noise and the factors,
// through a table.
Array blurred(CellOdds& odds, const Array& edges, const View& view) {
  constexpr int kSizes = 26;
  constexpr int kNodes = 15;
  if (edges.size() == 0) return edges;
  const double step = (edges.abs().maxCoeff() + 1e-9) / (kSizes - 2);
  const Vector sizes = Vector::LinSpaced(kSizes, 0, step * (kSizes - 1));
  const Vector nodes = Vector::LinSpaced(kNodes, -4.2, 4.2);
  const Vector logits = link(odds, flat(sizes.replicate(1, kNodes).rowwise() +
                                        view.before * nodes.transpose()));
  const Array draw = even_draw(odds, logits.size());
  Decided decided;
  const int reach = view.after > 0 ? 1 : 0;
  for (Index k = 0; k < view.factors.size(); ++k) {
    for (int side = -reach; side <= reach; ++side) {
      decided.add(
          side == 0 ? 4 : 1,
          view.factors[k] * logits.array() + std::sqrt(3) * side * view.after,
          draw, view.tie);
    }
  }
  const auto total = [&](const Array& values) -> Array {
    return Eigen::Map<const Matrix>(values.data(), kSizes, kNodes)
        .lazyProduct(nodes.unaryExpr(&normal_density).eval());
  };
  const Array table = log_of(total(decided.wins) / total(decided.losses));
  return edges.unaryExpr([&](double edge) {
    const double at = std::abs(edge) / step;
    const auto k = static_cast<int>(at);
    return (edge < 0 ? -1 : 1) *
           (table(k) + (at - k) * (table(k + 1) - table(k)));
  });
}

}  // namespace

Standings::Standings(Vector weights, bool chances)
    : weights_(std::move(weights)),
      chances_(chances),
      knots_(std::min<int>(weights_.size(), policy("most_rated_exactly"))),
      pairs_(all_pairs(knots_)) {}

// Over contexts, by Gauss and Hermite's rule on the difference between the two
// players' own scores.
Array Standings::edges(CellOdds& odds, const Vector& scores,
                       bool overall) const {
  const auto between = [&](const Vector& first, const Vector& second) {
    std::array<Placed, 2> sides;
    odds.place(first, sides[0]);
    odds.place(second, sides[1]);
    return odds.forward(pairs_, {0, pairs_.size()}, sides[0], sides[1]);
  };
  const Sums* sums = odds.model().sums();
  if (!overall || sums == nullptr || sums->apart == 0 || pairs_.size() == 0)
    return view(between(scores, scores).win.value, pairs_.size());
  constexpr std::array<double, 3> kNodes{0, 0.958572, 2.020183};
  constexpr std::array<double, 3> kWeights{0.533333, 0.222076, 0.011257};
  Decided decided;
  const Eigen::ArrayXd shared = sums->shared * scores;
  for (int k = -2; k <= 2; ++k) {
    const double own = std::copysign(kNodes[std::abs(k)], k) * sums->apart;
    const Cells cells = between(shared + own, shared - own);
    decided.add(kWeights[std::abs(k)], view(cells.win.value, cells.count),
                view(cells.draw.value, odds.has_draws() ? cells.count : 0), 0);
  }
  return log_of(decided.wins / decided.losses);
}

Array Standings::differences(const Vector& values) const {
  Array found = Array::Zero(pairs_.size(), 1);
  for (int c = 0; values.size() > 0 && c < pairs_.size(); ++c)
    found(c) = values[pairs_.sides[c].first] - values[pairs_.sides[c].second];
  return found;
}

Array Standings::crossed(const Vector& styles) const {
  Array found = Array::Zero(pairs_.size(), 1);
  for (Index plane = 0; plane < styles.size(); plane += 2 * Index{knots_}) {
    const Eigen::Map<const Eigen::Matrix2Xd> at(&styles[plane], 2, knots_);
    for (int c = 0; c < pairs_.size(); ++c) {
      const auto [first, second] = pairs_.sides[c];
      found(c) += at(0, first) * at(1, second) - at(1, first) * at(0, second);
    }
  }
  return found;
}

Vector Standings::means(const Array& edges, const Vector& weights) const {
  const Array leads = chances_ ? Array(chances_of(edges) - 0.5) : edges;
  Vector found = Vector::Constant(knots_, chances_ ? 0.5 : 0);
  for (int c = 0; c < pairs_.size(); ++c) {
    const auto [first, second] = pairs_.sides[c];
    found[first] += weights[second] * leads(c);
    found[second] -= weights[first] * leads(c);
  }
  return found;
}

// A large field is shared out between evenly spaced knots, and its members are
// interpolated between them. There styles are taken to cancel.
template <class Edges>
Vector Standings::among(const Vector& places, const View& view,
                        const Edges& edges_at) const {
  const int size = knots_;
  if (size == places.size())
    return means(edges_at(places) + crossed(view.styles), weights_);
  const double low = places.minCoeff();
  const double span = places.maxCoeff() - low + 1e-9;
  const Vector at = (places.array() - low) * ((size - 1) / span);
  Vector weights = Vector::Zero(size);
  for (Index i = 0; i < at.size(); ++i) {
    const auto k = static_cast<int>(at[i]);
    weights[k] += weights_[i] * (k + 1 - at[i]);
    weights[k + 1] += weights_[i] * (at[i] - k);
  }
  const Vector found =
      means(edges_at(Vector::LinSpaced(size, low, low + span)), weights);
  return at.unaryExpr([&](double place) {
    const auto k = static_cast<int>(place);
    return found[k] + (place - k) * (found[k + 1] - found[k]);
  });
}

// With offsets, the knots are among strengths, to which gaps can be added. A
// table has only the mean log odds for those, so it uses them only if it must.
Vector Standings::operator()(CellOdds& odds, const Vector& scores,
                             const View& view) const {
  if (view.factors.size() == 0) {
    return among(scores, view, [&](const Vector& knots) {
      return edges(odds, knots, view.overall);
    });
  }
  if (odds.has_table() && (view.gaps.size() == 0 || knots_ == scores.size())) {
    return among(scores, view, [&](const Vector& knots) {
      return blurred(odds, edges(odds, knots, false) + differences(view.gaps),
                     view);
    });
  }
  const Spacing& spacing = odds.spacing();
  Vector strengths = scores.unaryExpr([&](double score) {
    return spacing.odds_per_strength() * spacing.strength(score).value;
  });
  if (view.gaps.size() > 0) strengths += view.gaps;
  return among(strengths, view, [&](const Vector& knots) {
    return blurred(odds, differences(knots), view);
  });
}

}  // namespace pairkern
