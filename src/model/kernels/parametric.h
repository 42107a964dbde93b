// The classical families: a link of the gap between two transformed skills.
#pragma once

#include <string>
#include <vector>

#include "model/kernels/kernel.h"
#include "model/kernels/spacing.h"

namespace pairkern {

// The M-step is Fisher scoring: Newton's method with the expected Hessian.
class ParametricKernel : public Kernel<NewtonTerm>, public Spacing {
 public:
  Values values() const override;
  Vector log_odds(const Vector& x, const Vector& y) const override;
  Matrix tabulate(const Vector& skills) const override;
  // The logarithm of the scale, and the logit of a second parameter.
  Vector state() const override;
  void set_state(const Vector& state) override;
  std::vector<Values> members() const override;
  double evaluate(const Vector& state, Vector& gradient) override;
  void curvature(Eigen::Ref<Matrix> into) override;

  std::vector<Role> roles() const override;
  double log_prior(double* gradient) const override;
  void add_cells(const Cells& cells) const override;
  void from_cells(const Cells& cells, double* gradient) const override;
  Curve strength(double score) const override;
  double odds_per_strength() const override { return link(0).by_gap; }
  void from_strengths(const double* scores, const double* by_value,
                      const double* by_slope, int count,
                      double* gradient) const override;

 protected:
  // The scale is named first; a second parameter is a probability.
  ParametricKernel(const Recipe& recipe, std::vector<std::string> names);

  // f at a scaled gap of 0 or more, and its derivatives by that gap and by the
  // logit of the second parameter.
  struct Response {
    double value, by_gap, by_second;
  };
  // Strengths are the scale times normal scores, or times logits.
  virtual bool on_logits() const { return false; }
  virtual Response link(double gap) const = 0;

  double second() const { return parameters_[1]; }

 private:
  double score(double skill) const;
  // f on the skills, and in column p of `derivatives` its derivative by
  // state()[p].
  Matrix tabulate(const Vector& skills, Matrix& derivatives) const;

  std::vector<std::string> names_;
  Vector parameters_;
  bool drawn_;  // whether games can be, which bears on the prior
  Slope slope_;
  Matrix derivatives_;
};

// b = logistic(scale (logit x - logit y)), on which other kernels build.
class BradleyTerry final : public ParametricKernel {
 public:
  explicit BradleyTerry(const Recipe& recipe)
      : ParametricKernel(recipe, {"scale"}) {}
  static Recipe recipe(double scale) {
    return {"bradley_terry", {{"scale", number(scale)}}, {"kernel"}, {}};
  }

 private:
  bool on_logits() const override { return true; }
  Response link(double gap) const override { return {gap, 1, 0}; }
};

}  // namespace pairkern
