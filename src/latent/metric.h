// A normal approximation to the posterior in a chart, as the linear map that
// whitens it.
#pragma once

#include <memory>
#include <vector>

#include "latent/chart.h"
#include "numerics/sparse_factor.h"

namespace pairkern {

// The entries of the scores' precision that are kept: all of them if the factor
// stays sparse, and otherwise a block for each player.
class Pattern {
 public:
  explicit Pattern(const Target& target);

  bool whole() const { return whole_; }
  // Of the results and the first scores, at the target's state. Each call gives
  // the same places in the same order.
  std::vector<Entry> entries(const Target& target, const Vector& stretches,
                             const std::vector<Curvature>& curvatures) const;
  // With the steps of the paths added.
  std::shared_ptr<const SparseFactor> factor(
      std::vector<Entry> entries, const Frame& frame,
      const std::vector<char>& jumped) const;

 private:
  bool whole_ = true;
  std::vector<int> order_;
};

// Gauss's curvature, summed over some states.
struct Precision {
  // Of the state of the target.
  void add(const Pattern& pattern, Target& target, const Frame& frame,
           const std::vector<Curvature>& curvatures,
           const std::set<Role>& moving);
  void add(Precision other);

  std::vector<Entry> entries;
  Matrix columns;  // of the parameters
  int count = 0;
};

// Copies share all that is large, and may each follow their own jumps.
class Metric {
 public:
  Metric(const Pattern& pattern, const Frame& frame, Precision precision);

  void set_jumps(const std::vector<char>& jumped);
  // From a gradient by the coordinates to one by standard normal numbers.
  void whiten(Vector& gradient) const;
  // From those numbers to a change in the coordinates.
  void colour(Vector& numbers) const;
  // The multiplications that those two take.
  double cost() const;
  // Of the factor of the scores' precision.
  double log_determinant() const { return factor_->log_determinant(); }

 private:
  struct Shared {
    std::vector<Entry> entries;
    // How the scores' coordinates follow each parameter.
    Eigen::MatrixXf response;
    Matrix root;  // of the parameters' covariance, upper triangular
  };

  const Pattern* pattern_;
  const Frame* frame_;
  std::shared_ptr<const Shared> shared_;
  std::shared_ptr<const SparseFactor> factor_;
  std::vector<char> jumped_;
};

}  // namespace pairkern
