#include "kernels/draw_surface.h"

#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"

namespace pairkern {
namespace {

// A normal prior under which c_ab has standard deviation 1 / (a^2 + b^2). The
// constant's is 10, which only keeps it finite where all games or none are
// drawn.
Matrix prior_precision(Index terms) {
  Matrix precision = roughness(terms);
  precision(0, 0) = 0.01;
  return precision;
}

// Calls visit(index in the state, a, b) for each a >= b.
template <class Visit>
void for_terms(Index terms, const Visit& visit) {
  for (Index b = 0, i = 0; b < terms; ++b) {
    for (Index a = b; a < terms; ++a) visit(i++, a, b);
  }
}

}  // namespace

DrawSurface::DrawSurface(Matrix coefficients)
    : coefficients_(std::move(coefficients)) {}

Vector DrawSurface::at(const Vector& x, const Vector& y) const {
  if (coefficients_.size() == 0) return {};
  return chebyshev_surface(coefficients_, x, y);
}

Matrix DrawSurface::tabulate(const Vector& skills) const {
  if (coefficients_.size() == 0) return {};
  return sandwich(chebyshev_basis(skills, coefficients_.rows()), coefficients_);
}

double DrawSurface::penalty() const {
  if (coefficients_.size() == 0) return 0;
  return -0.5 * prior_precision(coefficients_.rows())
                    .cwiseProduct(coefficients_.cwiseAbs2())
                    .sum();
}

Vector DrawSurface::state() const {
  const Index terms = coefficients_.rows();
  Vector state(terms * (terms + 1) / 2);
  for_terms(terms,
            [&](Index i, Index a, Index b) { state[i] = coefficients_(a, b); });
  return state;
}

void DrawSurface::set_state(const Vector& state) {
  for_terms(coefficients_.rows(), [&](Index i, Index a, Index b) {
    coefficients_(a, b) = coefficients_(b, a) = state[i];
  });
}

void DrawSurface::improve(const Likelihood& likelihood) {
  DrawProblem problem(*this, likelihood);
  Vector x = state();
  Cholesky solver(x.size());
  maximise(problem, x, {20, 0.05, 2}, solver);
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
  const Matrix by = sandwich(basis_.transpose(), slope_.gradient) -
                    prior_precision(c.rows()).cwiseProduct(c);
  gradient.resize(state.size());
  for_terms(c.rows(), [&](Index i, Index a, Index b) {
    gradient[i] = a == b ? by(a, a) : by(a, b) + by(b, a);
  });
  return slope_.value + surface_.penalty();
}

// T_a T_c = (T_(a + c) + T_|a - c|) / 2, so the whole Hessian comes from the
// curvature's moments up to twice the degree.
void DrawProblem::curvature(Eigen::Ref<Matrix> into) {
  const Index terms = basis_.cols();
  const Matrix moments =
      sandwich(chebyshev_basis(likelihood_.nodes(), 2 * terms).transpose(),
               slope_.curvature + slope_.curvature.transpose());
  const auto entry = [&](Index a, Index b, Index c, Index d) {
    const Index near = std::abs(a - c);
    const Index far = std::abs(b - d);
    return (moments(a + c, b + d) + moments(a + c, far) + moments(near, b + d) +
            moments(near, far)) /
           4;
  };
  const Matrix precision = prior_precision(terms);
  for_terms(terms, [&](Index i, Index a, Index b) {
    for_terms(terms, [&](Index j, Index c, Index d) {
      into(i, j) = (entry(a, b, c, d) + entry(a, b, d, c)) /
                   ((a == b ? 2 : 1) * (c == d ? 2 : 1));
    });
    into(i, i) += (a == b ? 1 : 2) * precision(a, b);
  });
}

}  // namespace pairkern
