#include "model/outcomes/likelihood.h"

#include <algorithm>
#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/grid.h"
#include "numerics/linear.h"

namespace pairkern {

Likelihood::Likelihood(const OutcomeTables& counts, Vector nodes,
                       OddsTables others)
    : others_(std::move(others)), nodes_(std::move(nodes)) {
  for (const auto& [outcome, count] : counts) {
    counts_[outcome.setting].add(outcome.result, outcome.level, count);
    matches_ += count.sum();
  }
}

double Likelihood::differentiate(
    Array Odds::*part, const std::function<Matrix(Setting)>& own,
    const std::function<void(Setting, const Slope&)>& visit) const {
  return vary(
      part, [&](Setting at, Odds& odds) { add_to(odds.*part, own(at)); },
      [&](Setting at, const Odds&, const Slope& slope) { visit(at, slope); });
}

double Likelihood::vary(
    Array Odds::*part, const std::function<void(Setting, Odds&)>& change,
    const std::function<void(Setting, const Odds&, const Slope&)>& visit)
    const {
  double value = 0;
  for (const auto& [setting, counts] : counts_) {
    Odds odds = others_.at(setting);
    change(setting, odds);
    const Slope slope = log_likelihood(counts, odds, part);
    visit(setting, odds, slope);
    value += slope.value;
  }
  return value;
}

Likelihood::Wins Likelihood::wins_by_level(int levels) const {
  constexpr int kKnots = 513;
  double reach = 1e-6;
  for (const auto& [setting, odds] : others_)
    reach = std::max(reach, odds.decided().abs().maxCoeff() + 1e-6);
  Wins wins{Vector::LinSpaced(kKnots, -reach, reach),
            Array::Zero(kKnots, levels)};
  for (const auto& [setting, counts] : counts_) {
    const Odds& odds = others_.at(setting);
    for (const Result result : {kWin, kLoss}) {
      const double sign = result == kWin ? 1 : -1;
      const Array at = (sign / reach * odds.decided() + 1) * (kKnots - 1) / 2;
      const std::vector<Array>& by_level = counts.levels[result];
      for (int k = 0; k < std::min<Index>(levels, by_level.size()); ++k) {
        for (Index i = 0; i < by_level[k].size(); ++i) {
          const auto knot = static_cast<int>(at(i));
          wins.counts(knot, k) += (knot + 1 - at(i)) * by_level[k](i);
          wins.counts(knot + 1, k) += (at(i) - knot) * by_level[k](i);
        }
      }
    }
  }
  return wins;
}

Slope Likelihood::of_kernel(const Matrix& kernel) const {
  const Matrix zero = Matrix::Zero(nodes_.size(), nodes_.size());
  Slope total{0, zero, zero};
  total.value = differentiate(
      &Odds::win, [&](Setting) { return kernel; },
      [&](Setting, const Slope& slope) {
        total.gradient += slope.gradient;
        total.curvature += slope.curvature;
      });
  return total;
}

Likelihood Likelihood::coarsened(Index size) const {
  if (size >= nodes_.size()) return *this;
  const Grid coarse(size, {});
  const Matrix gather =
      Stencil(coarse, nodes_.unaryExpr(&angle_at)).dense().transpose();
  const Matrix pick = lumping(coarse.nodes(), nodes_).transpose();
  Likelihood smaller({}, coarse.nodes(), others_);
  smaller.matches_ = matches_;
  smaller.counts_ = counts_;
  const auto shrink = [&](Array& times) {
    if (times.size() > 0) times = sandwich(gather, times).cwiseMax(0.0);
  };
  for (auto& [setting, counts] : smaller.counts_) {
    std::for_each(counts.results.begin(), counts.results.end(), shrink);
    for (auto& by_level : counts.levels)
      std::for_each(by_level.begin(), by_level.end(), shrink);
    Odds& odds = smaller.others_[setting];
    for (Array* part : {&odds.win, &odds.draw}) {
      if (part->size() > 0) *part = sandwich(pick, *part);
    }
  }
  return smaller;
}

}  // namespace pairkern
