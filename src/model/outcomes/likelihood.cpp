#include "model/outcomes/likelihood.h"

#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/grid.h"
#include "numerics/linear.h"

namespace pairkern {

void add_to(Array& part, const Array& values) {
  if (part.size() == 0) part.setZero(values.rows(), values.cols());
  part += values;
}

Likelihood::Likelihood(const OutcomeTables& counts, Vector nodes,
                       OddsTables others)
    : others_(std::move(others)), nodes_(std::move(nodes)) {
  for (const auto& [outcome, count] : counts) {
    counts_[outcome.setting][outcome.result] = count;
    matches_ += count.sum();
  }
}

double Likelihood::differentiate(
    Array Odds::*part, const std::function<Matrix(Setting)>& own,
    const std::function<void(Setting, const Slope&)>& visit) const {
  double value = 0;
  for (const auto& [setting, counts] : counts_) {
    Odds odds = others_.at(setting);
    add_to(odds.*part, own(setting));
    const Slope slope = log_likelihood(counts, odds, part);
    visit(setting, slope);
    value += slope.value;
  }
  return value;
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
  OutcomeTables counts;
  OddsTables others = others_;
  for (const auto& [setting, by_result] : counts_) {
    for (const Result result : {kWin, kLoss, kDraw}) {
      if (by_result[result].size() == 0) continue;
      counts[{setting, result}] =
          sandwich(gather, by_result[result]).cwiseMax(0.0);
    }
    for (Array* part : {&others[setting].win, &others[setting].draw}) {
      if (part->size() > 0) *part = sandwich(pick, *part);
    }
  }
  return {counts, coarse.nodes(), others};
}

}  // namespace pairkern
