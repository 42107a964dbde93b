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
  // For wins at these odds, each so many `times` at its `level`: their log
  // likelihoods. Their `odds` become the slopes by them, and the slopes by each
  // base and then by each slope are added to `gradient`.
  Eigen::ArrayXd differentiate(Eigen::ArrayXd& odds, const int* level,
                               const double* times, double* gradient) const;

 private:
  Array log_total(const Array& odds) const;

  Vector base_, slope_;
};

}  // namespace pairkern
