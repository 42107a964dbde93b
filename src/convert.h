// Conversions between R's objects and the library's, shared by the bindings.
#pragma once

#include <Rcpp/Lightest>

#include <chrono>
#include <vector>

#include "fit/league.h"
#include "fit/model.h"
#include "numerics/grid.h"
#include "numerics/runtime.h"

namespace pairkern {

// Lets R interrupt, and tells `progress`, an R function or NULL, the stage.
class RRuntime final : public Runtime {
 public:
  explicit RRuntime(int threads = 1, SEXP progress = R_NilValue);
  void poll() const override;
  void report(const char* stage) const override;

 private:
  SEXP progress_;
  mutable const char* stage_ = nullptr;
  mutable std::chrono::steady_clock::time_point next_;
};

// Views of R's own storage, which must hold doubles.
Eigen::Map<Vector> view_vector(SEXP x);
Eigen::Map<Matrix> view_matrix(SEXP x);
Rcpp::NumericVector to_r(const Vector& x);
Rcpp::NumericMatrix matrix_to_r(const Matrix& x);

// The lists that R/engine.R builds.
Model as_model(const Rcpp::List& model);
Drift as_drift(const Rcpp::List& drift);
League as_league(const Rcpp::List& games, const Runtime& runtime);

// Marginals: a column of `masses` for each variable, on the grid whose focus is
// that column of `foci` which `grid` names.
struct Marginals {
  explicit Marginals(const Rcpp::List& posterior);
  int grid_of(Index variable) const { return grid[variable] - 1; }

  Eigen::Map<Matrix> masses;
  const int* grid;
  std::vector<Grid> grids;
};

}  // namespace pairkern
