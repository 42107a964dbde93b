// Normal distributions of scores, as masses on grids.
#pragma once

#include "compile/resolution.h"
#include "inference/sums.h"

namespace pairkern {

class ScoreGrid {
 public:
  explicit ScoreGrid(const Grid& grid);

  const Vector& scores() const { return scores_; }
  // One too narrow for the nodes, or beyond them, is changed until they see it.
  void masses(double mean, double variance, double* to) const;
  Vector masses(double mean, double variance) const;

 private:
  Vector scores_;
  Vector log_widths_;  // of each node's share of the scores
  Vector gaps_;        // between the scores of nodes
};

std::vector<ScoreGrid> score_grids(const Resolution& resolution);

// A column of masses for each, on the grids to which it moves `resolution`.
Matrix focused_masses(const Normals& normals, Resolution& resolution);

}  // namespace pairkern
