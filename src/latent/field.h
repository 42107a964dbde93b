// Who plays whom: all that chains share and that never changes.
#pragma once

#include <cmath>
#include <vector>

#include "latent/design.h"
#include "latent/order_list.h"
#include "model/model.h"

namespace pairkern {

// The variables are the scores: those of the players' periods, and then the
// lasting ones of any sums.
struct Field {
  Field(const Model& model, const MatchColumns& matches, int sides,
        std::vector<Block> blocks, OrderList given, const Runtime& runtime);

  int path_count() const { return static_cast<int>(paths.size()); }
  // The cells in `own` of some variables.
  Span cells_of(Span variables) const {
    return {first_cell[variables.begin], first_cell[variables.end]};
  }

  int sides, variables;
  CellList cells;
  std::vector<Span> paths;  // a lasting score has one of its own
  std::vector<int> path;    // by variable
  std::vector<int> player;  // by variable: its own path, or its owner's
  Buckets sides_of;         // by variable, the sides that it is part of
  std::vector<int> first_cell{0};
  CellList own;     // each variable's cells in turn
  int players = 0;  // whose paths come first
  Design design;
  OrderList orders;
  std::vector<Edge> pairs;  // the sides of each cell, and of each order's links

 private:
  std::vector<int> list_own(const Model& model, const Runtime& runtime);
};

// Calls visit(variable, weight) for each addend of a side's score. Without
// sums, a side is the variable of its number.
template <class Visit>
void for_addends(const Sums* sums, int side, const Visit& visit) {
  if (sums == nullptr) return visit(side, 1.0);
  const Span members = sums->members(side);
  const double scale = members.size() > 1 ? 1 / std::sqrt(members.size()) : 1;
  for (int m = members.begin; m < members.end; ++m) {
    visit(sums->overall[m], scale * (sums->own[m] < 0 ? 1 : sums->shared));
    if (sums->own[m] >= 0) visit(sums->own[m], scale * sums->apart);
  }
}

}  // namespace pairkern
