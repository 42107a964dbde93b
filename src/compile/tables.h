// The bridge between kernels, which live on one table of skills, and
// factors, which live on the grids of two variables.
#pragma once

#include <map>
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
    // By the grid of the columns, where it or that of the rows is plain.
    std::map<int, OutcomeTables> gathered_;
    OutcomeTables pending_;     // rows still on their grid
    OutcomeTables transposed_;  // all on the table
  };

 private:
  bool plain() const { return stencils_.empty(); }
  Matrix steep_factor(const Record& record, int rows, int columns) const;

  Vector nodes_;
  std::vector<Stencil> stencils_;
  // Most pairs have a plain grid, and for those the tables are kept ready. The
  // rest still have their columns on the table.
  struct Logs {
    OutcomeTables by_plain, plain_by, by_table;
  };
  std::vector<Logs> logs_;  // by grid
  OddsTables steep_;        // in their place, if the kernel is too steep
};

}  // namespace pairkern
