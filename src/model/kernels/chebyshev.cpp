#include "model/kernels/chebyshev.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "numerics/chebyshev.h"
#include "numerics/grid.h"
#include "numerics/linear.h"

namespace pairkern {

// The M-step, by the method of multipliers: Newton's method maximises
//   likelihood + penalty - sum of max(0, multiplier - rho slack)^2 / (2 rho),
// and then each multiplier takes the value of its max(). Multipliers carry over
// between M-steps, so the bounds tighten as EM converges.
class ChebyshevKernel::Step final : public NewtonProblem {
 public:
  explicit Step(const ChebyshevKernel& kernel)
      : kernel_(kernel),
        triangle_(kernel.triangle_),
        solver_(triangle_.size()),
        multipliers_(Vector::Zero(triangle_.size())),
        slacks_(triangle_.size()),
        binding_(triangle_.size()) {
    set_penalty_curvature();
  }

  void set_likelihood(const Likelihood& likelihood) {
    likelihood_ = &likelihood;
    const Vector& nodes = likelihood.nodes();
    if (nodes.size() != base_table_.rows()) {
      base_table_ = kernel_.base_.tabulate(nodes);
      basis_ = chebyshev_basis(nodes, triangle_.nodes());
      lumping_ = lumping(nodes, chebyshev_nodes(triangle_.nodes()));
    }
    evaluate_smooth(kernel_.values_);
    // Stiffer bounds would need fewer M-steps but more Newton steps in each.
    const Vector stiffness = data_curvature() + penalty_curvature_.diagonal();
    rho_ = 3 * (stiffness.array() + 1);
  }

  void run(Vector& f) {
    maximise(*this, f, {6, 0.05}, solver_);
    for (Index i = 0; i < f.size(); ++i) {
      multipliers_[i] = force(i, triangle_.slack(f, i).value);
    }
  }

  double evaluate(const Vector& f, Vector& gradient) override {
    const Matrix c = evaluate_smooth(f);
    const Matrix pull = kernel_.weights_.cwiseProduct(c);
    double value = slope_.value - pull.cwiseProduct(c).sum();
    const Matrix by_node =
        sandwich(kernel_.transform_.transpose(),
                 sandwich(basis_.transpose(), slope_.gradient) - 2 * pull);
    gradient = triangle_.entries(by_node - by_node.transpose());
    for (Index i = 0; i < f.size(); ++i) {
      slacks_[i] = triangle_.slack(f, i);
      const double push = force(i, slacks_[i].value);
      value -= push * push / (2 * rho_[i]);
      for_terms(i, [&](Index j, double by) { gradient[j] += push * by; });
    }
    return value;
  }

  // Exact but for the bend of the bounds, when the counts lie on the kernel's
  // own nodes.
  void curvature(Eigen::Ref<Matrix> into) override {
    uses_ = 0;
    const Index size = triangle_.size();
    for (Index j = 0; j < size; ++j) {
      into.col(j).tail(size - j) = penalty_curvature_.col(j).tail(size - j);
    }
    into.diagonal() += data_curvature();
    for (Index i = 0; i < size; ++i) {
      binding_[i] = force(i, slacks_[i].value) > 0;
      if (!binding_[i]) continue;
      for_terms(i, [&](Index j, double by_j) {
        for_terms(i, [&](Index k, double by_k) {
          if (j >= k) into(j, k) += rho_[i] * by_j * by_k;
        });
      });
    }
  }

  // Factorising is most of the work, and successive M-steps are much alike.
  bool curvature_serves() override {
    Index changed = 0;
    for (Index i = 0; i < triangle_.size(); ++i) {
      changed +=
          static_cast<Index>(binding_[i] != (force(i, slacks_[i].value) > 0));
    }
    return ++uses_ <= 3 && 32 * changed <= triangle_.size();
  }

 private:
  // Sets slope_ and returns the coefficients.
  Matrix evaluate_smooth(const Vector& f) {
    Matrix c = kernel_.coefficients_of(f);
    slope_ = likelihood_->of_kernel(base_table_ + sandwich(basis_, c));
    return c;
  }

  Vector data_curvature() const {
    const Matrix lumped = sandwich(lumping_, slope_.curvature);
    return triangle_.entries(lumped + lumped.transpose()).cwiseMax(0.0);
  }

  double force(Index i, double slack) const {
    return std::max(0.0, multipliers_[i] - rho_[i] * slack);
  }

  // Visits the entries on which slack i depends, with its derivative by each.
  template <class Visit>
  void for_terms(Index i, const Visit& visit) const {
    visit(i, 1.0);
    for (int j = 0; j < 3; ++j) {
      const Index inner = triangle_.cells()[i].inner[j];
      if (inner >= 0) visit(inner, slacks_[i].by[j]);
    }
  }

  // The weights are w (a^4 + 2 a^2 b^2 + b^4), a sum of three products, so the
  // Hessian by the values is a sum of three Kronecker products.
  void set_penalty_curvature() {
    const Index nodes = triangle_.nodes();
    const Matrix& transform = kernel_.transform_;
    const Vector squares =
        Vector::LinSpaced(nodes, 0, static_cast<double>(nodes - 1)).cwiseAbs2();
    const Matrix bent = squares.asDiagonal() * transform;
    const Matrix p0 = multiply(transform.transpose(), transform);
    const Matrix p2 = multiply(transform.transpose(), bent);
    const Matrix p4 = multiply(bent.transpose(), bent);
    const auto entry = [&](Index a, Index b, Index c, Index d) {
      return p4(a, c) * p0(b, d) + 2 * p2(a, c) * p2(b, d) +
             p0(a, c) * p4(b, d);
    };
    const auto& cells = triangle_.cells();
    const double weight = 4 * kernel_.weights_(1, 0);
    penalty_curvature_.resize(triangle_.size(), triangle_.size());
    for (Index j = 0; j < triangle_.size(); ++j) {
      const Index c = cells[j].row;
      const Index d = cells[j].column;
      for (Index i = j; i < triangle_.size(); ++i) {
        const Index a = cells[i].row;
        const Index b = cells[i].column;
        penalty_curvature_(i, j) =
            weight * (entry(a, b, c, d) - entry(a, b, d, c));
      }
    }
  }

  const ChebyshevKernel& kernel_;
  const Triangle& triangle_;
  const Likelihood* likelihood_ = nullptr;
  Cholesky solver_;
  Matrix penalty_curvature_, base_table_, basis_, lumping_;
  Vector multipliers_, rho_;
  std::vector<Triangle::Slack> slacks_;
  std::vector<bool> binding_;  // at the last factorisation
  int uses_ = 0;
  Slope slope_;
};

ChebyshevKernel::ChebyshevKernel(const Recipe& recipe)
    : triangle_(recipe.square("terms", 2).rows()),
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

NewtonProblem* ChebyshevKernel::problem(const Likelihood& at) {
  if (!step_) step_ = std::make_unique<Step>(*this);
  step_->set_likelihood(at);
  return step_.get();
}

void ChebyshevKernel::improve(const Expected& expected) {
  const Likelihood likelihood = expected.likelihood();
  problem(likelihood);
  Vector values = values_;
  step_->run(values);
  set_state(values);
}

void ChebyshevKernel::finish() {
  Vector values = values_;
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
