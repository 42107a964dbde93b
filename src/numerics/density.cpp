#include "numerics/density.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"

namespace pairkern {
namespace {

constexpr Index kCellsPerNode = 8;
constexpr double kDepth = 40;  // of the log density below its top

Vector cell_angles(const Grid& grid, double offset) {
  const Index cells = grid.size() * kCellsPerNode;
  Vector angles(cells);
  for (Index i = 0; i < cells; ++i) {
    angles[i] = grid.angle((static_cast<double>(i) + offset) /
                           static_cast<double>(cells));
  }
  return angles;
}

}  // namespace

Density::Density(const Grid& grid)
    : grid_(grid),
      to_cells_(grid, cell_angles(grid, 0.5)),
      cell_starts_(cell_angles(grid, 0).unaryExpr(&skill_at)),
      cell_widths_(cell_angles(grid, 1).unaryExpr(&skill_at) - cell_starts_) {}

// A cubic overshoots beside a cliff. Between two nodes, a true peak bends the
// log density at both, and a parabola rises by at most an eighth of its bend.
void Density::set_ceilings() {
  const Vector& v = log_density_;
  const Index last = v.size() - 1;
  const auto bend = [&](Index k) {
    k = std::clamp<Index>(k, 1, last - 1);
    return std::max(0.0, 2 * v[k] - v[k - 1] - v[k + 1]);
  };
  ceilings_.resize(last + 2);
  ceilings_[0] = v[0] + std::abs(v[0] - v[1]);
  ceilings_[last + 1] = v[last] + std::abs(v[last] - v[last - 1]);
  for (Index k = 1; k <= last; ++k) {
    ceilings_[k] =
        std::max(v[k - 1], v[k]) + std::min(bend(k - 1), bend(k)) / 4;
  }
}

void Density::set(const Vector& masses) {
  log_density_ = log_of(masses.array() / grid_.weights().array());
  log_density_ = log_density_.cwiseMax(log_density_.maxCoeff() - kDepth);
  set_ceilings();
  Vector logs = to_cells_(log_density_);
  for (Index i = 0; i < logs.size(); ++i) {
    logs[i] =
        std::min(logs[i], ceilings_[(i + kCellsPerNode / 2) / kCellsPerNode]);
  }
  cumulative_ = exp_of(logs) * cell_widths_.array();
  double* sums = cumulative_.data();
  std::partial_sum(sums, sums + cumulative_.size(), sums);
}

double Density::quantile(double probability) const {
  const Index cells = cumulative_.size();
  const double* sums = cumulative_.data();
  const double target = probability * sums[cells - 1];
  const Index cell = std::lower_bound(sums, sums + cells - 1, target) - sums;
  const double below = cell > 0 ? sums[cell - 1] : 0;
  const double within = (target - below) / (sums[cell] - below);
  return std::min(1.0, cell_starts_[cell] + within * cell_widths_[cell]);
}

Vector Density::at(const Vector& skills) const {
  const Vector angles = skills.unaryExpr(&angle_at);
  Vector logs = Stencil(grid_, angles)(log_density_);
  const auto size = static_cast<double>(grid_.size());
  for (Index i = 0; i < logs.size(); ++i) {
    const Index gap = std::lround(grid_.position(angles[i]) * size);
    logs[i] = std::min(logs[i], ceilings_[gap]);
  }
  return exp_of(logs) / cumulative_[cumulative_.size() - 1];
}

}  // namespace pairkern
