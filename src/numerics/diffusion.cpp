#include "numerics/diffusion.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"
#include "numerics/loops.h"
#include "numerics/special.h"

namespace pairkern {
namespace {

constexpr double kDaysPerYear = 365.25;

}  // namespace

Scores::Scores(Index nodes)
    : weights(fejer_weights(nodes)),
      means(nodes),
      borders(Vector::Zero(nodes + 1)) {
  double below = 0;
  for (Index k = 0; k < nodes; ++k) {
    below += weights[k];
    if (k + 1 < nodes) borders[k + 1] = normal_density(normal_quantile(below));
    means[k] = (borders[k] - borders[k + 1]) / weights[k];
  }
}

// Between neighbours the flow is the normal density at their border over the
// gap between their scores, which makes the mean score decay at exactly the
// rate. But a chain's rare hop crosses a whole gap, however slow the rate. So
// where the true process could hardly do that within the span, the flow falls
// off as its normal tail does.
Flow::Flow(Index nodes, const Motion& motion, const Runtime& runtime)
    : runtime_(runtime),
      up_(Vector::Zero(nodes)),
      down_(up_),
      jumps_(motion.jumps) {
  const Scores scores(nodes);
  weights_ = scores.weights;
  for (Index k = 1; k < nodes && motion.rate > 0; ++k) {
    const double gap = scores.means[k] - scores.means[k - 1];
    const double tail =
        std::exp(1 - gap * gap / (4 * motion.rate * motion.span));
    const double flow =
        motion.rate * scores.borders[k] / gap * std::min(1.0, tail);
    up_[k - 1] = flow / weights_[k - 1];
    down_[k] = flow / weights_[k];
  }
  powers_.push_back(exponential(1 / kDaysPerYear));
}

// With many nodes, one takes a good part of a second.
Matrix Flow::product(const Matrix& left, const Matrix& right) const {
  if (right.size() > 10000) runtime_.poll();
  return multiply(left, right);
}

// Uniformisation: hops come at one pace, and most stay put. The series runs
// until the far corner has its leading terms, on a time so short that about one
// hop is expected; squaring then makes up the rest.
Matrix Flow::exponential(double years) const {
  const FlushSubnormals flush;
  const Index size = weights_.size();
  const double pace = (up_ + down_).maxCoeff();
  if (!std::isfinite(pace)) throw std::invalid_argument("bad rate");
  const int halvings = std::ilogb(1 + pace * years);
  const double time = std::ldexp(years, -halvings);
  const Vector stay = pace - (up_ + down_).array();
  Matrix term = Matrix::Identity(size, size) * std::exp(-pace * time);
  Matrix sum = term;
  for (Index hops = 1; hops < size + 20; ++hops) {
    if (hops % 16 == 0) runtime_.poll();
    Matrix next = term * stay.asDiagonal();
    next.leftCols(size - 1) +=
        term.rightCols(size - 1) * up_.head(size - 1).asDiagonal();
    next.rightCols(size - 1) +=
        term.leftCols(size - 1) * down_.tail(size - 1).asDiagonal();
    term = next * (time / static_cast<double>(hops));
    sum += term;
  }
  for (int i = 0; i < halvings; ++i) sum = product(sum, sum);
  const double jumped = -std::expm1(-jumps_ * years);
  return (1 - jumped) * sum + jumped * weights_.replicate(1, size);
}

Matrix Flow::advance(Matrix masses, double years) {
  const FlushSubnormals flush;
  if (!(years >= 0 && years < 1e12)) throw std::invalid_argument("bad time");
  const double days = std::floor(years * kDaysPerYear + 1e-6);
  const double rest = years - days / kDaysPerYear;
  if (rest > 1e-8) masses = product(exponential(rest), masses);
  double left = days;
  for (std::size_t bit = 0; left >= 1; ++bit, left = std::floor(left / 2)) {
    if (bit == powers_.size()) {
      const Matrix square = product(powers_.back(), powers_.back());
      // Rounding in the totals would double with each squaring.
      powers_.emplace_back(square *
                           square.colwise().sum().cwiseInverse().asDiagonal());
    }
    if (std::fmod(left, 2) == 1) masses = product(powers_[bit], masses);
  }
  return masses;
}

std::vector<Matrix> Flow::transitions(const std::vector<double>& years) {
  std::vector<Matrix> steps;
  Matrix reached = Matrix::Identity(weights_.size(), weights_.size());
  for (std::size_t i = 0; i < years.size(); ++i) {
    reached =
        advance(std::move(reached), years[i] - (i > 0 ? years[i - 1] : 0));
    steps.emplace_back(reached.transpose());
  }
  return steps;
}

}  // namespace pairkern
