// Normal distributions of scores, as masses on grids.
#pragma once

#include "compile/resolution.h"
#include "inference/sums.h"

namespace pairkern {

class ScoreGrid {
 public:
  explicit ScoreGrid(const Grid& grid);

  const Vector& scores() const { return scores_; }
  // The mean is held within the nodes, and the deviation to at `least` so many
  // gaps between them.
  void masses(double mean, double variance, double* to,
              double least = 0.5) const;

 private:
  Vector scores_;
  Vector log_widths_;  // of each node's share of the scores
  Vector gaps_;        // between the scores of nodes, at each
};

std::vector<ScoreGrid> score_grids(const Resolution& resolution);

// A column of masses for each, on the grids to which it moves `resolution`.
Matrix focused_masses(const Normals& normals, Resolution& resolution);

}  // namespace pairkern
