// Fitting, for R.
#include <string>

#include "convert.h"
#include "fit/fit.h"

namespace pairkern {
namespace {

using Rcpp::Named;

// On smaller graphs threads would meet every few microseconds, and on a busy
// machine each meeting can wait for a whole time slice.
constexpr double kLeastThreadedEdges = 50000;

Chains as_chains(const Rcpp::List& chains) {
  const Rcpp::IntegerVector from = chains["from"];
  const Rcpp::IntegerVector to = chains["to"];
  const Rcpp::IntegerVector entrants = chains["entrants"];
  Chains result;
  for (R_xlen_t s = 0; s < from.size(); ++s) {
    result.steps.push_back({from[s] - 1, to[s] - 1});
  }
  result.years = Rcpp::as<std::vector<double>>(chains["years"]);
  result.span = chains["span"];
  for (const int v : entrants) result.entrants.push_back(v - 1);
  return result;
}

FitOptions as_fit_options(const Rcpp::List& options, bool resumed) {
  const std::string name = options["start"];
  Start start = name == "neural" ? Start::kNeural : Start::kGiven;
  if (name == "chebyshev") start = Start::kChebyshev;
  return {start,
          options["degree"],
          options["strength"],
          Rcpp::as<std::uint32_t>(options["seed"]),
          resumed,
          options["steps"],
          options["tolerance"],
          options["message_tolerance"],
          options["diagnose"]};
}

// Variable v resumes from column `column[v]` of an earlier posterior, if any.
void resume(const Rcpp::List& start, Posterior& posterior,
            const Runtime& runtime) {
  const Marginals earlier(start["posterior"]);
  const Rcpp::IntegerVector column = start["column"];
  SEXP likelihoods = start["likelihoods"];
  for (int v = 0; v < column.size(); ++v) {
    runtime.poll_at(v);
    if (column[v] == NA_INTEGER) continue;
    const int c = column[v] - 1;
    const Grid& grid = earlier.grids[earlier.grid_of(c)];
    posterior.resume(
        v, grid.focus(),
        likelihoods == R_NilValue
            ? Vector(earlier.masses.col(c).cwiseQuotient(grid.weights()))
            : Vector(view_matrix(likelihoods).col(c)));
  }
}

Rcpp::List posterior_to_r(Posterior& posterior, bool with_likelihoods) {
  const Resolution& resolution = posterior.resolution();
  const int variables = posterior.league().variables;
  Rcpp::NumericMatrix masses(resolution.nodes(), variables);
  Rcpp::NumericMatrix likelihoods(resolution.nodes(),
                                  with_likelihoods ? variables : 0);
  Rcpp::IntegerVector grid(variables);
  for (int v = 0; v < variables; ++v) {
    view_matrix(masses).col(v) = posterior.propagation().marginal(v);
    grid[v] = resolution.grid_of()[v] + 1;
  }
  for (int v = 0; v < likelihoods.cols(); ++v) {
    view_matrix(likelihoods).col(v) = posterior.propagation().likelihood(v);
  }
  Matrix foci(2, resolution.grids().size());
  for (Index g = 0; g < foci.cols(); ++g) {
    const Focus focus = resolution.grids()[g].focus();
    foci.col(g) << focus.centre, focus.scale;
  }
  return Rcpp::List::create(Named("masses") = masses, Named("grid") = grid,
                            Named("foci") = matrix_to_r(foci),
                            Named("likelihoods") = likelihoods);
}

Rcpp::List result_to_r(const FitResult& result, const Model& model,
                       Posterior& posterior, bool with_likelihoods,
                       const Runtime& runtime) {
  const League& league = posterior.league();
  double most_games = 0;
  for (const Record& record : league.records) {
    most_games = std::max(most_games, games_in(record));
  }
  return Rcpp::List::create(
      Named("posterior") = posterior_to_r(posterior, with_likelihoods),
      Named("parameters") = to_r(model.kernel->parameters()),
      Named("draw") = matrix_to_r(model.draw.coefficients()),
      Named("advantage") = model.advantage,
      Named("advantage_se") = result.advantage_se,
      Named("drift") = Rcpp::List::create(
          Named("rate") = model.drift.rate, Named("jumps") = model.drift.jumps,
          Named("entry_mean") = model.drift.entry_mean,
          Named("entry_sd") = model.drift.entry_sd),
      Named("log_evidence") = result.evidence,
      Named("penalty") = result.penalty, Named("steps") = result.steps,
      Named("sweeps") = posterior.propagation().sweeps(),
      Named("em_converged") = result.em_converged,
      Named("message_change") = result.message_change,
      Named("inflation") = result.inflation,
      Named("unresolved") = result.unresolved,
      Named("pairs") = static_cast<double>(league.edges.size()),
      Named("most_games") = most_games,
      Named("group") = connected_groups(league.variables,
                                        posterior.graph().edges(), runtime));
}

}  // namespace
}  // namespace pairkern

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit(const Rcpp::List& games, const Rcpp::List& chains,
                   const Rcpp::List& model, const Rcpp::List& options,
                   SEXP start, SEXP progress) {
  using namespace pairkern;
  RRuntime runtime(options["threads"], progress);
  runtime.report("Preparing");
  const League league = as_league(games, runtime);
  const Chains steps = as_chains(chains);
  Model fitted = as_model(model);
  const Rcpp::LogicalVector free = options["free"];
  fitted.free = {free["kernel"] != 0, free["draw"] != 0, free["advantage"] != 0,
                 free["rate"] != 0,   free.size() > 5,   free["entry"] != 0};
  const auto edges =
      static_cast<double>(league.edges.size() + steps.steps.size());
  if (edges < kLeastThreadedEdges) runtime.work_alone();
  const bool single = edges >= Rcpp::as<double>(options["single_from"]);
  try {
    Posterior posterior(
        league, steps,
        {options["nodes"], options["adaptive"], single, options["memory"]},
        runtime);
    if (start != R_NilValue) resume(start, posterior, runtime);
    posterior.regrid();
    const FitResult result =
        fit(posterior, fitted, as_fit_options(options, start != R_NilValue),
            runtime);
    return result_to_r(result, fitted, posterior, options["likelihoods"],
                       runtime);
  } catch (const TooLarge& refusal) {
    return Rcpp::List::create(Rcpp::Named("bytes") = refusal.bytes,
                              Rcpp::Named("factors") = refusal.factors);
  }
}
