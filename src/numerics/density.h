// A continuous distribution on [0, 1], from its masses on a grid.
#pragma once

#include "numerics/eigen.h"
#include "numerics/grid.h"

namespace pairkern {

// Serves every distribution on one grid. The log density is interpolated
// between the nodes, so the density is positive and a bell keeps its shape.
class Density {
 public:
  explicit Density(const Grid& grid);

  void set(const Vector& masses);
  double quantile(double probability) const;
  Vector at(const Vector& skills) const;

 private:
  void set_ceilings();

  Grid grid_;
  Stencil to_cells_;
  Vector cell_starts_, cell_widths_;
  Vector log_density_;  // at the nodes
  Vector ceilings_;     // of the log density, in each gap between nodes
  Vector cumulative_;   // at the upper edges of the cells
};

}  // namespace pairkern
