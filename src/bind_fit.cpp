// Fitting, for R.
#include "convert.h"
#include "fit/fit.h"
#include "fit/replay.h"
#include "policy.h"

namespace pairkern {
namespace {

using Rcpp::Named;

// Variable v resumes from column `column[v]` of an earlier posterior, if any.
void resume(const Rcpp::List& start, Posterior& posterior,
            const Runtime& runtime) {
  if (Sides* sides = posterior.sides()) {
    sides->resume(as_sites(start["sites"], posterior.league().variables));
    return;
  }
  const Marginals earlier(start["posterior"]);
  const Rcpp::IntegerVector column = start["column"];
  SEXP likelihoods = start["likelihoods"];
  const Eigen::Map<Matrix> kept =
      likelihoods == R_NilValue ? earlier.masses : view_matrix(likelihoods);
  if (column.size() != posterior.league().variables ||
      kept.rows() != posterior.resolution().nodes() ||
      kept.size() != earlier.masses.size()) {
    Rcpp::stop("the earlier fit has other sizes");
  }
  for (int v = 0; v < column.size(); ++v) {
    runtime.poll_at(v);
    if (column[v] == NA_INTEGER) continue;
    const int c = as_count(column[v], "a column", 1, kept.cols()) - 1;
    const Grid& grid = earlier.grids[earlier.grid_of(c)];
    posterior.resume(v, grid.focus(),
                     likelihoods == R_NilValue
                         ? Vector(kept.col(c).cwiseQuotient(grid.weights()))
                         : Vector(kept.col(c)));
  }
}

// Under sums, the marginals are of the latent scores, and rough.
Rcpp::List sides_to_r(const Sides& sides, int nodes) {
  const Normals& latent = sides.latent();
  const Resolution plain(static_cast<int>(latent.mean.size()), nodes);
  const ScoreGrid grid(plain.grids()[0]);
  Rcpp::NumericMatrix masses(nodes, static_cast<int>(latent.mean.size()));
  for (int v = 0; v < masses.ncol(); ++v)
    grid.masses(latent.mean[v], latent.variance[v], &masses(0, v));
  Matrix sites(2, sides.sites().shift.size());
  sites.row(0) = sides.sites().precision;
  sites.row(1) = sides.sites().shift;
  Rcpp::List marginals = marginals_to_r(masses, plain);
  marginals["sites"] = matrix_to_r(sites);
  return marginals;
}

Rcpp::List posterior_to_r(Posterior& posterior, bool with_likelihoods) {
  const Resolution& resolution = posterior.resolution();
  if (Sides* sides = posterior.sides())
    return sides_to_r(*sides, resolution.nodes());
  const int variables = posterior.league().variables;
  Rcpp::NumericMatrix masses(resolution.nodes(), variables);
  Rcpp::NumericMatrix likelihoods(resolution.nodes(),
                                  with_likelihoods ? variables : 0);
  for (int v = 0; v < variables; ++v) {
    view_matrix(masses).col(v) = posterior.propagation().marginal(v);
  }
  for (int v = 0; v < likelihoods.cols(); ++v) {
    view_matrix(likelihoods).col(v) = posterior.propagation().likelihood(v);
  }
  Rcpp::List marginals = marginals_to_r(masses, resolution);
  marginals["likelihoods"] = likelihoods;
  return marginals;
}

// By period.
std::vector<int> groups_of(const Model& model, const Graph& graph,
                           const Runtime& runtime) {
  const Sums* sums = model.sums();
  if (sums == nullptr)
    return connected_groups(graph.variables(), graph.edges(), runtime);
  std::vector<Edge> edges;
  const auto lead = [&](int s) { return sums->overall[sums->first_member[s]]; };
  for (const auto [first, second] : graph.edges()) {
    for (const int s : {first, second}) {
      for (int m = sums->first_member[s]; m < sums->first_member[s + 1]; ++m)
        edges.push_back({lead(first), sums->overall[m]});
    }
  }
  const std::vector<Pull> pulls = model.pulls(sums->variables());
  for (int v = 1; v < sums->first_own; ++v) {
    if (pulls[v].follows) edges.push_back({v - 1, v});
  }
  return connected_groups(sums->first_own, edges, runtime);
}

Rcpp::List statistics_to_r(const FitResult& result, Posterior& posterior) {
  const League& league = posterior.league();
  return Rcpp::List::create(
      Named("log_evidence") = result.evidence,
      Named("penalty") = result.penalty, Named("steps") = result.steps,
      Named("sweeps") = posterior.propagation().sweeps(),
      Named("em_converged") = result.em_converged,
      Named("message_change") = result.message_change,
      Named("inflation") = result.inflation,
      Named("unresolved") = result.unresolved,
      Named("pairs") = static_cast<double>(league.edges.size()),
      Named("most_games") = league.most_games);
}

}  // namespace
}  // namespace pairkern

// Over the memory limit, it calls `refuse` with the bytes and the factors.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit(const Rcpp::List& games, const Rcpp::List& model,
                   const Rcpp::List& options, SEXP start, SEXP progress,
                   const Rcpp::Function& refuse) {
  using namespace pairkern;
  RRuntime runtime(as_count(options["threads"], "threads"), progress);
  runtime.report("Preparing");
  Model fitted = as_model(model);
  League league = as_league(games, fitted, runtime);
  try {
    Posterior posterior(league, fitted,
                        {as_nodes(options["nodes"]), options["adaptive"],
                         options["single_from"], options["memory"]},
                        runtime);
    const Graph& graph = posterior.graph();
    if (graph.edge_count() < policy("least_threaded_edges"))
      runtime.work_alone();
    if (start != R_NilValue) resume(start, posterior, runtime);
    posterior.regrid();
    const FitResult result =
        fit(posterior, fitted,
            {options["search"], start != R_NilValue,
             as_count(options["steps"], "steps", 1), options["tolerance"],
             options["message_tolerance"], options["diagnose"]},
            runtime);
    return Rcpp::List::create(
        Named("posterior") = posterior_to_r(posterior, options["likelihoods"]),
        Named("terms") = terms_to_r(fitted),
        Named("covariance") = matrix_to_r(result.covariance),
        Named("statistics") = statistics_to_r(result, posterior),
        Named("group") = groups_of(fitted, graph, runtime));
  } catch (const TooLarge& refusal) {
    refuse(refusal.bytes, refusal.factors);
    throw;
  }
}

// A column of masses for each period from day `from` on; see fit/replay.h.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_replay(const Rcpp::List& games, const Rcpp::List& model,
                      const Rcpp::List& options, SEXP days, double from,
                      SEXP progress, const Rcpp::Function& refuse) {
  using namespace pairkern;
  const RRuntime runtime(1, progress);
  const Model given = as_model(model);
  League league = as_league(games, given, runtime);
  const Vector day = view_vector(days, league.variables);
  if (given.sums() != nullptr || !day.allFinite()) Rcpp::stop("damaged periods");
  try {
    Posterior posterior(league, given,
                        {as_nodes(options["nodes"]), false,
                         options["single_from"], options["memory"]},
                        runtime);
    const Rcpp::NumericMatrix masses(posterior.resolution().nodes(),
                                     league.variables);
    Eigen::Map<Matrix> view = view_matrix(masses);
    replay(posterior, given, day, from, runtime, view);
    return marginals_to_r(masses, posterior.resolution());
  } catch (const TooLarge& refusal) {
    refuse(refusal.bytes, refusal.factors);
    throw;
  }
}

// [[Rcpp::export(rng = false)]]
int cpp_processors() { return pairkern::processors(); }
