// The log weight of a draw: a sum of c_ab T_a(2x - 1) T_b(2y - 1). With one
// term it is a constant, as in Davidson's model.
//
// The symmetric part is the surface on neutral ground. The antisymmetric part
// is added for the side with the advantage. Without it, the pattern of draws
// would bias the advantage wherever it is not the one that Davidson implies.
#include <cstdlib>

#include "model/grid_term.h"
#include "numerics/chebyshev.h"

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

// This map is its own adjoint, so it also carries gradients back.
Matrix in_setting(const Matrix& m, Setting at) {
  return 0.5 * ((1 + at.side) * m + (1 - at.side) * m.transpose());
}

class Draws final : public NewtonTerm {
 public:
  explicit Draws(const Recipe& recipe)
      : NewtonTerm({20, 0.5, 2}), terms_(recipe.square("terms", 1)) {}

  Values values() const override { return {{"terms", terms_}}; }
  bool has_draws() const override { return true; }
  void add_odds(const Fixtures& at, Odds& odds) const override {
    const Vector home = chebyshev_surface(terms_, at.x, at.y);
    const Vector away = chebyshev_surface(terms_, at.y, at.x);
    add_to(odds.draw, 0.5 * (home + away + at.side.cwiseProduct(home - away)));
  }
  void add_tables(const Vector& skills, OddsTables& to) const override {
    const Matrix table =
        sandwich(chebyshev_basis(skills, terms_.rows()), terms_);
    for (auto& [setting, odds] : to)
      add_to(odds.draw, in_setting(table, setting));
  }

  double penalty() const override {
    return -0.5 * prior_pull(terms_).cwiseProduct(terms_).sum();
  }
  Vector state() const override { return flat(terms_); }
  void set_state(const Vector& state) override {
    Eigen::Map<Vector>(terms_.data(), terms_.size()) = state;
  }

  double evaluate(const Vector& state, Vector& gradient) override {
    set_state(state);
    const Matrix basis = chebyshev_basis(likelihood().nodes(), terms_.rows());
    const Matrix table = sandwich(basis, terms_);
    Matrix by_cell = own_ = crossed_ = Matrix::Zero(table.rows(), table.cols());
    const double value = likelihood().differentiate(
        &Odds::draw, [&](Setting at) { return in_setting(table, at); },
        [&](Setting at, const Slope& slope) {
          const Matrix& bend = slope.curvature;
          const double home = (1 + at.side) / 2;
          const double away = 1 - home;
          by_cell += in_setting(slope.gradient, at);
          own_ += home * home * bend + away * away * bend.transpose();
          crossed_ += home * away * (bend + bend.transpose());
        });
    gradient = flat(sandwich(basis.transpose(), by_cell) - prior_pull(terms_));
    return value + penalty();
  }

  void curvature(Eigen::Ref<Matrix> into) override {
    const Index terms = terms_.rows();
    const Matrix wide =
        chebyshev_basis(likelihood().nodes(), 2 * terms).transpose();
    const Matrix own = sandwich(wide, own_);
    const Matrix crossed = sandwich(wide, crossed_);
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

 private:
  Matrix terms_;
  // Minus the second derivatives by a cell, and by a cell and its mirror.
  Matrix own_, crossed_;
};

const Known<Draws> kKnown("draws");

}  // namespace
}  // namespace pairkern
