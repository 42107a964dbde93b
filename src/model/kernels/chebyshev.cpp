#include "model/kernels/chebyshev.h"

#include <vector>

#include "model/kernels/chebyshev_step.h"
#include "numerics/chebyshev.h"
#include "numerics/linear.h"

namespace pairkern {

ChebyshevKernel::ChebyshevKernel(const Recipe& recipe)
    : one_start_(recipe.values.count("one_start") > 0),
      triangle_(recipe.square("terms", 2).rows()),
      base_(BradleyTerry::recipe(recipe["base"])),
      transform_(chebyshev_transform(triangle_.nodes())),
      weights_(recipe["strength"] / 64 * roughness(triangle_.nodes())),
      coefficients_(
          0.5 * (recipe.matrix("terms") - recipe.matrix("terms").transpose())) {
  const Vector nodes = chebyshev_nodes(triangle_.nodes());
  base_values_ = triangle_.entries(base_.tabulate(nodes));
  values_ = triangle_.entries(tabulate(nodes));
}

ChebyshevKernel::~ChebyshevKernel() = default;

Matrix ChebyshevKernel::coefficients_of(const Vector& values) const {
  return sandwich(transform_, triangle_.antisymmetric(values - base_values_));
}

Vector ChebyshevKernel::log_odds(const Vector& x, const Vector& y) const {
  return base_.log_odds(x, y) + chebyshev_surface(coefficients_, x, y);
}

Matrix ChebyshevKernel::tabulate(const Vector& skills) const {
  return base_.tabulate(skills) +
         sandwich(chebyshev_basis(skills, triangle_.nodes()), coefficients_);
}

// f = slope (x - y), since x - y = (T_1(2x - 1) - T_1(2y - 1)) / 2.
std::vector<Values> ChebyshevKernel::linear(
    const std::vector<double>& slopes) const {
  std::vector<Values> kernels;
  for (const double slope : slopes) {
    Matrix terms = Matrix::Zero(triangle_.nodes(), triangle_.nodes());
    terms(1, 0) = slope;
    kernels.push_back({{"terms", terms}});
  }
  return kernels;
}

double ChebyshevKernel::penalty() const {
  return -weights_.cwiseProduct(coefficients_.cwiseAbs2()).sum();
}

void ChebyshevKernel::set_state(const Vector& state) {
  values_ = state;
  coefficients_ = coefficients_of(values_);
}

// Its first evaluation sets how stiff the bounds are.
NewtonProblem* ChebyshevKernel::problem(const Likelihood& at) {
  step_ = std::make_unique<Step>(*this);
  step_->set_likelihood(at);
  Vector gradient;
  step_->evaluate(values_, gradient);
  return step_.get();
}

void ChebyshevKernel::improve(const Expected& expected) {
  if (!step_) step_ = std::make_unique<Step>(*this);
  step_->set_likelihood(expected.likelihood());
  Vector values = values_;
  step_->run(values);
  set_state(values);
}

void ChebyshevKernel::finish() {
  Vector values = values_;
  if (step_) step_->tighten(values);
  triangle_.make_monotone(values);
  // Where the results look like coin tosses, f goes to 0. A trace of slope
  // still orders the players by their records.
  constexpr double kLeastSlope = 0.01;
  if (values.maxCoeff() < kLeastSlope) {
    const Matrix x =
        chebyshev_nodes(triangle_.nodes()).replicate(1, triangle_.nodes());
    values = kLeastSlope * triangle_.entries(x - x.transpose());
  }
  set_state(values);
}

const Known<ChebyshevKernel> kKnown("chebyshev");

}  // namespace pairkern
