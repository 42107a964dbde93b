// How log odds become wins, losses and draws, and the likelihood of counts.
#pragma once

#include <array>

#include "numerics/eigen.h"

namespace pairkern {

// An outcome is a result for the first player at a venue: 3 * venue + result.
enum Result { kWin, kLoss, kDraw, kResults };
enum Venue { kNeutral, kHome, kAway, kVenues };
constexpr int kOutcomes = 9;
constexpr std::array<double, kVenues> kVenueSign{0, 1, -1};

// A matrix for each outcome, a row per skill of the first player; empty for
// outcomes that do not occur.
using OutcomeTables = std::array<Matrix, kOutcomes>;

// With u = kernel + advantage * venue sign, a win, a loss and a draw have
// weights exp(u / 2), exp(-u / 2) and exp(draw). So logistic(u) is the chance
// of winning a game that is decided, and a constant `draw` is Davidson's model.
// `draw` is for a first player with the advantage. The second's is its
// transpose, and on neutral ground it is the mean of the two, so symmetric.
struct Odds {
  Matrix kernel;
  Matrix draw;  // empty where draws are not modelled
  double advantage = 0;

  std::array<Array, kResults> log_probabilities(int venue) const;
};

// A concave function of a matrix, cell by cell.
struct Slope {
  double value = 0;
  Matrix gradient;
  Matrix curvature;  // minus the second derivative
  Matrix crossed;    // the same between a cell and its mirror; draws only
};

// The expected log likelihood of outcome counts on a table of skills, as a
// function of one part of the odds while the others stay as they are.
class Likelihood {
 public:
  Likelihood(const OutcomeTables& counts, Vector nodes, Odds odds);

  const Vector& nodes() const { return nodes_; }
  double matches() const { return matches_; }
  Odds& odds() { return odds_; }

  Slope of_kernel(const Matrix& kernel) const;
  Slope of_draw(const Matrix& draw) const;
  Slope of_advantage(double advantage) const;  // 1 by 1

  // The same counts on Chebyshev nodes, with their first three moments kept.
  Likelihood coarsened(Index size) const;

 private:
  enum class Part { kKernel, kDraw, kAdvantage };
  Slope slope(const Odds& odds, Part part) const;

  OutcomeTables counts_;
  Odds odds_;
  Vector nodes_;
  double matches_ = 0;
};

}  // namespace pairkern
