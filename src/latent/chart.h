// Coordinates in which the posterior is nearly normal.
//
// Results pin a player's strength, and the prior their score. So at a knot, the
// coordinate is (score + trust * strength) / norm, in which strength counts for
// as much as results know it. Then the kernel can change its shape without
// disturbing either. Results cannot follow a path from one knot to the next, so
// its wiggles there stretch with the rate of drift. They pin the kernel's log
// slope wherever paths go, so with drift its scale is counted without the lift,
// which makes that linear. The other parameters follow as they are.
#pragma once

#include <set>
#include <vector>

#include "latent/frame.h"

namespace pairkern {

class Chart {
 public:
  // The frame and the jumps may change between calls of locate().
  Chart(Target& target, const Frame& frame) : target_(target), frame_(frame) {}

  // The coordinates of the target's state.
  Vector locate();
  // Moves the target to some coordinates, and finds the gradient of the log
  // density there. Returns that itself if it is `valued`.
  double evaluate(const Vector& point, Vector& gradient, bool valued = true);

  // Gauss's curvature at the target's state, between every coordinate and each
  // parameter, with the curvature of their priors. That of a parameter whose
  // role is not `moving` is so large that it stays as it is.
  Matrix curvature(const std::set<Role>& moving);
  // By variable, how fast the score rises with the coordinates around it, as of
  // the last point.
  Vector stretches() const;

 private:
  // What is taken away for Gauss's curvature.
  struct Base {
    Residuals results;
    Vector noise;
  };
  double pass(const Vector& point, Vector& gradient, bool valued, Base* base);
  Curve guide(int knot, double score) const;
  void find_parameters(const Vector& point);
  void find_wiggle();
  void find_levels(const Vector& point);
  void find_scores(const Vector& point);
  void from_sides(Vector& by_score);
  void from_prior(Vector& slopes, Base* base);
  double from_scores(const Vector& point, Vector& slopes, bool with_jacobian);
  void from_pulls(double by_wiggle);
  Eigen::ArrayXd knot_stretches() const;
  int steps() const {
    return target_.field().variables - target_.field().path_count();
  }
  bool lifts() const { return steps() > 0 && !target_.odds().has_table(); }
  // The variables that are not knots.
  int wiggles() const { return target_.field().variables - knots_.size(); }
  double prior_curvature(int parameter);

  Target& target_;
  const Frame& frame_;
  Knots knots_;
  double wiggle_ = 1;  // the usual size of a step, over that in the frame
  // By knot: its score; there the derivatives of the coordinate's numerator;
  // and what the score has beyond its share of the wiggles.
  Eigen::ArrayXd levels_, rises_, bends_, bases_;
  Eigen::ArrayXd by_base_, by_value_, by_slope_;
  Vector by_side_, by_score_, by_parameter_;
  ScoreSlopes score_slopes_;
};

}  // namespace pairkern
