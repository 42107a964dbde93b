#include "kernels/parametric.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/special.h"

namespace pairkern {

double Scoring::evaluate(const Vector& state, Vector& gradient) {
  kernel_.set_state(state);
  slope_ = likelihood_.of_kernel(
      kernel_.tabulate(likelihood_.nodes(), derivatives_));
  gradient = multiply(derivatives_.transpose(), flat(slope_.gradient));
  return slope_.value;
}

// The added 1 / 10 keeps a parameter that the data no longer see, as luck near
// 0, from taking the whole step.
void Scoring::curvature(Eigen::Ref<Matrix> into) {
  into = multiply(derivatives_.transpose(),
                  flat(slope_.curvature).asDiagonal() * derivatives_);
  into.diagonal().array() += 0.1;
}

ParametricKernel::ParametricKernel(Vector parameters)
    : parameters_(std::move(parameters)) {}

Vector ParametricKernel::log_odds(const Vector& x, const Vector& y) const {
  Vector values(x.size());
  for (Index i = 0; i < x.size(); ++i) {
    const double gap = score(inside_unit(x[i])) - score(inside_unit(y[i]));
    values[i] = std::copysign(link(parameters_[0] * std::abs(gap)).value, gap);
  }
  return values;
}

Matrix ParametricKernel::tabulate(const Vector& skills) const {
  Matrix derivatives;
  return tabulate(skills, derivatives);
}

Matrix ParametricKernel::tabulate(const Vector& skills,
                                  Matrix& derivatives) const {
  const Index size = skills.size();
  const Vector scores = skills.unaryExpr(
      [&](double x) { return parameters_[0] * score(inside_unit(x)); });
  Matrix values = Matrix::Zero(size, size);
  derivatives = Matrix::Zero(size * size, parameters_.size());
  for (Index j = 0; j < size; ++j) {
    for (Index i = j + 1; i < size; ++i) {
      const double gap = scores[i] - scores[j];
      const double sign = gap < 0 ? -1 : 1;
      const Response response = link(std::abs(gap));
      values(i, j) = sign * response.value;
      values(j, i) = -values(i, j);
      const double by[2] = {gap * response.by_gap, sign * response.by_second};
      for (Index p = 0; p < std::min<Index>(2, parameters_.size()); ++p) {
        derivatives(i + size * j, p) = by[p];
        derivatives(j + size * i, p) = -by[p];
      }
    }
  }
  return values;
}

void ParametricKernel::improve(const Likelihood& likelihood,
                               const Runtime& /*runtime*/) {
  Scoring problem(*this, likelihood);
  Vector x = state();
  Cholesky solver(x.size());
  maximise(problem, x, {20, 1e-4, 1}, solver);
  set_state(x);
}

Vector ParametricKernel::state() const {
  Vector state = parameters_;
  state[0] = std::log(parameters_[0]);
  if (state.size() > 1) state[1] = logit(parameters_[1]);
  return state;
}

// Results without an upset push the scale to infinity, and results that are all
// chance push it to 0.
void ParametricKernel::set_state(const Vector& state) {
  parameters_[0] = std::clamp(std::exp(state[0]), 1e-4, 100.0);
  if (state.size() > 1) {
    parameters_[1] = logistic(std::clamp(state[1], -14.0, 7.0));
  }
}

}  // namespace pairkern
