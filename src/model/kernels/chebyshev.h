// A monotone, smooth kernel: f = base + sum of c_ab T_a(2x - 1) T_b(2y - 1),
// with the penalty -strength / 64 * sum of ((a^2 + b^2) c_ab)^2. The base is a
// Bradley-Terry kernel, whose scale is 0 in the paper's method.
#pragma once

#include <memory>

#include "model/kernels/kernel.h"
#include "model/kernels/monotone.h"
#include "model/kernels/parametric.h"

namespace pairkern {

class ChebyshevKernel final : public Kernel<> {
 public:
  // Only the antisymmetric part of the coefficients counts.
  explicit ChebyshevKernel(const Recipe& recipe);
  ~ChebyshevKernel() override;

  Vector log_odds(const Vector& x, const Vector& y) const override;
  Matrix tabulate(const Vector& skills) const override;
  Values values() const override { return {{"terms", coefficients_}}; }
  double penalty() const override;
  void improve(const Expected& expected) override;
  NewtonProblem* problem(const Likelihood& at) override;
  // f at the nodes, below the diagonal.
  Vector state() const override { return values_; }
  void set_state(const Vector& state) override;
  void finish() override;
  std::vector<Values> starts() const override {
    return one_start_ ? linear({4}) : linear({4, 4, 20});
  }
  std::vector<Values> members() const override { return linear({1, 3, 8, 20}); }

 private:
  class Step;
  std::vector<Values> linear(const std::vector<double>& slopes) const;
  Matrix coefficients_of(const Vector& values) const;

  bool one_start_;
  Triangle triangle_;
  BradleyTerry base_;
  Matrix transform_;
  Matrix weights_;  // of c_ab^2 in the penalty
  Vector base_values_;
  Matrix coefficients_;
  Vector values_;
  std::unique_ptr<Step> step_;
};

}  // namespace pairkern
