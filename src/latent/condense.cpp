#include "latent/condense.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"

namespace pairkern {
namespace {

// Gives a row the wins and losses, perhaps negative, that have this slope and
// curvature at these log odds.
void match(CellList& list, int row, double odds, double slope,
           double curvature) {
  const double chance = logistic(std::clamp(odds, -30.0, 30.0));
  const double games = curvature / (chance * (1 - chance));
  list.wins[row] = slope + games * chance;
  list.losses[row] = games - list.wins[row];
}

}  // namespace

// A cell's row has its mean covariates. What they vary by within cells bears on
// the effects alone, and goes into last cells of a side against itself.
CellList condensed(const CellList& list, CellOdds& odds, const Placed& sides) {
  const Index width = list.covariates.cols();
  const Vector effects = odds.model().effects();
  std::vector<Edge> pairs = list.sides;
  std::vector<Setting> settings(pairs.size() + width);
  pairs.resize(settings.size(), {0, 0});
  for (int c = 0; c < list.size(); ++c)
    settings[c] = {list.advantage[c], 0, list.format[c]};
  CellList brief(pairs, settings, Matrix::Zero(pairs.size(), width));
  std::copy(list.decided.begin(), list.decided.end(), brief.decided.begin());
  std::copy(list.drawn.begin(), list.drawn.end(), brief.drawn.begin());

  Vector gradient = Vector::Zero(width);
  Matrix curvature = 1e-9 * Matrix::Identity(width, width);
  for (int c = 0; c < list.size(); ++c) {
    const Cells cell = odds.forward(list, {c, c + 1}, sides, sides);
    const double win = cell.win.value[0];
    const auto wins = view(&list.wins[list.first_row[c]], cell.rows);
    const auto games = wins + view(&list.losses[list.first_row[c]], cell.rows);
    const Array chances =
        1 / (1 + exp_of(-win - view(cell.shift.value, cell.rows)));
    const Vector slopes = wins - games * chances;
    const Vector bends = games * chances * (1 - chances) + 1e-12;
    const Vector mean = cell.covariates.transpose() * bends / bends.sum();
    const Matrix within = cell.covariates.rowwise() - mean.transpose();
    gradient += within.transpose() * slopes;
    curvature += within.transpose().lazyProduct(bends.asDiagonal() * within);
    brief.covariates.row(c) = mean;
    match(brief, c, win + mean.dot(effects), slopes.sum(), bends.sum());
  }
  // A row for each column of the curvature's Cholesky factor, so short that its
  // likelihood stays quadratic.
  for (Index k = 0; k < width; ++k) {
    constexpr double kShort = 1e-2;
    const double pivot = std::max(curvature(k, k), 1e-9);
    const Vector along = curvature.col(k) / pivot;
    const int row = list.size() + static_cast<int>(k);
    brief.covariates.row(row) = kShort * along;
    match(brief, row, kShort * along.dot(effects), gradient[k] / kShort,
          pivot / (kShort * kShort));
    gradient -= double{gradient[k]} * along;
    curvature -= pivot * along * along.transpose();
  }
  return brief;
}

}  // namespace pairkern
