// Conversions between R's objects and the library's, shared by the bindings.
// Whatever R passes, a size or a position that makes no sense is refused here.
#pragma once

#include <Rcpp/Lightest>

#include <chrono>
#include <climits>
#include <functional>
#include <vector>

#include "compile/league.h"
#include "compile/resolution.h"
#include "latent/design.h"
#include "latent/order_list.h"
#include "model/model.h"
#include "numerics/density.h"
#include "numerics/diffusion.h"
#include "numerics/grid.h"
#include "numerics/runtime.h"

namespace pairkern {

// Lets R interrupt, and tells `progress`, an R function or NULL, the stage and
// the share of it that is done.
class RRuntime final : public Runtime {
 public:
  explicit RRuntime(int threads = 1, SEXP progress = R_NilValue);
  void poll() const override;
  void progress(const char* stage, double done) const override;

 private:
  SEXP progress_;
  mutable const char* stage_ = nullptr;
  mutable double done_ = -1;
  mutable std::chrono::steady_clock::time_point next_;
};

int as_count(double x, const char* what, int least = 0, int most = INT_MAX);
int as_nodes(double x);
// Views of R's own storage, of this size unless it is negative.
Eigen::Map<Vector> view_vector(SEXP x, Index size = -1);
Eigen::Map<Matrix> view_matrix(SEXP x);
// Positions from 1 to `most`.
const int* view_positions(SEXP x, Index size, Index most);
Rcpp::NumericVector to_r(const Vector& x);
// With names for its first columns.
Rcpp::NumericMatrix matrix_to_r(const Matrix& x,
                                const std::vector<const char*>& columns = {});

// The lists that R/fit-engine.R builds.
Model as_model(const Rcpp::List& terms);
// The values of the learned terms, by name.
Rcpp::List terms_to_r(const Model& model);
Motion as_motion(const Rcpp::List& drift);
MatchColumns as_matches(const Rcpp::List& games, const Model& model);
// The `offsets` of some games or fixtures, if they have any.
std::vector<Block> as_blocks(const Rcpp::List& games);
// Their `orders`, if they have any, between so many sides.
OrderList as_orders(const Rcpp::List& games, int sides, const Model& model,
                    const Runtime& runtime);
League as_league(const Rcpp::List& games, const Model& model,
                 const Runtime& runtime);

// Fixtures between columns, which count from 1.
struct Asked {
  Asked(const Rcpp::List& fixtures, Index columns, const Model& model);

  int size() const { return static_cast<int>(setting.size()); }

  std::vector<Setting> setting;
  Matrix covariates;  // empty where they are all 0
  const int* first;
  const int* second;
  std::set<Setting> sides;  // the settings, without their covariates
};

// Marginals: a column of `masses` for each variable, on the grid whose focus is
// that column of `foci` which `grid` names.
struct Marginals {
  explicit Marginals(const Rcpp::List& posterior);
  int grid_of(Index variable) const { return grid[variable] - 1; }

  Eigen::Map<Matrix> masses;
  const int* grid;
  std::vector<Grid> grids;
};

// Calls visit(density, variable) for each variable, grid by grid.
void for_densities(const Marginals& marginals,
                   const std::function<void(const Density&, int)>& visit);

Rcpp::List marginals_to_r(const Rcpp::NumericMatrix& masses,
                          const Resolution& resolution);
// From a column for each side, of its precision and its shift.
Sites as_sites(SEXP sites, int sides);

}  // namespace pairkern
