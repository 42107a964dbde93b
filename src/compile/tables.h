// The bridge between kernels, which live on one table of skills, and
// factors, which live on the grids of two variables.
#pragma once

#include <set>
#include <vector>

#include "compile/league.h"
#include "model/model.h"
#include "numerics/grid.h"

namespace pairkern {

// While every grid is plain, the table's nodes are the grids' own. Otherwise it
// has four times as many, and factors interpolate it.
class Tables {
 public:
  explicit Tables(const std::vector<Grid>& grids);

  const Vector& nodes() const { return nodes_; }

  // Prepares the outcomes that are `wanted` and that the model allows, with
  // their shifts raised by `nudge`.
  void load(const Model& model, const std::set<Outcome>& wanted,
            double nudge = 0);
  // From the table to one grid for the rows and another for the columns.
  Array between(const Array& table, int rows, int columns) const;
  // The log probability of a record, with rows on one grid and columns on
  // another.
  Matrix log_factor(const Record& record, int rows, int columns) const;

  // Sums pair marginals into outcome counts on the table: the adjoint of
  // log_factor(). It is quickest when calls come sorted by `rows`.
  class Counter {
   public:
    explicit Counter(const Tables& tables) : tables_(&tables) {}
    void add(const Record& record, int rows, int columns, const Matrix& masses);
    void add_to(OutcomeTables& counts);

   private:
    void flush();

    const Tables* tables_;
    int rows_ = 0;
    Matrix spread_;
    OutcomeTables on_plain_;    // rows on their grid, columns on the plain one
    OutcomeTables pending_;     // rows still on their grid
    OutcomeTables transposed_;  // all on the table
  };

 private:
  bool plain() const { return stencils_.empty(); }

  Vector nodes_;
  std::vector<Stencil> stencils_;
  // With rows on each grid, and columns on the table or on the plain grid, as
  // most are.
  std::vector<OutcomeTables> logs_, plain_logs_;
};

}  // namespace pairkern
