#include "model/kernels/parametric.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pairkern {
namespace {

const Known<BradleyTerry> kKnown("bradley_terry");

}  // namespace

ParametricKernel::ParametricKernel(const Recipe& recipe,
                                   std::vector<std::string> names)
    : Kernel(NewtonOptions{20, 1e-4, 1}),
      names_(std::move(names)),
      parameters_(names_.size()),
      drawn_(recipe.value_or("drawn", 0) != 0) {
  for (Index p = 0; p < parameters_.size(); ++p)
    parameters_[p] = recipe[names_[p]];
}

// Kernels are defined at 0 and 1 too, where these scales are infinite.
double ParametricKernel::score(double skill) const {
  const double inside = std::clamp(skill, 0x1p-53, 1 - 0x1p-53);
  return on_logits() ? logit(inside) : normal_quantile(inside);
}

Values ParametricKernel::values() const {
  Values values;
  for (Index p = 0; p < parameters_.size(); ++p)
    values[names_[p]] = number(parameters_[p]);
  return values;
}

// Steeper ones outrun the table of focused grids, and gain evidence by it.
std::vector<Values> ParametricKernel::members() const {
  std::vector<Values> members;
  for (const double second : {0.001, 0.2, 0.6}) {
    for (const double scale : {0.1, 0.3, 1.0, 3.0, 10.0, 30.0}) {
      members.push_back({{names_.back(), number(second)}});
      members.back()[names_[0]] = number(scale);
    }
    if (names_.size() == 1) break;
  }
  return members;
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
    const double gap = score(x[i]) - score(y[i]);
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
  const Vector scores =
      skills.unaryExpr([&](double x) { return parameters_[0] * score(x); });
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

std::vector<Role> ParametricKernel::roles() const {
  return std::vector<Role>(parameters_.size(), Role::kShape);
}

// The prior is on how far apart players are in log odds, whatever the family's
// units. Logits spread 1.7 times as far as normal scores.
double ParametricKernel::log_prior(double* gradient) const {
  const double log_scale = std::log(parameters_[0] * (on_logits() ? 1.7 : 1));
  if (parameters_.size() == 1)
    return log_spread_prior(log_scale + std::log(link(0).by_gap), gradient[0]);
  return log_lucky_prior(log_scale, logit(second()), drawn_, gradient[0],
                         gradient[1]);
}

void ParametricKernel::add_cells(const Cells& cells) const {
  for (int c = 0; c < cells.count; ++c) {
    const double gap = cells.first.value[c] - cells.second.value[c];
    const Response response = link(std::abs(gap));
    cells.win.value[c] += std::copysign(response.value, gap);
    cells.kept[0][c] = response.by_gap;
  }
}

void ParametricKernel::from_cells(const Cells& cells,
                                  double* /*gradient*/) const {
  from_gaps(cells);
}

Curve ParametricKernel::strength(double score) const {
  const double scale = parameters_[0];
  if (!on_logits()) return {scale * score, scale, 0};
  const double log_tail = log_normal_cdf(-std::abs(score));
  const double tail = std::exp(log_tail);
  const double slope =
      std::exp(log_normal_density(score) - log_tail) / (1 - tail);
  return {scale * std::copysign(std::log1p(-tail) - log_tail, score),
          scale * slope,
          scale * slope * (std::copysign(1 - 2 * tail, score) * slope - score)};
}

void ParametricKernel::from_strengths(const double* scores,
                                      const double* by_value,
                                      const double* by_slope, int count,
                                      double* gradient) const {
  for (int i = 0; i < count; ++i) {
    const Curve curve = strength(scores[i]);
    gradient[0] += by_value[i] * curve.value +
                   (by_slope != nullptr ? by_slope[i] * curve.slope : 0);
  }
}

}  // namespace pairkern
