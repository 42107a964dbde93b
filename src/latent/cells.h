// Matches, pooled: a cell for each two sides in one setting, and within it a
// row for each distinct set of covariates.
#pragma once

#include <vector>

#include "compile/league.h"
#include "inference/pulls.h"

namespace pairkern {

class CellList {
 public:
  CellList(const MatchColumns& matches, int sides, const Runtime& runtime);
  // Some cells of another list, in this order.
  CellList(const CellList& all, const std::vector<int>& cells);
  // Fixtures, with a row each.
  CellList(const std::vector<Edge>& pairs, const std::vector<Setting>& settings,
           Matrix covariates);

  int size() const { return static_cast<int>(sides.size()); }
  Span rows(Span cells) const {
    return {first_row[cells.begin], first_row[cells.end]};
  }

  // The counts have kSpareCells of room beyond the last.
  std::vector<Edge> sides;
  std::vector<float> advantage;
  std::vector<int> format;
  std::vector<double> decided, drawn;

  // By cell: if it was pooled, one of its matches, which is `turned` if its
  // sides are the other way round; and if it was copied, from which cell.
  struct Source {
    int match;
    bool turned;
  };
  std::vector<Source> sources;
  std::vector<int> origins;

  std::vector<int> first_row{0};  // by cell, and the end
  std::vector<double> wins, losses;
  Matrix covariates;

  // The decided games whose margins are known. The winner is the first side if
  // `sign` is 1, and `row` counts from the cell's first.
  std::vector<int> first_sized{0};
  struct Sized {
    std::vector<int> row, level;
    std::vector<double> sign, times;
  } sized;

 private:
  void add_cell(Edge pair, Setting setting);
  void add_row();
  void add_sized(int level, double sign, double times);
  void pad();
};

}  // namespace pairkern
