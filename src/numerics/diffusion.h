// A normal score that moves through time, on Chebyshev nodes.
#pragma once

#include <limits>
#include <vector>

#include "numerics/eigen.h"
#include "numerics/runtime.h"

namespace pairkern {

// An Ornstein-Uhlenbeck process: two scores t years apart have correlation
// exp(-rate t). At `jumps` a year, the score is drawn afresh.
struct Motion {
  double rate = 0;
  double jumps = 0;
  // The years over which matches bear on the path.
  double span = std::numeric_limits<double>::infinity();
};

// Each node's share of [0, 1], on the scale of normal scores.
struct Scores {
  explicit Scores(Index nodes);

  Vector weights, means;
  Vector borders;  // the normal density where each share begins
};

// The process on the nodes: a birth-and-death chain whose stationary masses are
// the quadrature weights, so percentiles stay exactly uniform, and which is
// valid for steps far smaller than the gaps between nodes. Nothing is ever
// subtracted, so the smallest chances are as precise as the largest.
class Flow {
 public:
  Flow(Index nodes, const Motion& motion, const Runtime& runtime);

  const Vector& weights() const { return weights_; }
  // Each column of masses, after so many years.
  Matrix advance(Matrix masses, double years);
  // From a row's node to a column's, for each of the rising years.
  std::vector<Matrix> transitions(const std::vector<double>& years);

 private:
  Matrix exponential(double years) const;
  Matrix product(const Matrix& left, const Matrix& right) const;

  const Runtime& runtime_;
  Vector weights_, up_, down_;
  double jumps_;
  std::vector<Matrix> powers_;  // for 1, 2, 4, ... days
};

}  // namespace pairkern
