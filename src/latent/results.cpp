#include "latent/results.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/loops.h"

namespace pairkern {

template <class Visit>
void Results::for_runs(const CellList& list, Span span, const Visit& visit) {
  constexpr int kRows = 256;
  for (int begin = span.begin; begin < span.end;) {
    const int* from = list.first_row.data() + begin;
    const auto end = static_cast<int>(
        std::lower_bound(from + 1, from + std::min(kRows, span.end - begin),
                         *from + kRows) -
        list.first_row.data());
    visit(Span{std::exchange(begin, end), end});
  }
}

// The law of model/outcomes/law.h, to which a test holds this copy.
void Results::apply_law(const CellList& list, Span span, Cells& cells,
                        bool valued) {
  const int first = list.first_row[span.begin];
  const int* ends = list.first_row.data() + span.begin + 1;
  if (row_values_.size() < cells.rows + kSpareCells) {
    row_values_.setZero(cells.rows + kSpareCells);
    values_ = row_values_;
  }
  double* odds = cells.shift.value;
  const bool single = cells.rows == cells.count;  // a row to each cell
  if (single) view(odds, cells.count) += view(cells.win.value, cells.count);
  for (int c = 0, r = 0; !single && c < cells.count; ++c) {
    for (const double win = cells.win.value[c]; r < ends[c] - first; ++r)
      odds[r] += win;
  }
  instruction_set().logistic({odds, &list.wins[first], &list.losses[first],
                              cells.rows, valued ? row_values_.data() : nullptr,
                              cells.shift.slope});
  if (odds_.model().margins() != nullptr) add_margins(list, span, cells);
  const auto total = [&](const double* by_row, double* by_cell) {
    if (single) return void(std::copy_n(by_row, cells.count, by_cell));
    for (int c = 0, r = 0; c < cells.count; r = ends[c++] - first)
      by_cell[c] = view(by_row + r, ends[c] - first - r).sum();
  };
  total(cells.shift.slope, cells.win.slope);
  if (valued) total(row_values_.data(), values_.data());
  if (!odds_.has_draws()) return;
  if (!draws_heard_) return void(std::fill_n(cells.draw.slope, cells.count, 0));
  instruction_set().add_drawn(
      {cells.win.value, cells.draw.value, &list.drawn[span.begin],
       &list.decided[span.begin], cells.count,
       valued ? values_.data() : nullptr, cells.win.slope, cells.draw.slope,
       cells.first.slope});
}

void Results::add_margins(const CellList& list, Span span, Cells& cells) {
  const Margins& margins = *odds_.model().margins();
  by_margins_.setZero(2 * margins.levels());
  cells.by_margins = by_margins_.data();
  const int begin = list.first_sized[span.begin];
  Eigen::ArrayXd odds(list.first_sized[span.end] - begin);
  if (odds.size() == 0) return;
  const auto for_sized = [&](const auto& visit) {
    for (int c = span.begin, i = begin; c < span.end; ++c) {
      const int first = list.first_row[c] - list.first_row[span.begin];
      for (; i < list.first_sized[c + 1]; ++i)
        visit(i - begin, first + list.sized.row[i], list.sized.sign[i]);
    }
  };
  for_sized([&](int i, int row, double sign) {
    odds[i] = sign * cells.shift.value[row];
  });
  const Eigen::ArrayXd values =
      margins.differentiate(odds, &list.sized.level[begin],
                            &list.sized.times[begin], by_margins_.data());
  for_sized([&](int i, int row, double sign) {
    cells.shift.slope[row] += sign * odds[i];
    row_values_[row] += values[i];
  });
}

double Results::value(const CellList& list, Span span, const Placed& sides,
                      double* by_cell) {
  double total = 0;
  for_runs(list, span, [&](Span run) {
    Cells cells = odds_.forward(list, run, sides, sides);
    apply_law(list, run, cells, true);
    total += values_.head(run.size()).sum();
    if (by_cell != nullptr)
      std::copy_n(values_.data(), run.size(), by_cell + run.begin - span.begin);
  });
  return total;
}

Cells Results::both_ways(const CellList& list, Span span, const Placed& first,
                         const Placed& second, bool valued, Vector& gradient,
                         Residuals* residuals) {
  Cells cells = odds_.forward(list, span, first, second);
  apply_law(list, span, cells, valued);
  if (residuals != nullptr) {
    for (const auto& [slopes, kept] :
         {std::pair(cells.win.slope, &residuals->win),
          std::pair(cells.draw.slope, &residuals->draw)}) {
      if (static_cast<int>(kept->size()) < span.end)
        kept->insert(kept->end(), slopes, slopes + cells.count);
      view(slopes, cells.count) -= view(&(*kept)[span.begin], cells.count);
    }
  }
  odds_.backward(cells, gradient);
  odds_.from_offsets(cells, gradient);
  return cells;
}

double Results::differentiate(const CellList& list, const Placed& sides,
                              bool valued, Vector& by_side, Vector& gradient,
                              Residuals* residuals) {
  double total = 0;
  for_runs(list, {0, list.size()}, [&](Span run) {
    const Cells cells =
        both_ways(list, run, sides, sides, valued, gradient, residuals);
    if (valued) total += values_.head(run.size()).sum();
    const Edge* pairs = &list.sides[run.begin];
    for (int c = 0; c < cells.count; ++c) {
      by_side[pairs[c].first] += cells.first.slope[c];
      by_side[pairs[c].second] += cells.second.slope[c];
    }
  });
  odds_.spacing().from_strengths(sides.score.data(), by_side.data(), nullptr,
                                 static_cast<int>(by_side.size()),
                                 gradient.data());
  by_side.array() *= sides.strength_per_score.array();
  return total;
}

void Results::by_offsets(
    const CellList& list, const Placed& sides, bool valued,
    const std::function<void(Span, const double*, const double*)>& visit) {
  Vector unused = odds_.new_gradient();
  for_runs(list, {0, list.size()}, [&](Span run) {
    Cells cells = odds_.forward(list, run, sides, sides);
    apply_law(list, run, cells, valued);
    odds_.backward(cells, unused);
    visit(run, cells.offsets.slopes, values_.data());
  });
}

std::vector<Curvature> Results::curvatures(const CellList& list,
                                           const Placed& sides) {
  constexpr double kNudge = 1e-6;
  Placed nudged;
  odds_.place(sides.score.array() + kNudge, nudged);
  std::vector<Curvature> found(list.size());
  Residuals residuals;
  Vector unused = odds_.new_gradient();
  for_runs(list, {0, list.size()}, [&](Span run) {
    const auto pass = [&](const Placed& first, const Placed& second) {
      return both_ways(list, run, first, second, false, unused, &residuals);
    };
    const auto bend = [&](double slope, int side) {
      return -slope * sides.strength_per_score[side] / kNudge;
    };
    const Edge* pairs = &list.sides[run.begin];
    Curvature* own = &found[run.begin];
    pass(sides, sides);
    const Cells cells = pass(nudged, sides);
    for (int c = 0; c < cells.count; ++c) {
      own[c].first = std::max(0.0, bend(cells.first.slope[c], pairs[c].first));
      own[c].both = bend(cells.second.slope[c], pairs[c].second);
    }
    pass(sides, nudged);
    for (int c = 0; c < cells.count; ++c) {
      own[c].second =
          std::max(0.0, bend(cells.second.slope[c], pairs[c].second));
      const double most = std::sqrt(own[c].first * own[c].second);
      own[c].both = std::clamp(
          (own[c].both + bend(cells.first.slope[c], pairs[c].first)) / 2, -most,
          most);
    }
  });
  return found;
}

}  // namespace pairkern
