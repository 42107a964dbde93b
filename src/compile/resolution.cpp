#include "compile/resolution.h"

#include <algorithm>
#include <cmath>

#include "policy.h"

namespace pairkern {
namespace {

constexpr double kSharp = policy("sharp");
constexpr double kBlunt = policy("blunt");
constexpr double kWidest = 0.16;
constexpr double kFinest = kWidest / 2048;

}  // namespace

Resolution::Resolution(int variables, int nodes)
    : grids_{Grid(nodes, {})}, grid_of_(variables), index_{{{0, 0}, 0}} {}

void Resolution::assign(int variable, Focus focus) {
  const auto [found, added] =
      index_.try_emplace({focus.scale, focus.centre}, grids_.size());
  if (added) grids_.emplace_back(nodes(), focus);
  grid_of_[variable] = found->second;
}

bool Resolution::too_sharp(const Vector& masses) {
  return masses.squaredNorm() > kSharp;
}

Focus Resolution::wanted(int variable, const Vector& masses) const {
  const Focus now = grid(variable).focus();
  const double sharpness = masses.squaredNorm();
  if (now.scale == 0 && !too_sharp(masses)) return now;
  const double peak =
      masses.cwiseAbs2().dot(grid(variable).angles()) / sharpness;
  double scale = now.scale;
  if (scale == 0) {
    scale = kWidest;
  } else if (std::abs(peak - now.centre) < 0.75 * scale) {
    if (too_sharp(masses)) {
      scale = std::max(scale / 2, kFinest);
    } else if (sharpness < kBlunt / 2 && scale == kWidest) {
      return {};
    } else if (sharpness < kBlunt) {
      scale = std::min(scale * 2, kWidest);
    }
    if (scale == now.scale) return now;
  }
  return {std::clamp(std::round(2 * peak / scale) * scale / 2, 0.0, 1.0),
          scale};
}

void Resolution::compact() {
  std::vector<Grid> kept{grids_[0]};
  std::vector<int> number(grids_.size(), -1);
  number[0] = 0;
  index_ = {{{0, 0}, 0}};
  for (int& g : grid_of_) {
    if (number[g] < 0) {
      number[g] = static_cast<int>(kept.size());
      kept.push_back(grids_[g]);
      index_[{grids_[g].focus().scale, grids_[g].focus().centre}] = number[g];
    }
    g = number[g];
  }
  grids_ = std::move(kept);
}

}  // namespace pairkern
