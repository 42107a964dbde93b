#include "fit/sides.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pairkern {
namespace {

// All sites move at once, so whole steps could overshoot.
constexpr double kStep = 0.85;
// On fewer nodes than this gives, a slope would pass for a precision.
constexpr double kLeastGaps = 0.9;

struct Moments {
  Moments(const Vector& masses, const Vector& scores)
      : mean(masses.dot(scores)),
        variance(masses.dot((scores.array() - mean).square().matrix()) +
                 1e-10) {}
  double mean, variance;
};

Pulls pulls_of(const Model& model) {
  return model.pulls(model.sums()->variables());
}

}  // namespace

Sides::Sides(const Model& model, const Runtime& runtime)
    : runtime_(runtime),
      sums_(*model.sums()),
      smoother_(sums_, pulls_of(model), runtime),
      offered_{Vector(sums_.sides()), Vector(sums_.sides())} {
  reset();
}

void Sides::reset() {
  resume({Vector::Zero(sums_.sides()), Vector::Zero(sums_.sides())});
}

void Sides::resume(Sites sites) {
  sites_ = std::move(sites);
  prior_.resize(0);
  cold_ = true;
}

bool Sides::load(const Model& model) {
  const Pulls pulls = pulls_of(model);
  Vector prior(1 + Index{3} * pulls.size());
  prior[0] = model.sums()->apart;
  for (int v = 0; v < pulls.size(); ++v)
    prior.segment<3>(1 + Index{3} * v) << pulls[v].mean, pulls[v].keep,
        pulls[v].sd;
  smoother_.set_prior(*model.sums(), pulls);
  const bool same = prior.size() == prior_.size() && prior == prior_;
  prior_ = std::move(prior);
  return !same;
}

Vector Sides::evidence_under(const Model& model) {
  smoother_.set_prior(*model.sums(), pulls_of(model));
  return smoother_.evidence_by_player();
}

void Sides::smooth() {
  if (!cold_) smoother_.pass(sites_);
  // Under a new prior, negative precisions can outweigh it.
  if (std::exchange(cold_, false) || !smoother_.sound())
    smoother_.converge(sites_, 1e-3, runtime_);
  cavity_ = smoother_.cavities();
}

// Calls task(side, room for its masses).
template <class Task>
void Sides::for_sides(const Task& task) const {
  constexpr int kPiece = 4096;
  const int count = sums_.sides();
  runtime_.for_each((count + kPiece - 1) / kPiece, 4, 64, [&](int piece, int) {
    Vector masses(grids_[0].scores().size());
    for (int s = piece * kPiece; s < std::min(count, (piece + 1) * kPiece); ++s)
      task(s, masses);
  });
}

void Sides::offer(Propagation& propagation, const Resolution& resolution) {
  grids_ = score_grids(resolution);
  propagation.separate_priors();
  for_sides([&](int s, Vector& masses) {
    const ScoreGrid& grid = grids_[resolution.grid_of()[s]];
    grid.masses(cavity_.mean[s], cavity_.variance[s], masses.data(),
                kLeastGaps);
    const Moments moments(masses, grid.scores());
    offered_.mean[s] = moments.mean;
    offered_.variance[s] = moments.variance;
    propagation.set_prior(s, masses);
  });
}

double Sides::posterior_variance(Index side) const {
  const double variance = cavity_.variance[side];
  return variance / std::max(0.3, 1 + before_.precision[side] * variance);
}

// Both moments are taken on the nodes, so that their error cancels. An upset
// can widen a side, and a site that could not would understate all variances.
Propagation::Change Sides::absorb(const Propagation& propagation,
                                  const Resolution& resolution) {
  before_ = sites_;
  Vector moved(sums_.sides());
  for_sides([&](int s, Vector& masses) {
    propagation.find_marginal(s, masses);
    const Moments found(masses, grids_[resolution.grid_of()[s]].scores());
    const double variance = offered_.variance[s];
    // Where the nodes hardly resolve the cavity, they can feign a widening.
    const double doubt = std::abs(variance / cavity_.variance[s] - 1) +
                         std::max(0.0, std::abs(cavity_.mean[s]) - 2) / 2;
    const double least =
        -std::max(0.0, 1 - 4 * doubt) * std::min(1.0, 0.5 / variance);
    const double precision =
        std::clamp(1 / found.variance - 1 / variance, least, 1e7);
    const double shift =
        (found.mean - offered_.mean[s]) / variance + precision * found.mean;
    moved[s] = std::abs(shift - sites_.shift[s] -
                        (precision - sites_.precision[s]) * found.mean) *
               std::sqrt(posterior_variance(s));
    sites_.precision[s] = precision;
    sites_.shift[s] = shift;
  });
  // Together, a player's sites may take away at most half of their precision.
  std::vector<double> widening(smoother_.players().size());
  const auto of_member = [&](int m) -> double& {
    return widening[smoother_.players()[sums_.overall[m]]];
  };
  for (int s = 0; s < sums_.sides(); ++s) {
    const auto [begin, end] = sums_.members(s);
    const double lost = before_.precision[s] - sites_.precision[s];
    if (lost <= 0) continue;
    const double share = lost * posterior_variance(s) / std::sqrt(end - begin);
    for (int m = begin; m < end; ++m) of_member(m) += share;
  }
  for (int s = 0; s < sums_.sides(); ++s) {
    double most = 0.5 / kStep;
    for (int m = sums_.first_member[s]; m < sums_.first_member[s + 1]; ++m)
      most = std::max(most, of_member(m));
    const double back = 1 - 0.5 / most;
    sites_.precision[s] -= back * (sites_.precision[s] - before_.precision[s]);
    sites_.shift[s] -= back * (sites_.shift[s] - before_.shift[s]);
  }
  if (moved.size() == 0) return {0, 0};
  return {moved.maxCoeff(), moved.mean()};
}

// Forwards, only the slopes move on, since precisions could turn negative.
void Sides::extrapolate(double distance) {
  for (Index s = 0; s < sites_.shift.size(); ++s) {
    const double change = sites_.precision[s] - before_.precision[s];
    const double variance = cavity_.variance[s];
    const double mean = (cavity_.mean[s] + sites_.shift[s] * variance) /
                        std::max(0.3, 1 + sites_.precision[s] * variance);
    sites_.shift[s] += distance * (sites_.shift[s] - before_.shift[s]);
    if (distance < 0) {
      sites_.precision[s] += distance * change;
    } else {
      sites_.shift[s] -= distance * change * mean;
    }
  }
}

}  // namespace pairkern
