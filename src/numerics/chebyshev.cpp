#include "numerics/chebyshev.h"

#include "numerics/linear.h"

namespace pairkern {
namespace {

double node_angle(Index k, Index size) {
  return (static_cast<double>(k) + 0.5) / static_cast<double>(size);
}

}  // namespace

Vector chebyshev_nodes(Index size) {
  Vector nodes(size);
  for (Index k = 0; k < size; ++k) nodes[k] = skill_at(node_angle(k, size));
  return nodes;
}

Vector fejer_weights(Index size) {
  // The integral of T_a over [0, 1] is 1 / (1 - a^2) for even a, else 0.
  Matrix integrals = Matrix::Zero(1, size);
  for (Index a = 0; a < size; a += 2) {
    integrals(0, a) = 1.0 / static_cast<double>(1 - a * a);
  }
  return multiply(integrals, chebyshev_transform(size)).transpose();
}

Matrix chebyshev_basis(const Vector& x, Index terms) {
  Matrix basis(x.size(), terms);
  basis.col(0).setOnes();
  if (terms > 1) basis.col(1) = 2 * x.array() - 1;
  for (Index a = 2; a < terms; ++a) {
    basis.col(a) =
        2 * basis.col(1).cwiseProduct(basis.col(a - 1)) - basis.col(a - 2);
  }
  return basis;
}

Matrix chebyshev_transform(Index size) {
  Matrix transform = chebyshev_basis(chebyshev_nodes(size), size).transpose() *
                     (2.0 / static_cast<double>(size));
  transform.row(0) *= 0.5;
  return transform;
}

Vector chebyshev_surface(const Matrix& coefficients, const Vector& x,
                         const Vector& y) {
  const Index terms = coefficients.rows();
  return multiply(chebyshev_basis(x, terms), coefficients)
      .cwiseProduct(chebyshev_basis(y, terms))
      .rowwise()
      .sum();
}

Matrix roughness(Index terms) {
  Matrix weights(terms, terms);
  for (Index b = 0; b < terms; ++b) {
    for (Index a = 0; a < terms; ++a) {
      const auto frequency = static_cast<double>(a * a + b * b);
      weights(a, b) = frequency * frequency;
    }
  }
  return weights;
}

}  // namespace pairkern
