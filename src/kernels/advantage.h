// The shift in log odds for the side that has the advantage.
#pragma once

#include "kernels/outcomes.h"
#include "numerics/newton.h"

namespace pairkern {

// Its M-step. The prior is normal with standard deviation 5, which only keeps
// the shift finite where one side always wins.
class AdvantageProblem final : public NewtonProblem {
 public:
  explicit AdvantageProblem(const Likelihood& likelihood)
      : likelihood_(likelihood) {}

  static double penalty(double shift) {
    return -kPrecision * shift * shift / 2;
  }

  double evaluate(const Vector& shift, Vector& gradient) override {
    const Slope slope = likelihood_.of_advantage(shift[0]);
    gradient = slope.gradient - kPrecision * shift;
    curvature_ = slope.curvature(0, 0) + kPrecision;
    return slope.value + penalty(shift[0]);
  }
  void curvature(Eigen::Ref<Matrix> into) override { into(0, 0) = curvature_; }

 private:
  static constexpr double kPrecision = 0.04;
  const Likelihood& likelihood_;
  double curvature_ = 0;
};

}  // namespace pairkern
