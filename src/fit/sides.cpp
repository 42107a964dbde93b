#include "fit/sides.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"

namespace pairkern {
namespace {

// All sites move at once, so whole steps could overshoot.
constexpr double kStep = 0.85;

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
  // Sites of negative precision can together outweigh the prior.
  for (double share = 0.5; std::isnan(log_integral_) && share >= 0;
       share -= 0.25) {
    sites_.precision = sites_.precision.cwiseMax(share * sites_.precision);
    log_integral_ = smoother.smooth(posterior_, latent_).sum();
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
                                           &priors_(0, s));
  }
  return priors_;
}

// Both moments are taken on the nodes, so that their error cancels. An upset
// can widen a side, and a site that could not would understate all variances.
Propagation::Change Sides::absorb(const Propagation& propagation,
                                  const Resolution& resolution) {
  before_ = sites_;
  Propagation::Change change{0, 0};
  for (int s = 0; s < priors_.cols(); ++s) {
    const Vector& scores = grids_[resolution.grid_of()[s]].scores();
    const Moments prior(priors_.col(s), scores);
    const Moments found(propagation.marginal(s), scores);
    const double precision = std::clamp(1 / found.variance - 1 / prior.variance,
                                        -0.5 / prior.variance, 1e7);
    const double shift =
        (found.mean - prior.mean) / prior.variance + precision * found.mean;
    const double moved =
        std::abs(shift - sites_.shift[s] -
                 (precision - sites_.precision[s]) * posterior_.mean[s]) *
        std::sqrt(posterior_.variance[s]);
    sites_.precision[s] += kStep * (precision - sites_.precision[s]);
    sites_.shift[s] += kStep * (shift - sites_.shift[s]);
    change.largest = std::max(change.largest, moved);
    change.mean += moved / static_cast<double>(priors_.cols());
  }
  return change;
}

void Sides::extrapolate(double distance) {
  sites_.shift += distance * (sites_.shift - before_.shift);
  sites_.precision += distance * (sites_.precision - before_.precision);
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
