#include "numerics/linear.h"

#include <algorithm>
#include <cmath>

namespace pairkern {

Matrix multiply(const Matrix& a, const Matrix& b) {
  if (a.rows() % kBlock != 0) return a * b;
  // Read by rows, the storage holds transposes: c' = b' a'.
  Matrix c(a.rows(), b.cols());
  loops<double>().multiply({b.data(), b.rows(), 1, a.data(), a.rows(), c.data(),
                            c.rows(), static_cast<int>(b.cols()),
                            static_cast<int>(a.cols()),
                            static_cast<int>(a.rows()), Store::kSet});
  return c;
}

Matrix sandwich(const Matrix& a, const Matrix& m) {
  const Matrix left = multiply(a, m);
  if (a.rows() % kBlock != 0) return left * a.transpose();
  Matrix c(a.rows(), a.rows());
  const auto size = static_cast<int>(a.rows());
  loops<double>().multiply({a.data(), 1, size, left.data(), size, c.data(),
                            size, size, static_cast<int>(a.cols()), size,
                            Store::kSet});
  return c;
}

void add_scaled(Matrix& to, double scale, const Matrix& from) {
  if (to.size() % kBlock != 0) {
    to += scale * from;
    return;
  }
  loops<double>().multiply({&scale, 0, 0, from.data(), 0, to.data(), 0, 1, 1,
                            static_cast<int>(to.size()), Store::kAdd});
}

Matrix weighted_sum(const std::vector<Weighted<double>>& terms, Index rows,
                    Index columns) {
  Matrix sum(rows, columns);
  if (sum.size() % kBlock == 0) {
    loops<double>().weighted_sum(terms.data(), terms.size(), sum.data(),
                                 sum.size());
    return sum;
  }
  sum.setZero();
  for (const auto [weight, values] : terms)
    sum += weight * Eigen::Map<const Matrix>(values, rows, columns);
  return sum;
}

Array exp_of(Array values) {
  loops<double>().exp(values.data(), values.data(), values.size());
  return values;
}

Array log_of(Array values) {
  loops<double>().log(values.data(), values.data(), values.size());
  return values;
}

Matrix solve(const Matrix& system, Matrix right) {
  Cholesky solver(system.rows());
  solver.matrix() = system;
  if (!solver.factorise()) return right.setConstant(std::nan(""));
  for (Index j = 0; j < right.cols(); ++j)
    right.col(j) = solver.solve(right.col(j));
  return right;
}

// The extra cache line keeps columns from sharing a cache set.
Cholesky::Cholesky(Index size)
    : size_(static_cast<int>(size)),
      stride_(padded(size_) + 8),
      storage_(size * stride_) {
  std::fill_n(storage_.data(), storage_.size(), 0.0);
}

Eigen::Map<Matrix, 0, Eigen::OuterStride<>> Cholesky::matrix() {
  return {storage_.data(), size_, size_, Eigen::OuterStride<>(stride_)};
}

bool Cholesky::factorise() {
  constexpr int kPanel = 8;
  auto factor = matrix();
  // Takes columns [from, to) of the factor out of `count` columns from `to`.
  const auto eliminate = [&](int from, int to, int count) {
    const int top = to / kBlock * kBlock;
    loops<double>().multiply({&factor(to, from), 1, stride_, &factor(top, from),
                              stride_, &factor(top, to), stride_, count,
                              to - from, padded(size_) - top,
                              Store::kSubtract});
  };
  for (int panel = 0; panel < size_; panel += kPanel) {
    const int end = std::min(size_, panel + kPanel);
    eliminate(0, panel, end - panel);
    for (int j = panel; j < end; ++j) {
      eliminate(panel, j, 1);
      if (!(factor(j, j) > 0)) return false;
      const int top = j / kBlock * kBlock;
      factor.col(j).segment(top, j - top).setZero();
      factor.col(j).tail(size_ - j) *= 1 / std::sqrt(factor(j, j));
    }
  }
  return true;
}

Vector Cholesky::solve(Vector right) {
  const auto factor = matrix();
  for (int j = 0; j < size_; ++j) {
    const int below = size_ - j - 1;
    right[j] /= factor(j, j);
    right.tail(below) -= right[j] * factor.col(j).tail(below);
  }
  for (int j = size_ - 1; j >= 0; --j) {
    const int below = size_ - j - 1;
    right[j] -= right.tail(below).dot(factor.col(j).tail(below));
    right[j] /= factor(j, j);
  }
  return right;
}

}  // namespace pairkern
