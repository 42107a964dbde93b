#include "compile/shifts.h"

#include <algorithm>
#include <cmath>

#include "policy.h"

namespace pairkern {

std::vector<float> rounded_shifts(const Eigen::Ref<const Matrix>& covariates,
                                  const Vector& effects) {
  const Index count = covariates.rows();
  std::vector<float> rounded(count);
  if (count == 0) return rounded;
  const Vector shifts =
      covariates.lazyProduct(effects).cwiseMax(-30).cwiseMin(30);
  const double spread = shifts.norm() / std::sqrt(static_cast<double>(count));
  const double coarse = std::min(policy("widest_shift_step"), 0.7 * spread);
  const double share =
      std::min(1.0, static_cast<double>(count) / policy("finely_shifted"));
  const double step = std::max(1e-3, coarse * std::max(0.1, share));
  const auto bin = [&](Index i) {
    return static_cast<Index>(std::lround(std::abs(shifts[i]) / step));
  };
  const Index bins = 2 + std::lround(shifts.cwiseAbs().maxCoeff() / step);
  Vector sums = Vector::Zero(bins);
  Vector counts = sums;
  for (Index i = 0; i < count; ++i) {
    sums[bin(i)] += std::abs(shifts[i]);
    counts[bin(i)] += 1;
  }
  sums[0] = 0;
  for (Index i = 0; i < count; ++i) {
    rounded[i] = static_cast<float>(
        std::copysign(sums[bin(i)] / counts[bin(i)], shifts[i]));
  }
  return rounded;
}

}  // namespace pairkern
