// How skills move through time, and where new players start.
#pragma once

#include <vector>

#include "inference/graph.h"
#include "numerics/eigen.h"

namespace pairkern {

// Normal scores follow an Ornstein-Uhlenbeck process: two scores t years apart
// have correlation exp(-rate t). Those of entrants start out normal.
struct Drift {
  double rate = 0;
  double entry_mean = 0;
  double entry_sd = 1;
};

// The steps between each player's consecutive periods.
struct Chains {
  std::vector<Edge> steps;
  std::vector<double> years;  // of each step
  std::vector<int> entrants;  // first variables of those who joined late
};

// The process on Chebyshev nodes: a birth-and-death chain whose stationary
// masses are the quadrature weights, so percentiles stay exactly uniform, and
// which is valid for steps far smaller than the gaps between nodes.
class Diffusion {
 public:
  explicit Diffusion(Index nodes);

  const Vector& weights() const { return weights_; }
  // The mean normal score within each node's share of [0, 1].
  const Vector& scores() const { return scores_; }
  // From a row's node to a column's, and its derivative by log(rate).
  Matrix transition(const Drift& drift, double years) const;
  Matrix transition_slope(const Drift& drift, double years) const;
  Vector advance(const Drift& drift, double years, const Vector& masses) const;

  Vector entry_masses(const Drift& drift) const;
  // One step towards the entry distribution that best fits these summed masses.
  void fit_entry(Vector masses, Drift& drift) const;

 private:
  Vector weights_, scores_;
  // The generator is -left diag(speeds) right.
  Vector speeds_;
  Matrix left_, right_;
};

}  // namespace pairkern
