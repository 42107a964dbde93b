// The Cholesky factor of a sparse precision.
#pragma once

#include <memory>
#include <vector>

#include "numerics/eigen.h"

namespace pairkern {

// Of a symmetric matrix, from either triangle. Those at one place add up.
struct Entry {
  int row, column;
  double value;
};

// An order of elimination that adds few entries: each variable's position. It
// is empty if the factor would still have more than `most`.
std::vector<int> sparing_order(int size, const std::vector<Entry>& entries,
                               double most);

// The precision is F F', where F is triangular in that order.
class SparseFactor {
 public:
  // Throws unless the matrix is positive definite.
  SparseFactor(const std::vector<int>& order,
               const std::vector<Entry>& entries);

  // By the inverse of F, and by that of F'.
  void whiten(Eigen::Ref<Vector> x) const;
  void colour(Eigen::Ref<Vector> x) const;
  // Of F.
  double log_determinant() const { return -inverses_.array().log().sum(); }
  double size() const { return static_cast<double>(rows_.size()); }

 private:
  // By position: its variable, the inverse of its diagonal, and its column.
  std::vector<int> variables_, starts_{0};
  Vector inverses_;
  std::vector<int> rows_;  // as variables
  std::vector<double> values_;
};

}  // namespace pairkern
