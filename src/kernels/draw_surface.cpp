#include "kernels/draw_surface.h"

#include <cstdlib>
#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"

namespace pairkern {
namespace {

// The prior is normal. The symmetric part of c_ab has standard deviation
// 1 / (a^2 + b^2), and the antisymmetric part half of that. The constant's is
// 10, which only keeps it finite where all games or none are drawn.
constexpr double kAntisymmetric = 4;

Matrix precision(Index terms) {
  Matrix weights = roughness(terms);
  weights(0, 0) = 0.01;
  return weights;
}

// Minus the gradient of the log prior.
Matrix prior_pull(const Matrix& c) {
  return precision(c.rows()).cwiseProduct(
      (1 + kAntisymmetric) / 2 * c + (1 - kAntisymmetric) / 2 * c.transpose());
}

// T_a T_c = (T_(a + c) + T_|a - c|) / 2, so the sum of weights times
// T_a(x) T_b(y) T_c(x) T_d(y) comes from moments up to twice the degree.
double product_sum(const Matrix& moments, Index a, Index b, Index c, Index d) {
  const Index by_x = std::abs(a - c);
  const Index by_y = std::abs(b - d);
  return (moments(a + c, b + d) + moments(a + c, by_y) + moments(by_x, b + d) +
          moments(by_x, by_y)) /
         4;
}

}  // namespace

DrawSurface::DrawSurface(Matrix coefficients)
    : coefficients_(std::move(coefficients)) {}

Vector DrawSurface::at(const Vector& x, const Vector& y,
                       const Vector& advantage) const {
  if (coefficients_.size() == 0) return {};
  const Vector home = chebyshev_surface(coefficients_, x, y);
  const Vector away = chebyshev_surface(coefficients_, y, x);
  return 0.5 * (home + away + advantage.cwiseProduct(home - away));
}

Matrix DrawSurface::tabulate(const Vector& skills) const {
  if (coefficients_.size() == 0) return {};
  return sandwich(chebyshev_basis(skills, coefficients_.rows()), coefficients_);
}

double DrawSurface::penalty() const {
  if (coefficients_.size() == 0) return 0;
  return -0.5 * prior_pull(coefficients_).cwiseProduct(coefficients_).sum();
}

Vector DrawSurface::state() const { return flat(coefficients_); }

void DrawSurface::set_state(const Vector& state) {
  Eigen::Map<Vector>(coefficients_.data(), coefficients_.size()) = state;
}

void DrawSurface::improve(const Likelihood& likelihood) {
  DrawProblem problem(*this, likelihood);
  Vector x = state();
  Cholesky solver(x.size());
  maximise(problem, x, {20, 0.5, 2}, solver);
  set_state(x);
}

DrawProblem::DrawProblem(DrawSurface& surface, const Likelihood& likelihood)
    : surface_(surface),
      likelihood_(likelihood),
      basis_(
          chebyshev_basis(likelihood.nodes(), surface.coefficients().rows())) {}

double DrawProblem::evaluate(const Vector& state, Vector& gradient) {
  surface_.set_state(state);
  const Matrix& c = surface_.coefficients();
  slope_ = likelihood_.of_draw(sandwich(basis_, c));
  gradient =
      flat(sandwich(basis_.transpose(), slope_.gradient) - prior_pull(c));
  return slope_.value + surface_.penalty();
}

void DrawProblem::curvature(Eigen::Ref<Matrix> into) {
  const Index terms = basis_.cols();
  const Matrix wide =
      chebyshev_basis(likelihood_.nodes(), 2 * terms).transpose();
  const Matrix own = sandwich(wide, slope_.curvature);
  const Matrix crossed = sandwich(wide, slope_.crossed);
  const Matrix weights = precision(terms);
  for (Index j = 0; j < terms * terms; ++j) {
    const Index c = j % terms;
    const Index d = j / terms;
    for (Index b = 0; b < terms; ++b) {
      for (Index a = 0; a < terms; ++a) {
        into(a + terms * b, j) =
            product_sum(own, a, b, c, d) + product_sum(crossed, a, b, d, c);
      }
    }
    into(j, j) += (1 + kAntisymmetric) / 2 * weights(c, d);
    into(d + terms * c, j) += (1 - kAntisymmetric) / 2 * weights(c, d);
  }
}

}  // namespace pairkern
