#include "compile/normals.h"

#include <algorithm>
#include <cmath>

#include "numerics/diffusion.h"
#include "numerics/linear.h"
#include "numerics/loops.h"
#include "numerics/special.h"

namespace pairkern {

// Plain nodes stand for the same scores as they do under drift.
ScoreGrid::ScoreGrid(const Grid& grid)
    : scores_(grid.focus().scale == 0
                  ? Scores(grid.size()).means
                  : Vector(grid.nodes().unaryExpr(&normal_quantile))),
      log_widths_(log_of(grid.weights()) + scores_.array().square() / 2),
      gaps_(grid.size()) {
  const Index last = grid.size() - 1;
  for (Index k = 0; k <= last; ++k) {
    const Index below = std::max<Index>(k - 1, 0);
    const Index above = std::min(k + 1, last);
    gaps_[k] =
        (scores_[above] - scores_[below]) / static_cast<double>(above - below);
  }
}

void ScoreGrid::masses(double mean, double variance, double* to,
                       double least) const {
  const Index size = scores_.size();
  const double* scores = scores_.data();
  mean = std::clamp(mean, scores[0], scores[size - 1]);
  const Index k =
      std::lower_bound(scores + 1, scores + size - 1, mean) - scores - 1;
  const double along = (mean - scores[k]) / (scores[k + 1] - scores[k]);
  const double gap = gaps_[k] + along * (gaps_[k + 1] - gaps_[k]);
  variance = std::max(variance, least * least * gap * gap);
  Eigen::Map<Eigen::ArrayXd> logs(to, size);
  logs = log_widths_.array() -
         (scores_.array() - mean).square() * (0.5 / variance);
  logs = (logs - logs.maxCoeff()).max(-25.0);
  loops<double>().exp(to, to, size);
  logs *= 1 / logs.sum();
}

std::vector<ScoreGrid> score_grids(const Resolution& resolution) {
  return {resolution.grids().begin(), resolution.grids().end()};
}

Matrix focused_masses(const Normals& normals, Resolution& resolution) {
  std::vector<ScoreGrid> grids = score_grids(resolution);
  Matrix masses(resolution.nodes(), normals.mean.size());
  for (int v = 0; v < masses.cols(); ++v) {
    for (int round = 0; round < 12; ++round) {
      const int grid = resolution.grid_of()[v];
      grids[grid].masses(normals.mean[v], normals.variance[v], &masses(0, v));
      if (round == 11 || !Resolution::too_sharp(masses.col(v))) break;
      resolution.assign(v, resolution.wanted(v, masses.col(v)));
      if (grids.size() < resolution.grids().size())
        grids.emplace_back(resolution.grids().back());
    }
  }
  return masses;
}

}  // namespace pairkern
