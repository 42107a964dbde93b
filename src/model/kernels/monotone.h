// The monotone parameterisation of a kernel at the nodes, as constraints.
//
// For k < m, f(m, k)^8 is the sum of g(i, j)^8 over k <= i < j <= m. Some g
// gives f exactly when each f(m, k) is at least
//   bound = (f(m - 1, k)^8 + f(m, k + 1)^8 - f(m - 1, k + 1)^8)^(1 / 8),
// and then g(k, m)^8 = f(m, k)^8 - bound^8. Optimising f under these bounds
// reaches the optimum over g, without the vanishing gradient at g = 0.
#pragma once

#include <array>
#include <vector>

#include "numerics/eigen.h"

namespace pairkern {

// The entries f(m, k) with m > k, as one vector.
class Triangle {
 public:
  explicit Triangle(Index nodes);

  Index nodes() const { return nodes_; }
  Index size() const { return static_cast<Index>(cells_.size()); }

  struct Cell {
    Index row, column;
    std::array<Index, 3> inner;  // the entries of its bound; -1 stands for 0
  };
  // Each cell comes after those of its bound.
  const std::vector<Cell>& cells() const { return cells_; }

  Matrix antisymmetric(const Vector& entries) const;
  Vector entries(const Matrix& m) const;

  // f - bound, with its derivatives by the three entries of the bound.
  struct Slack {
    double value;
    std::array<double, 3> by;
  };
  Slack slack(const Vector& f, Index cell) const;

  // Raises each entry to its bound, if it lies below.
  void make_monotone(Vector& f) const;

 private:
  Index nodes_;
  std::vector<Cell> cells_;
};

}  // namespace pairkern
