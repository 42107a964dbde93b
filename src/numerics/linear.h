// Dense linear algebra, compiled in one place.
#pragma once

#include <vector>

#include "numerics/aligned.h"
#include "numerics/eigen.h"
#include "numerics/loops.h"

namespace pairkern {

Matrix multiply(const Matrix& a, const Matrix& b);
// a m a'
Matrix sandwich(const Matrix& a, const Matrix& m);

// to += scale * from
void add_scaled(Matrix& to, double scale, const Matrix& from);

// Of matrices of this size, given by their first entries.
Matrix weighted_sum(const std::vector<Weighted<double>>& terms, Index rows,
                    Index columns);

// The columns, one after another.
inline Vector flat(const Matrix& m) {
  return Eigen::Map<const Vector>(m.data(), m.size());
}

// Elementwise, on the vector loops.
Array exp_of(Array values);
Array log_of(Array values);

// Of a small positive definite system, for each column; NaN if it is not one.
Matrix solve(const Matrix& system, Matrix right);

// Solves positive definite systems by Cholesky's method. Eigen's own is held
// to the instruction set of the build; this one runs on the widest.
class Cholesky {
 public:
  explicit Cholesky(Index size);

  // To be filled before factorise(), which reads its lower triangle.
  Eigen::Map<Matrix, 0, Eigen::OuterStride<>> matrix();
  // False if the matrix is not positive definite.
  bool factorise();
  Vector solve(Vector right);

 private:
  int size_;
  int stride_;
  Aligned<double> storage_;
};

}  // namespace pairkern
