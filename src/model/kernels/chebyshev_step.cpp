#include "model/kernels/chebyshev_step.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/grid.h"
#include "numerics/linear.h"

namespace pairkern {

ChebyshevKernel::Step::Step(const ChebyshevKernel& kernel)
    : kernel_(kernel),
      triangle_(kernel.triangle_),
      back_(kernel.transform_.transpose()),
      place_(triangle_.size()),
      penalty_diagonal_(triangle_.size()),
      multipliers_(Vector::Zero(triangle_.size())),
      slacks_(triangle_.size()) {
  // The weights are w (a^4 + 2 a^2 b^2 + b^4), a sum of three products, so the
  // Hessian by the values is a sum of three Kronecker products.
  const Index nodes = triangle_.nodes();
  const Vector squares =
      Vector::LinSpaced(nodes, 0, static_cast<double>(nodes - 1)).cwiseAbs2();
  const Matrix bent = squares.asDiagonal() * kernel.transform_;
  const Matrix p0 = multiply(back_, kernel.transform_);
  const Matrix p2 = multiply(back_, bent);
  const Matrix p4 = multiply(bent.transpose(), bent);
  const auto entry = [&](Index a, Index b, Index c, Index d) {
    return p4(a, c) * p0(b, d) + 2 * p2(a, c) * p2(b, d) + p0(a, c) * p4(b, d);
  };
  for (Index i = 0; i < triangle_.size(); ++i) {
    const Index a = triangle_.cells()[i].row;
    const Index b = triangle_.cells()[i].column;
    penalty_diagonal_[i] =
        4 * kernel.weights_(1, 0) * (entry(a, b, a, b) - entry(a, b, b, a));
  }
  set_stand_in();
}

// The nodes are evenly spaced in angle, where T_a is a cosine. So the penalty
// is the square of a Laplacian, and that of finite differences is within a
// factor of 4 of it. With cells in order of row plus column, it is banded.
void ChebyshevKernel::Step::set_stand_in() {
  const Index nodes = triangle_.nodes();
  Eigen::MatrixXi place = Eigen::MatrixXi::Constant(nodes, nodes, -1);
  for (int sum = 1, next = 0; sum < 2 * nodes - 2; ++sum) {
    for (Index row = sum / 2 + 1; row <= std::min<Index>(sum, nodes - 1); ++row)
      place(row, sum - row) = next++;
  }
  stand_in_ = Banded(triangle_.size(), nodes + 2);
  constexpr double kMiddle = 2;
  const double weight = kMiddle * 16 * kernel_.weights_(1, 0) *
                        std::pow(static_cast<double>(nodes) / (kPi * kPi), 2);
  for (Index i = 0; i < triangle_.size(); ++i) {
    const Index row = triangle_.cells()[i].row;
    const Index column = triangle_.cells()[i].column;
    place_[i] = place(row, column);
    // Beyond an edge f is as at the edge, and on the diagonal it is 0.
    const std::array<int, 5> cells{place_[i], place(row - 1, column),
                                   place(row, column + 1),
                                   place(std::min(row + 1, nodes - 1), column),
                                   place(row, std::max<Index>(column - 1, 0))};
    constexpr std::array<double, 5> kLaplacian{-4, 1, 1, 1, 1};
    for (int j = 0; j < 5; ++j) {
      for (int k = 0; k < 5; ++k) {
        if (cells[k] < 0 || cells[j] < cells[k]) continue;
        stand_in_(cells[j], cells[k]) += weight * kLaplacian[j] * kLaplacian[k];
      }
    }
  }
}

void ChebyshevKernel::Step::set_likelihood(Likelihood likelihood) {
  likelihood_ = std::move(likelihood);
  const Vector& nodes = likelihood_->nodes();
  if (nodes.size() != base_table_.rows()) {
    base_table_ = kernel_.base_.tabulate(nodes);
    basis_ = chebyshev_basis(nodes, triangle_.nodes());
    basis_back_ = basis_.transpose();
    lumping_ = lumping(nodes, chebyshev_nodes(triangle_.nodes()));
  }
  rho_.resize(0);
}

void ChebyshevKernel::Step::run(Vector& f) {
  maximise(*this, f, {6, 0.05});
  for (Index i = 0; i < f.size(); ++i)
    multipliers_[i] = force(i, triangle_.slack(f, i).value);
}

double ChebyshevKernel::Step::cost_of_bounds(const Vector& f) const {
  const auto value = [&](const Vector& at) {
    const Matrix c = kernel_.coefficients_of(at);
    return likelihood_->of_kernel(base_table_ + sandwich(basis_, c)).value -
           kernel_.weights_.cwiseProduct(c.cwiseAbs2()).sum();
  };
  Vector monotone = f;
  triangle_.make_monotone(monotone);
  return value(f) - value(monotone);
}

// On a plateau, small breaches of the bounds add up from cell to cell.
void ChebyshevKernel::Step::tighten(Vector& f) {
  for (int round = 0; round < 24 && cost_of_bounds(f) > 0.05; ++round) {
    run(f);
    rho_ *= 1.5;
  }
}

double ChebyshevKernel::Step::force(Index i, double slack) const {
  return std::max(0.0, multipliers_[i] - rho_[i] * slack);
}

// Visits the entries on which slack i depends, with its derivative by each.
template <class Visit>
void ChebyshevKernel::Step::for_terms(Index i, const Visit& visit) const {
  visit(i, 1.0);
  for (int j = 0; j < 3; ++j) {
    const Index inner = triangle_.cells()[i].inner[j];
    if (inner >= 0) visit(inner, slacks_[i].by[j]);
  }
}

double ChebyshevKernel::Step::evaluate(const Vector& f, Vector& gradient) {
  const Matrix c = kernel_.coefficients_of(f);
  slope_ = likelihood_->of_kernel(base_table_ + sandwich(basis_, c));
  // Stiffer bounds would need fewer M-steps but more Newton steps in each.
  if (rho_.size() == 0)
    rho_ = 3 * ((data_curvature() + penalty_diagonal_).array() + 1);
  const Matrix pull = kernel_.weights_.cwiseProduct(c);
  double value = slope_.value - pull.cwiseProduct(c).sum();
  const Matrix by_node =
      sandwich(back_, sandwich(basis_back_, slope_.gradient) - 2 * pull);
  gradient = triangle_.entries(by_node - by_node.transpose());
  binding_.clear();
  for (Index i = 0; i < f.size(); ++i) {
    slacks_[i] = triangle_.slack(f, i);
    const double push = force(i, slacks_[i].value);
    if (push == 0) continue;
    binding_.push_back(i);
    value -= push * push / (2 * rho_[i]);
    for_terms(i, [&](Index j, double by) { gradient[j] += push * by; });
  }
  return value;
}

Vector ChebyshevKernel::Step::data_curvature() const {
  const Matrix lumped = lumping_.rows() == lumping_.cols()
                            ? slope_.curvature
                            : sandwich(lumping_, slope_.curvature);
  return triangle_.entries(lumped + lumped.transpose()).cwiseMax(0.0);
}

// The curvature times a vector, given the data's part of it. It is exact but
// for the bend of the bounds, when the counts lie on the kernel's own nodes.
Vector ChebyshevKernel::Step::bend(const Vector& diagonal,
                                   const Vector& by) const {
  const Matrix c = sandwich(kernel_.transform_, triangle_.antisymmetric(by));
  Vector bent =
      4 * triangle_.entries(sandwich(back_, kernel_.weights_.cwiseProduct(c))) +
      diagonal.cwiseProduct(by);
  for (const Index i : binding_) {
    double along = 0;
    for_terms(i, [&](Index j, double slope) { along += slope * by[j]; });
    for_terms(
        i, [&](Index j, double slope) { bent[j] += rho_[i] * slope * along; });
  }
  return bent;
}

void ChebyshevKernel::Step::curvature(Eigen::Ref<Matrix> into) {
  const Vector diagonal = data_curvature();
  for (Index j = 0; j < into.cols(); ++j)
    into.col(j) = bend(diagonal, Vector::Unit(into.rows(), j));
}

// Conjugate gradients, preconditioned by the curvature with the stand-in.
Vector ChebyshevKernel::Step::direction(const Vector& gradient) {
  Vector diagonal = data_curvature();
  diagonal.array() += 1e-13 * (1 + rho_.maxCoeff());
  Banded rough = stand_in_;
  for (Index i = 0; i < diagonal.size(); ++i)
    rough(place_[i], place_[i]) += diagonal[i];
  for (const Index i : binding_) {
    for_terms(i, [&](Index j, double by_j) {
      for_terms(i, [&](Index k, double by_k) {
        if (place_[j] >= place_[k])
          rough(place_[j], place_[k]) += rho_[i] * by_j * by_k;
      });
    });
  }
  Vector step = Vector::Zero(gradient.size());
  if (!rough.factorise()) return step;
  Vector residual = gradient;
  Vector heading = step;
  Vector placed(step.size());
  double first = 0;
  double last = 1;
  for (int round = 0; round < 12; ++round) {
    for (Index i = 0; i < step.size(); ++i) placed[place_[i]] = residual[i];
    const Vector solved = rough.solve(placed);
    const double size = solved.dot(placed);
    if (round == 0) first = size;
    if (!(size > 0.003 * first)) break;
    for (Index i = 0; i < step.size(); ++i)
      heading[i] = solved[place_[i]] + size / last * heading[i];
    last = size;
    const Vector bent = bend(diagonal, heading);
    const double length = size / bent.dot(heading);
    step += length * heading;
    residual -= length * bent;
  }
  return step;
}

}  // namespace pairkern
