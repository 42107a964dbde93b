#include "model/outcomes/margins.h"

#include <cmath>
#include <utility>

#include "numerics/linear.h"

namespace pairkern {

void Margins::set(Vector base, Vector slope) {
  base_ = std::move(base);
  slope_ = std::move(slope);
}

Array Margins::log_total(const Array& odds) const {
  Array top = base_[0] + slope_[0] * odds;
  for (int k = 1; k < levels(); ++k) top = top.max(base_[k] + slope_[k] * odds);
  Array sum = Array::Zero(odds.rows(), odds.cols());
  for (int k = 0; k < levels(); ++k)
    sum += exp_of(base_[k] + slope_[k] * odds - top);
  return top + log_of(sum);
}

std::vector<Array> Margins::log_chances(const Array& odds) const {
  const Array total = log_total(odds);
  std::vector<Array> logs(levels());
  for (int k = 0; k < levels(); ++k)
    logs[k] = base_[k] + slope_[k] * odds - total;
  return logs;
}

Eigen::ArrayXd Margins::differentiate(Eigen::ArrayXd& odds, const int* level,
                                      const double* times,
                                      double* gradient) const {
  const Index count = odds.size();
  Array weights(count, levels());
  Eigen::ArrayXd top = base_[0] + slope_[0] * odds;
  for (int k = 1; k < levels(); ++k) top = top.max(base_[k] + slope_[k] * odds);
  for (int k = 0; k < levels(); ++k)
    weights.col(k) = base_[k] + slope_[k] * odds - top;
  weights = exp_of(std::move(weights));
  Eigen::ArrayXd total = weights.col(0);
  for (int k = 1; k < levels(); ++k) total += weights.col(k);
  Eigen::ArrayXd values = top + log_of(total);
  total = view(times, count) / total;
  Eigen::ArrayXd slopes(count);
  for (Index i = 0; i < count; ++i) {
    const int k = level[i];
    values[i] = times[i] * (base_[k] + slope_[k] * odds[i] - values[i]);
    slopes[i] = times[i] * slope_[k];
    gradient[k] += times[i];
    gradient[levels() + k] += times[i] * odds[i];
  }
  for (int k = 0; k < levels(); ++k) {
    const auto expected = weights.col(k) * total;
    slopes -= slope_[k] * expected;
    gradient[k] -= expected.sum();
    gradient[levels() + k] -= (expected * odds).sum();
  }
  odds = std::move(slopes);
  return values;
}

}  // namespace pairkern
