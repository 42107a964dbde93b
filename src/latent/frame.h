// What a chart needs to know of the posterior: how well results pin each score.
#pragma once

#include <vector>

#include "latent/target.h"

namespace pairkern {

// By variable, in some typical states.
struct Frame {
  Eigen::ArrayXd information;    // of the results, about the score
  Eigen::ArrayXd slope, square;  // of strength by score, and the mean square
  Pulls pulls;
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

// A path between two jumps is cut into pieces, each about as long as results
// can resolve, and one score of each is a knot. Without drift, all are.
struct Knots {
  Knots() = default;
  Knots(const Frame& frame, const std::vector<char>& jumped);

  int size() const { return static_cast<int>(variable.size()); }
  // Of values at the knots, which have one to spare: straight between two, and
  // level beyond the outer ones.
  double at(int v, const Eigen::ArrayXd& values) const {
    const int k = before[v];
    return values[k] + along[v] * (values[k + 1] - values[k]);
  }

  std::vector<int> variable;
  std::vector<double> trust, norm;  // see Chart
  std::vector<int> before;          // by variable
  std::vector<double> along;

 private:
  void add(const Frame& frame, Span piece);
  void join(const Frame& frame, int left);
};

}  // namespace pairkern
