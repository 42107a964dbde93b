#include "numerics/newton.h"

#include <algorithm>

namespace pairkern {

// Adds a ridge to the curvature until it is positive definite.
Vector NewtonProblem::direction(const Vector& gradient) {
  Cholesky solver(gradient.size());
  double ridge = 1e-13;
  for (int attempt = 0; attempt < 8; ++attempt, ridge *= 100) {
    auto matrix = solver.matrix();
    curvature(matrix);
    matrix.diagonal().array() +=
        ridge * (1 + matrix.diagonal().cwiseAbs().maxCoeff());
    if (solver.factorise()) return solver.solve(gradient);
  }
  return Vector::Zero(gradient.size());
}

void maximise(NewtonProblem& problem, Vector& x, const NewtonOptions& options) {
  Vector gradient;
  double value = problem.evaluate(x, gradient);
  for (int step = 0; step < options.steps; ++step) {
    const Vector direction = problem.direction(gradient);
    const double slope = gradient.dot(direction);
    if (!(slope > 0)) return;
    double length =
        std::min(1.0, options.reach / direction.cwiseAbs().maxCoeff());
    for (int halving = 0;; ++halving, length /= 2) {
      if (halving == 30) return;
      const Vector trial = x + length * direction;
      const double reached = problem.evaluate(trial, gradient);
      if (reached >= value + 1e-4 * length * slope) {
        x = trial;
        value = reached;
        break;
      }
    }
    if (slope / 2 < options.tolerance) return;
  }
}

}  // namespace pairkern
