// Where the sampler tries to go.
#pragma once

#include <vector>

#include "numerics/eigen.h"
#include "numerics/random.h"

namespace pairkern {

// A step function near a player's marginal, from which to propose.
class Proposal {
 public:
  // Cell k runs from edges[k] to edges[k + 1].
  Proposal(std::vector<double> edges, const std::vector<double>& masses);
  double draw(Random& random) const;
  double density(double skill) const;

 private:
  std::vector<double> edges_, cumulative_;
};

// Sliding on each of these scales leaves a classical kernel unchanged.
enum Scale { kPercentile, kLogit, kProbit, kScales };
// Moves 0 to 2 slide on a scale, 3 to 5 stretch on it, and 6 bends.
constexpr int kBend = 2 * kScales;
constexpr int kBlockMoves = kBend + 1;

// Moves normal scores together and returns the log Jacobian, or minus infinity
// if one leaves the scale. Every map is undone by the opposite step.
double move_together(Vector& scores, int move, double step, Random& random);

}  // namespace pairkern
