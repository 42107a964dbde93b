// The sides of a term's recipe.
#pragma once

#include "model/grid_term.h"

namespace pairkern {

inline Sums sums_in(const Recipe& recipe) {
  Sums sums;
  const Matrix& games = recipe.matrix("games");
  sums.games.assign(games.data(), games.data() + games.size());
  sums.first_member = recipe.variables("starts");
  sums.overall = recipe.variables("overall");
  sums.own = recipe.variables("own");
  sums.owner = recipe.variables("owner");
  sums.first_own = static_cast<int>(recipe["periods"]);
  sums.check();
  return sums;
}

}  // namespace pairkern
