#include "model/kernels/spacing.h"

#include "numerics/loops.h"

namespace pairkern {

void Luck::add_cells(const Cells& cells) const {
  instruction_set().add_mixed_odds(
      {cells.first.value, cells.second.value, cells.count, 1 / unit(), share,
       gentleness, cells.win.value, cells.kept[0], cells.kept[1], cells.kept[2],
       cells.win.slope});
}

Luck::Slopes Luck::from_cells(const Cells& cells) const {
  from_gaps(cells);
  const auto all = [&](const double* own) { return view(own, cells.count); };
  const auto slopes = all(cells.win.slope);
  const auto gaps = all(cells.first.value) - all(cells.second.value);
  return Slopes((slopes * all(cells.kept[1])).sum() * share * (1 - share),
                (slopes * all(cells.kept[2])).sum() * gentleness *
                    (1 - gentleness)) -
         (slopes * all(cells.kept[0]) * gaps).sum() * log_unit_slopes();
}

void from_gaps(const Cells& cells) {
  const auto by_gap =
      view(cells.win.slope, cells.count) * view(cells.kept[0], cells.count);
  view(cells.first.slope, cells.count) += by_gap;
  view(cells.second.slope, cells.count) -= by_gap;
}

}  // namespace pairkern
