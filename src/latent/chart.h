// Coordinates in which the posterior is nearly normal.
//
// Results pin a player's strength, and the prior their score. So the mean of a
// player's coordinates is a sum of the two, in which strength counts for as
// much as results know it. Then the kernel can change its shape without
// disturbing either. Likewise the steps of a path are its noise, so that they
// stretch with the rate of drift. The parameters follow as they are.
#pragma once

#include <set>
#include <vector>

#include "latent/target.h"

namespace pairkern {

// By path, the mean coordinate is (score + trust * strength) / norm, at its
// mean score. Noise is in the units of the `pulls`.
struct Frame {
  Vector trust, norm;
  std::vector<Pull> pulls;
};

// Gathers the frame that suits some states.
class FrameSums {
 public:
  explicit FrameSums(const Field& field);
  // Of the state of the target.
  void add(const Target& target, const std::vector<Curvature>& curvatures);
  void add(const FrameSums& other);
  // With the pulls of the target.
  Frame frame(const Target& target) const;

 private:
  Eigen::ArrayXd information_, slopes_, squares_;
  int count_ = 0;
};

class Chart {
 public:
  // The frame may change between calls of locate().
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
  // By path, how fast the mean score rises with the mean coordinate, as of the
  // last point.
  Vector stretches() const { return frame_.norm.array() / rises_; }

 private:
  // What is taken away for Gauss's curvature.
  struct Base {
    Residuals results;
    Vector noise;
  };
  double pass(const Vector& point, Vector& gradient, bool valued, Base* base);
  Curve guide(int path, double level) const;
  void find_levels(const Vector& point);
  double find_scores();
  void from_sides(Vector& by_score);
  void from_scores(Vector& slopes, const Base* base);
  void from_levels(Vector& slopes, bool with_jacobian);
  double prior_curvature(int parameter);

  Target& target_;
  const Frame& frame_;
  // By path: its mean, and there the derivatives of the coordinate's numerator.
  Eigen::ArrayXd levels_, rises_, bends_, by_value_, by_slope_;
  Vector walk_, noise_;  // the scores under the frame's pulls, and their noise
  Vector by_side_, by_score_, by_parameter_;
  ScoreSlopes score_slopes_;
};

}  // namespace pairkern
