#include "fit/sides.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"

namespace pairkern {
namespace {

// All sites move at once, so whole steps could overshoot.
constexpr double kStep = 0.85;
// On fewer nodes than this gives, a slope would pass for a precision.
constexpr double kLeastGaps = 0.9;
// No sound posterior of a score has a larger variance.
constexpr double kWidest = 12;

struct Moments {
  Moments(const Eigen::Ref<const Vector>& masses, const Vector& scores)
      : mean(masses.dot(scores)),
        variance(masses.dot((scores.array() - mean).square().matrix()) +
                 1e-10) {}
  double mean, variance;
};

}  // namespace

void Sides::reset(int count) {
  sites_ = {Vector::Zero(count), Vector::Zero(count)};
}

void Sides::smooth(const Sums& sums, const std::vector<Pull>& pulls) {
  Smoother smoother(sums, pulls, sites_);
  log_integral_ = smoother.smooth(posterior_, latent_).sum();
  // Under a new prior, or resumed, negative precisions can outweigh it.
  if (std::isnan(log_integral_) || (latent_.variance.array() > kWidest).any()) {
    for (Index s = 0; s < sites_.shift.size(); ++s) {
      if (sites_.precision[s] < 0) sites_.precision[s] = sites_.shift[s] = 0;
    }
    log_integral_ = smoother.smooth(posterior_, latent_).sum();
  }
  player_.resize(sums.sides());
  for (int s = 0, v = 0, first = 0; s < sums.sides(); ++s) {
    for (; v <= sums.overall[s]; ++v) first = pulls[v].follows ? first : v;
    player_[s] = first;
  }
  const Vector precision = posterior_.variance.cwiseInverse();
  cavity_.variance =
      (precision - sites_.precision).cwiseMax(1e-3).cwiseInverse();
  cavity_.mean = cavity_.variance.cwiseProduct(
      precision.cwiseProduct(posterior_.mean) - sites_.shift);
}

const Matrix& Sides::priors(const Resolution& resolution) {
  grids_ = score_grids(resolution);
  priors_.resize(resolution.nodes(), cavity_.mean.size());
  for (Index s = 0; s < priors_.cols(); ++s) {
    grids_[resolution.grid_of()[s]].masses(cavity_.mean[s], cavity_.variance[s],
                                           &priors_(0, s), kLeastGaps);
  }
  return priors_;
}

// Both moments are taken on the nodes, so that their error cancels. An upset
// can widen a side, and a site that could not would understate all variances.
Propagation::Change Sides::absorb(const Propagation& propagation,
                                  const Resolution& resolution) {
  before_ = sites_;
  Vector widening = Vector::Zero(latent_.mean.size());  // by player
  Propagation::Change change{0, 0};
  for (int s = 0; s < priors_.cols(); ++s) {
    const Vector& scores = grids_[resolution.grid_of()[s]].scores();
    const Moments prior(priors_.col(s), scores);
    const Moments found(propagation.marginal(s), scores);
    // Where the nodes hardly resolve the cavity, they can feign a widening.
    const double doubt = std::abs(prior.variance / cavity_.variance[s] - 1) +
                         std::max(0.0, std::abs(cavity_.mean[s]) - 2) / 2;
    const double least =
        -std::max(0.0, 1 - 4 * doubt) * std::min(1.0, 0.5 / prior.variance);
    const double precision =
        std::clamp(1 / found.variance - 1 / prior.variance, least, 1e7);
    const double shift =
        (found.mean - prior.mean) / prior.variance + precision * found.mean;
    const double moved =
        std::abs(shift - sites_.shift[s] -
                 (precision - sites_.precision[s]) * posterior_.mean[s]) *
        std::sqrt(posterior_.variance[s]);
    widening[player_[s]] +=
        std::max(0.0, sites_.precision[s] - precision) * posterior_.variance[s];
    sites_.precision[s] = precision;
    sites_.shift[s] = shift;
    change.largest = std::max(change.largest, moved);
    change.mean += moved / static_cast<double>(priors_.cols());
  }
  // Together, a player's sites may take away at most half of their precision.
  for (Index s = 0; s < priors_.cols(); ++s) {
    const double back =
        1 - std::min(kStep, 0.5 / (widening[player_[s]] + 1e-9));
    sites_.precision[s] -= back * (sites_.precision[s] - before_.precision[s]);
    sites_.shift[s] -= back * (sites_.shift[s] - before_.shift[s]);
  }
  return change;
}

// Forwards, only the slopes move on, since precisions could turn negative.
void Sides::extrapolate(double distance) {
  const Vector change = sites_.precision - before_.precision;
  sites_.shift += distance * (sites_.shift - before_.shift);
  if (distance < 0) {
    sites_.precision += distance * change;
  } else {
    sites_.shift -= distance * change.cwiseProduct(posterior_.mean);
  }
}

double Sides::evidence() const {
  const auto log_integrals = [](const Normals& normals) {
    return (log_of(normals.variance).sum() +
            normals.mean.cwiseAbs2().cwiseQuotient(normals.variance).sum()) /
           2;
  };
  return log_integral_ - log_integrals(posterior_) + log_integrals(cavity_);
}

}  // namespace pairkern
