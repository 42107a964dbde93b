#include "model/outcomes/margins.h"

#include <cmath>
#include <utility>

#include "numerics/linear.h"

namespace pairkern {
namespace {

constexpr double kReach = 8;
constexpr int kPerUnit = 12;
constexpr int kKnots = 2 * kReach * kPerUnit + 1;

}  // namespace

void Margins::set(Vector base, Vector slope) {
  base_ = std::move(base);
  slope_ = std::move(slope);
  totals_ = log_total(Vector::LinSpaced(kKnots, -kReach, kReach));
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

double Margins::log_chance(int level, double odds) const {
  const double own = base_[level] + slope_[level] * odds;
  const double at = (odds + kReach) * kPerUnit;
  if (!(at >= 0 && at < kKnots - 1)) {
    return own - log_total(Array::Constant(1, 1, odds))(0);
  }
  const auto k = static_cast<int>(at);
  return own - totals_(k) - (at - k) * (totals_(k + 1) - totals_(k));
}

}  // namespace pairkern
