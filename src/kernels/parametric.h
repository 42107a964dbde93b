// The classical families: a link of the gap between two transformed skills.
#pragma once

#include "kernels/kernel.h"
#include "numerics/newton.h"

namespace pairkern {

class ParametricKernel : public Kernel {
 public:
  Vector log_odds(const Vector& x, const Vector& y) const override;
  Matrix tabulate(const Vector& skills) const override;
  Vector parameters() const override { return parameters_; }
  void improve(const Likelihood& likelihood, const Runtime& runtime) override;
  // The logarithm of the scale, and for luck its logit.
  Vector state() const override;
  void set_state(const Vector& state) override;

  // f on the skills, and in column p of `derivatives` its derivative by
  // state()[p].
  Matrix tabulate(const Vector& skills, Matrix& derivatives) const;

 protected:
  // The scale comes first; a second parameter is a probability.
  explicit ParametricKernel(Vector parameters);

  // f at a scaled gap of 0 or more, and its derivatives by that gap and by the
  // logit of the second parameter.
  struct Response {
    double value, by_gap, by_second;
  };
  virtual double score(double skill) const = 0;
  virtual Response link(double gap) const = 0;

  double second() const { return parameters_[1]; }

 private:
  Vector parameters_;
};

// The M-step by Fisher scoring: Newton's method with the expected Hessian.
class Scoring final : public NewtonProblem {
 public:
  Scoring(ParametricKernel& kernel, const Likelihood& likelihood)
      : kernel_(kernel), likelihood_(likelihood) {}
  double evaluate(const Vector& state, Vector& gradient) override;
  void curvature(Eigen::Ref<Matrix> into) override;

 private:
  ParametricKernel& kernel_;
  const Likelihood& likelihood_;
  Slope slope_;
  Matrix derivatives_;
};

std::unique_ptr<ParametricKernel> bradley_terry(double scale);
std::unique_ptr<ParametricKernel> thurstone(double scale);
std::unique_ptr<ParametricKernel> luck_depth(double depth, double luck);

}  // namespace pairkern
