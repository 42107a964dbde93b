// The log likelihood of pooled results, and its derivatives.
#pragma once

#include <functional>
#include <vector>

#include "latent/odds.h"

namespace pairkern {

// The slopes by each cell's `win` and `draw` at some point. Where they are
// taken away, the gradient changes near that point as it would if the results
// had been just as expected. That curvature, Gauss's, is never negative.
struct Residuals {
  std::vector<double> win, draw;
  Array orders;  // by the logarithms of their weights
};

// Gauss's curvature by the scores of a cell's two sides.
struct Curvature {
  double first, second, both;
};

class Results {
 public:
  explicit Results(const CellOdds& odds) : odds_(odds) {}

  CellOdds& odds() { return odds_; }
  const CellOdds& odds() const { return odds_; }
  // Whether the number of draws counts, or only who won the other games.
  void hear_draws(bool heard) { draws_heard_ = heard; }

  // Of some cells. Unless that is null, `by_cell` gets each one's share.
  double value(const CellList& list, Span span, const Placed& sides,
               double* by_cell = nullptr);

  // Of all. Adds to the slopes by the sides' strengths, makes them those by
  // their scores, and adds to the `gradient`.
  // Returns the value only if that is asked for. `residuals` that are empty
  // are filled.
  double differentiate(const CellList& list, const Placed& sides, bool valued,
                       Vector& by_side, Vector& gradient,
                       Residuals* residuals = nullptr);

  // Calls visit(span, slopes, values) for runs of cells, with a column of
  // slopes for each channel of the offsets, and if they are `valued`, the
  // cells' log likelihoods.
  void by_offsets(
      const CellList& list, const Placed& sides, bool valued,
      const std::function<void(Span, const double*, const double*)>& visit);

  std::vector<Curvature> curvatures(const CellList& list, const Placed& sides);

 private:
  // Calls visit(span) for runs of cells that are few enough for the cache.
  template <class Visit>
  static void for_runs(const CellList& list, Span span, const Visit& visit);
  // Fills the slopes of `win`, `draw` and `shift`, and if they are `valued`,
  // the cells' log likelihoods in `values_`.
  void apply_law(const CellList& list, Span span, Cells& cells, bool valued);
  void add_margins(const CellList& list, Span span, Cells& cells);
  Cells both_ways(const CellList& list, Span span, const Placed& first,
                  const Placed& second, bool valued, Vector& gradient,
                  Residuals* residuals);

  CellOdds odds_;
  bool draws_heard_ = true;
  Vector values_, row_values_, by_margins_;
};

}  // namespace pairkern
