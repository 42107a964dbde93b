// The size of a win, in levels. Given the winner's log odds u, level k has a
// chance in proportion to exp(base[k] + slope[k] u).
#pragma once

#include <vector>

#include "numerics/eigen.h"

namespace pairkern {

class Margins {
 public:
  void set(Vector base, Vector slope);
  const Vector& base() const { return base_; }
  const Vector& slope() const { return slope_; }
  int levels() const { return static_cast<int>(base_.size()); }

  // By level, from 0.
  std::vector<Array> log_chances(const Array& odds) const;
  // The sampler's copy, which interpolates the total to within 0.001.
  double log_chance(int level, double odds) const;

 private:
  Array log_total(const Array& odds) const;

  Vector base_, slope_;
  Array totals_;
};

}  // namespace pairkern
