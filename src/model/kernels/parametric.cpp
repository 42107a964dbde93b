#include "model/kernels/parametric.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pairkern {
namespace {

// Kernels are defined at 0 and 1 too, where the classical scales are infinite.
double inside_unit(double skill) {
  return std::clamp(skill, 0x1p-53, 1 - 0x1p-53);
}

const Known<BradleyTerry> kKnown("bradley_terry");

}  // namespace

ParametricKernel::ParametricKernel(const Recipe& recipe,
                                   std::vector<std::string> names)
    : Kernel(NewtonOptions{20, 1e-4, 1}),
      names_(std::move(names)),
      parameters_(names_.size()) {
  for (Index p = 0; p < parameters_.size(); ++p)
    parameters_[p] = recipe[names_[p]];
}

Values ParametricKernel::values() const {
  Values values;
  for (Index p = 0; p < parameters_.size(); ++p)
    values[names_[p]] = number(parameters_[p]);
  return values;
}

double ParametricKernel::evaluate(const Vector& state, Vector& gradient) {
  set_state(state);
  slope_ = likelihood().of_kernel(tabulate(likelihood().nodes(), derivatives_));
  gradient = multiply(derivatives_.transpose(), flat(slope_.gradient));
  return slope_.value;
}

// The added 1 / 10 keeps a parameter that the data no longer see, as luck near
// 0, from taking the whole step.
void ParametricKernel::curvature(Eigen::Ref<Matrix> into) {
  into = multiply(derivatives_.transpose(),
                  flat(slope_.curvature).asDiagonal() * derivatives_);
  into.diagonal().array() += 0.1;
}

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
