// Chebyshev polynomials on [0, 1], T_a(2x - 1), and their first-kind nodes.
#pragma once

#include <cmath>

#include "numerics/eigen.h"
#include "numerics/special.h"

namespace pairkern {

// The nodes are evenly spaced in the angle t, at (k + 1/2) / size.
inline double skill_at(double angle) {
  const double sine = std::sin(0.5 * kPi * angle);
  return sine * sine;
}
inline double angle_at(double skill) {
  return std::asin(std::sqrt(skill)) * (2 / kPi);
}

Vector chebyshev_nodes(Index size);

// Fejer's first rule: exact for polynomials of degree below `size`.
Vector fejer_weights(Index size);

// Row i holds T_0 to T_(terms - 1) at x[i]: coefficients to values.
Matrix chebyshev_basis(const Vector& x, Index terms);

// Values at the nodes to coefficients, with no halved first term.
Matrix chebyshev_transform(Index size);

// The sum of c_ab T_a(x[i]) T_b(y[i]) for each i.
Vector chebyshev_surface(const Matrix& coefficients, const Vector& x,
                         const Vector& y);

// (a^2 + b^2)^2: how the smoothness penalty weighs c_ab^2.
Matrix roughness(Index terms);

}  // namespace pairkern
