#include "kernels/outcomes.h"

#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/grid.h"
#include "numerics/linear.h"

namespace pairkern {
namespace {

// This map is its own adjoint, so it also carries gradients back.
Matrix at_venue(const Matrix& m, int venue) {
  if (venue == kHome) return m;
  if (venue == kAway) return m.transpose();
  return 0.5 * (m + m.transpose());
}

}  // namespace

std::array<Array, kResults> Odds::log_probabilities(int venue) const {
  const Array half = 0.5 * (kernel.array() + advantage * kVenueSign[venue]);
  const Array size = half.abs();
  if (draw.size() == 0) {
    const Array rest = log_of(1 + exp_of(-2 * size));
    return {half - size - rest, -half - size - rest, Array()};
  }
  const Array level = at_venue(draw, venue);
  const Array total =
      size + log_of(1 + exp_of(-2 * size) + exp_of(level - size));
  return {half - total, -half - total, level - total};
}

Likelihood::Likelihood(const OutcomeTables& counts, Vector nodes, Odds odds)
    : counts_(counts), odds_(std::move(odds)), nodes_(std::move(nodes)) {
  for (const Matrix& count : counts) matches_ += count.sum();
}

Slope Likelihood::of_kernel(const Matrix& kernel) const {
  return slope({kernel, odds_.draw, odds_.advantage}, Part::kKernel);
}

Slope Likelihood::of_draw(const Matrix& draw) const {
  return slope({odds_.kernel, draw, odds_.advantage}, Part::kDraw);
}

Slope Likelihood::of_advantage(double advantage) const {
  const Slope cells =
      slope({odds_.kernel, odds_.draw, advantage}, Part::kAdvantage);
  return {cells.value,
          Matrix::Constant(1, 1, cells.gradient.sum()),
          Matrix::Constant(1, 1, cells.curvature.sum()),
          {}};
}

Slope Likelihood::slope(const Odds& odds, Part part) const {
  const Index size = nodes_.size();
  const Array zero = Array::Zero(size, size);
  Slope total{0, zero, zero, {}};
  if (part == Part::kDraw) total.crossed = zero;
  for (int venue = 0; venue < kVenues; ++venue) {
    std::array<Array, kResults> count;
    bool occurs = false;
    for (int r = 0; r < kResults; ++r) {
      const Matrix& given = counts_[kResults * venue + r];
      occurs = occurs || given.size() > 0;
      count[r] = given.size() > 0 ? Array(given) : zero;
    }
    if (!occurs) continue;
    const auto logs = odds.log_probabilities(venue);
    std::array<Array, kResults> p{zero, zero, zero};
    for (int r = 0; r < kResults && logs[r].size() > 0; ++r) {
      total.value += (count[r] * logs[r]).sum();
      p[r] = exp_of(logs[r]);
    }
    const Array games = count[kWin] + count[kLoss] + count[kDraw];
    const Array draw_variance = p[kDraw] * (1 - p[kDraw]);
    if (part == Part::kDraw) {
      total.gradient += at_venue(count[kDraw] - games * p[kDraw], venue);
      const Matrix bend = at_venue(games * draw_variance, venue);
      total.curvature += (venue == kNeutral ? 0.5 : 1) * bend;
      if (venue == kNeutral) total.crossed += 0.5 * bend;
      continue;
    }
    const double by = part == Part::kKernel ? 1 : kVenueSign[venue];
    total.gradient.array() +=
        by / 2 * (count[kWin] - count[kLoss] - games * (p[kWin] - p[kLoss]));
    total.curvature.array() +=
        by * by * games * (p[kWin] * p[kLoss] + draw_variance / 4);
  }
  return total;
}

Likelihood Likelihood::coarsened(Index size) const {
  if (size >= nodes_.size()) return *this;
  const Grid coarse(size, {});
  const Matrix gather =
      Stencil(coarse, nodes_.unaryExpr(&angle_at)).dense().transpose();
  const Matrix pick = lumping(coarse.nodes(), nodes_).transpose();
  OutcomeTables counts;
  for (int o = 0; o < kOutcomes; ++o) {
    if (counts_[o].size() == 0) continue;
    counts[o] = sandwich(gather, counts_[o]).cwiseMax(0.0);
  }
  Odds odds{sandwich(pick, odds_.kernel), {}, odds_.advantage};
  if (odds_.draw.size() > 0) odds.draw = sandwich(pick, odds_.draw);
  return {counts, coarse.nodes(), odds};
}

}  // namespace pairkern
