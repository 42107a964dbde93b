// A kernel that can be averaged over: each normal score has a strength, and the
// log odds follow from the gap between two of those. Luck must not change the
// log odds of a small gap, or it could not move without moving every strength.
#pragma once

#include "model/term.h"
#include "numerics/warp.h"

namespace pairkern {

// The kernel's state starts with the logarithm of the scale of all strengths.
// Each `gradient` is by that state, and is added to.
class Spacing {
 public:
  virtual ~Spacing() = default;

  virtual Curve strength(double score) const = 0;
  // Of many scores.
  virtual void strengths(const Vector& scores, Vector& values,
                         Vector& slopes) const {
    for (Index i = 0; i < scores.size(); ++i) {
      const Curve curve = strength(scores[i]);
      values[i] = curve.value;
      slopes[i] = curve.slope;
    }
  }
  // Nearly the same, for a chart. Its Jacobian has the slope in it, so a step
  // in the bend would jolt every player who crossed it.
  virtual Curve guide(double score) const { return strength(score); }
  // The log odds that a small gap is worth. No parameter changes it.
  virtual double odds_per_strength() const { return 1; }
  // The chain rule through strength(), from the derivatives by its values at
  // some scores; or given those by the slopes too, through guide().
  virtual void from_strengths(const double* scores, const double* by_value,
                              const double* by_slope, int count,
                              double* gradient) const = 0;
  // The logarithm of the mean slope less the mean logarithm, which the scale
  // does not change; and the chain rule through that.
  virtual double lift() const { return 0; }
  virtual void from_lift(double /*by_lift*/, double* /*gradient*/) const {}
};

// Priors for averaging, on the logarithm of the players' spread in log odds.
// Between two players, each makes every chance of winning about equally likely.
inline double log_spread_prior(double log_spread, double& slope) {
  return log_wide_bell(log_spread, 0.35, 0.55, slope);
}

// Where a share of games is down to luck, the prior is also two fifths on
// strict hierarchies, in which luck alone makes the upsets. The rest allows for
// next to no luck, or the log odds of unequal pairs would be capped too low.
// Contests that can be drawn are seldom strict, and there luck would rob draws
// of their meaning.
inline double log_lucky_prior(double log_spread, double logit_share, bool drawn,
                              double& by_spread, double& by_share) {
  if (drawn) {
    return log_spread_prior(log_spread, by_spread) +
           log_bell(logit_share, -4.5, 1.3, by_share);
  }
  std::array<double, 4> by{};
  const double usual = std::exp(log_wide_bell(log_spread, 0.3, 0.45, by[0]) +
                                log_bell(logit_share, -4.2, 2.5, by[1])) /
                       (0.45 * 2.5);
  const double strict = std::exp(log_bell(log_spread, 2.4, 1, by[2]) +
                                 log_bell(logit_share, -2, 1.5, by[3])) *
                        0.7 / 1.5;
  by_spread += (usual * by[0] + strict * by[2]) / (usual + strict);
  by_share += (usual * by[1] + strict * by[3]) / (usual + strict);
  return std::log(usual + strict);
}

// The link of such kernels: a game is logistic in the gap over `unit`, and in a
// `share` of games that counts for only `gentleness` of itself.
struct Luck {
  // Derivatives by the logits of the two.
  using Slopes = Eigen::Vector2d;

  double unit() const { return 1 - share * (1 - gentleness); }
  Slopes log_unit_slopes() const {
    return share * (1 - gentleness) / unit() * Slopes(share - 1, gentleness);
  }
  void add_cells(const Cells& cells) const;
  Slopes from_cells(const Cells& cells) const;

  double share = 0, gentleness = 0;
};

// The chain rule through a link whose slopes by the gap are `kept[0]`.
void from_gaps(const Cells& cells);

}  // namespace pairkern
