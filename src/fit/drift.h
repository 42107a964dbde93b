// How skills move through time, and where new players start.
#pragma once

#include <limits>
#include <vector>

#include "inference/graph.h"
#include "numerics/eigen.h"

namespace pairkern {

// Normal scores follow an Ornstein-Uhlenbeck process: two scores t years apart
// have correlation exp(-rate t). At `jumps` a year, a score is drawn afresh.
// Those of entrants start out normal.
struct Drift {
  double rate = 0;
  double jumps = 0;
  double entry_mean = 0;
  double entry_sd = 1;
};

// The steps between each player's consecutive periods.
struct Chains {
  std::vector<Edge> steps;
  std::vector<double> years;  // of each step
  std::vector<int> entrants;  // first variables of those who joined late
  double span = 0;            // years from the first period to the last
};

// Chebyshev nodes as the states of a chain.
class Diffusion {
 public:
  explicit Diffusion(Index nodes);

  const Vector& weights() const { return weights_; }
  // The mean normal score within each node's share of [0, 1].
  const Vector& scores() const { return scores_; }
  // The normal density at the lower border of each share.
  const Vector& borders() const { return borders_; }

  Vector entry_masses(const Drift& drift) const;
  // One step towards the entry distribution that best fits these summed masses.
  void fit_entry(Vector masses, Drift& drift) const;

 private:
  Vector weights_, scores_, borders_;
};

// The process on the nodes: a birth-and-death chain whose stationary masses are
// the quadrature weights, so percentiles stay exactly uniform, and which is
// valid for steps far smaller than the gaps between nodes. Nothing is ever
// subtracted, so the smallest chances are as precise as the largest.
class Flow {
 public:
  // Matches that span these years will bear on the path.
  Flow(const Diffusion& diffusion, const Drift& drift,
       double span = std::numeric_limits<double>::infinity());

  const Vector& weights() const { return weights_; }
  // Each column of masses, after so many years.
  Matrix advance(Matrix masses, double years);
  // From a row's node to a column's, for each of the rising years.
  std::vector<Matrix> transitions(const std::vector<double>& years);

 private:
  Matrix exponential(double years) const;

  Vector weights_, up_, down_;
  double jumps_;
  std::vector<Matrix> powers_;  // for 1, 2, 4, ... days
};

}  // namespace pairkern
