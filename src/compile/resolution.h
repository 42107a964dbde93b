// Resolution that follows the data: each variable has its own grid.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "numerics/grid.h"

namespace pairkern {

// Grids come from a lattice of scales and centres, so that players of like
// skill share one, and their pairs can still share factors.
class Resolution {
 public:
  // Every variable starts on grid 0, the plain one.
  Resolution(int variables, int nodes);

  int nodes() const { return static_cast<int>(grids_[0].size()); }
  const std::vector<Grid>& grids() const { return grids_; }
  const std::vector<int>& grid_of() const { return grid_of_; }
  const Grid& grid(int variable) const { return grids_[grid_of_[variable]]; }
  bool plain() const { return grids_.size() == 1; }

  void assign(int variable, Focus focus);
  // The focus that these masses call for, the present one if it serves.
  Focus wanted(int variable, const Vector& masses) const;
  // Forgets the grids that no variable uses, and renumbers the rest.
  void compact();

  // Whether the masses sit on too few nodes to describe a density.
  static bool too_sharp(const Vector& masses);

 private:
  std::vector<Grid> grids_;
  std::vector<int> grid_of_;
  std::map<std::pair<double, double>, int> index_;
};

}  // namespace pairkern
