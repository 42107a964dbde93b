// A monotone, smooth kernel: f = base + sum of c_ab T_a(2x - 1) T_b(2y - 1),
// with the penalty -strength / 64 * sum of ((a^2 + b^2) c_ab)^2. The base is a
// Bradley-Terry kernel, whose scale is 0 in the paper's method.
#pragma once

#include <memory>

#include "kernels/kernel.h"
#include "kernels/monotone.h"
#include "kernels/parametric.h"
#include "numerics/newton.h"

namespace pairkern {

class ChebyshevKernel final : public Kernel {
 public:
  // Only the antisymmetric part of the coefficients counts.
  ChebyshevKernel(const Matrix& coefficients, double strength,
                  double base_scale);
  ~ChebyshevKernel() override;

  Vector log_odds(const Vector& x, const Vector& y) const override;
  Matrix tabulate(const Vector& skills) const override;
  Vector parameters() const override;
  double penalty() const override;
  void improve(const Likelihood& likelihood, const Runtime& runtime) override;
  // f at the nodes, below the diagonal.
  Vector state() const override { return values_; }
  void set_state(const Vector& state) override;
  void finish() override;

  // What improve() maximises, as a function of the state.
  NewtonProblem& problem(const Likelihood& likelihood);

 private:
  class Step;
  Matrix coefficients_of(const Vector& values) const;

  Triangle triangle_;
  std::unique_ptr<ParametricKernel> base_;
  Matrix transform_;
  Matrix weights_;  // of c_ab^2 in the penalty
  Vector base_values_;
  Matrix coefficients_;
  Vector values_;
  std::unique_ptr<Step> step_;
};

}  // namespace pairkern
