// Newton's method for a maximum, with a backtracking line search.
#pragma once

#include "numerics/eigen.h"
#include "numerics/linear.h"

namespace pairkern {

class NewtonProblem {
 public:
  virtual ~NewtonProblem() = default;
  // Sets the gradient at x and returns the value.
  virtual double evaluate(const Vector& x, Vector& gradient) = 0;
  // Fills the lower triangle with minus the Hessian, or a positive
  // semi-definite stand-in for it, at the point last evaluated.
  virtual void curvature(Eigen::Ref<Matrix> into) = 0;
  // The gradient over that curvature, or 0 if it cannot be had.
  virtual Vector direction(const Vector& gradient);
};

struct NewtonOptions {
  int steps = 20;
  double tolerance = 1e-9;  // stop once a step promises less
  double reach = 1e300;     // no coordinate moves further in one step
};

// Never lowers the value.
void maximise(NewtonProblem& problem, Vector& x, const NewtonOptions& options);

}  // namespace pairkern
