#include "kernels/kernel.h"

#include <algorithm>

namespace pairkern {

Matrix Kernel::tabulate(const Vector& skills) const {
  const Index size = skills.size();
  Vector x(size * (size - 1) / 2);
  Vector y(x.size());
  for (Index j = 0, at = 0; j < size; at += size - 1 - j, ++j) {
    x.segment(at, size - 1 - j) = skills.tail(size - 1 - j);
    y.segment(at, size - 1 - j).setConstant(skills[j]);
  }
  const Vector values = log_odds(x, y);
  Matrix lower = Matrix::Zero(size, size);
  for (Index j = 0, at = 0; j < size; at += size - 1 - j, ++j) {
    lower.col(j).tail(size - 1 - j) = values.segment(at, size - 1 - j);
  }
  return lower - lower.transpose();
}

double inside_unit(double skill) {
  return std::clamp(skill, 0x1p-53, 1 - 0x1p-53);
}

}  // namespace pairkern
