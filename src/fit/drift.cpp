#include "fit/drift.h"

#include <algorithm>
#include <cmath>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"
#include "numerics/special.h"

namespace pairkern {
namespace {

// Entrants are shrunk towards the whole field as if this many came from it.
constexpr double kTypicalEntrants = 5;

}  // namespace

// Between neighbours the flow is the normal density at their border over the
// gap between their scores, which makes the mean score decay at exactly rate 1.
Diffusion::Diffusion(Index nodes)
    : weights_(fejer_weights(nodes)), scores_(nodes) {
  Vector border = Vector::Zero(nodes + 1);
  double below = 0;
  for (Index k = 0; k < nodes; ++k) {
    below += weights_[k];
    if (k + 1 < nodes) border[k + 1] = normal_density(normal_quantile(below));
    scores_[k] = (border[k] - border[k + 1]) / weights_[k];
  }
  const Vector root = weights_.cwiseSqrt();
  Matrix symmetric = Matrix::Zero(nodes, nodes);
  for (Index k = 1; k < nodes; ++k) {
    const double flow = border[k] / (scores_[k] - scores_[k - 1]);
    symmetric(k, k) += flow / weights_[k];
    symmetric(k - 1, k - 1) += flow / weights_[k - 1];
    symmetric(k, k - 1) = symmetric(k - 1, k) = -flow / (root[k] * root[k - 1]);
  }
  const Spectrum spectrum = symmetric_spectrum(symmetric);
  speeds_ = spectrum.values;
  speeds_[0] = 0;
  left_ = root.cwiseInverse().asDiagonal() * spectrum.vectors;
  right_ = spectrum.vectors.transpose() * root.asDiagonal();
}

Matrix Diffusion::transition(const Drift& drift, double years) const {
  const Vector decay = exp_of(-drift.rate * years * speeds_);
  // Below this, the entries are rounding error.
  return multiply(left_ * decay.asDiagonal(), right_).cwiseMax(1e-15);
}

Matrix Diffusion::transition_slope(const Drift& drift, double years) const {
  const Array exponent = -drift.rate * years * speeds_;
  const Vector slope = exponent * exp_of(exponent);
  return multiply(left_ * slope.asDiagonal(), right_);
}

Vector Diffusion::advance(const Drift& drift, double years,
                          const Vector& masses) const {
  if (years == 0) return masses;
  const Matrix modes =
      multiply(masses.transpose(), left_)
          .cwiseProduct(
              exp_of(-drift.rate * years * speeds_).matrix().transpose());
  return multiply(modes, right_).transpose().cwiseMax(0.0);
}

Vector Diffusion::entry_masses(const Drift& drift) const {
  const Array z = scores_;
  const Array standard = (z - drift.entry_mean) / drift.entry_sd;
  const Vector masses =
      weights_.array() * exp_of(0.5 * (z.square() - standard.square()));
  return masses / masses.sum();
}

// The family is exponential, so its best member matches two moments.
void Diffusion::fit_entry(Vector masses, Drift& drift) const {
  masses += kTypicalEntrants * weights_;
  masses /= masses.sum();
  const Vector current = entry_masses(drift);
  const auto variance = [&](const Vector& m) {
    return m.dot(scores_.cwiseAbs2()) - std::pow(m.dot(scores_), 2);
  };
  drift.entry_mean += (masses - current).dot(scores_);
  drift.entry_sd *= std::sqrt(variance(masses) / variance(current));
}

}  // namespace pairkern
