// Reading posteriors, for R.
#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <tuple>

#include "compile/normals.h"
#include "convert.h"
#include "fit/forecast.h"
#include "fit/history.h"
#include "inference/smoother.h"
#include "numerics/density.h"
#include "numerics/loops.h"

using namespace pairkern;

// The mean and standard deviation of each variable, by row.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_moments(const Rcpp::List& posterior) {
  const Marginals marginals(posterior);
  Matrix moments(marginals.masses.cols(), 2);
  for (Index v = 0; v < moments.rows(); ++v) {
    const Vector& x = marginals.grids[marginals.grid_of(v)].nodes();
    const auto masses = marginals.masses.col(v);
    const double mean = masses.dot(x);
    moments.row(v) << mean,
        std::sqrt(masses.dot((x.array() - mean).square().matrix()));
  }
  return matrix_to_r(moments, {"mean", "sd"});
}

// A column per grid.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_nodes(const Rcpp::List& posterior) {
  const Marginals marginals(posterior);
  Matrix nodes(marginals.masses.rows(), marginals.grids.size());
  for (Index g = 0; g < nodes.cols(); ++g)
    nodes.col(g) = marginals.grids[g].nodes();
  return matrix_to_r(nodes);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_quantiles(const Rcpp::List& posterior,
                                  SEXP probabilities) {
  const Marginals marginals(posterior);
  const Vector levels = view_vector(probabilities);
  Matrix quantiles(marginals.masses.cols(), levels.size());
  for_densities(marginals, [&](const Density& density, int v) {
    for (Index i = 0; i < levels.size(); ++i) {
      quantiles(v, i) = density.quantile(levels[i]);
    }
  });
  return matrix_to_r(quantiles);
}

// A column per variable.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_densities(const Rcpp::List& posterior, SEXP skills) {
  const Marginals marginals(posterior);
  const Vector x = view_vector(skills);
  Matrix densities(x.size(), marginals.masses.cols());
  for_densities(marginals, [&](const Density& density, int v) {
    densities.col(v) = density.at(x);
  });
  return matrix_to_r(densities);
}

// Normal scores as masses on plain nodes, a column each.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_normal_masses(double nodes, SEXP means, SEXP sds) {
  const Eigen::Map<Vector> mean = view_vector(means);
  const Eigen::Map<Vector> sd = view_vector(sds, mean.size());
  const ScoreGrid grid(Grid(as_nodes(nodes), {}));
  Matrix masses(as_nodes(nodes), mean.size());
  for (Index i = 0; i < mean.size(); ++i)
    grid.masses(mean[i], sd[i] * sd[i], &masses(0, i));
  return matrix_to_r(masses);
}

// The marginals of the `wanted` sides of a model's sums, given the sites of the
// others.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_side_marginals(const Rcpp::List& model, SEXP sites,
                              SEXP wanted) {
  const Model given = as_model(model);
  const Sums* sums = given.sums();
  if (sums == nullptr) Rcpp::stop("the model has no sums");
  const RRuntime runtime;
  Smoother smoother(*sums, given.pulls(sums->variables()), runtime);
  Sites heard = as_sites(sites, sums->sides());
  smoother.converge(heard, 1e-5, runtime);
  const Normals all = smoother.cavities();
  const int count = Rf_length(wanted);
  const int* side = view_positions(wanted, count, sums->sides());
  Normals normals{Vector(count), Vector(count)};
  for (int i = 0; i < count; ++i) {
    normals.mean[i] = all.mean[side[i] - 1];
    normals.variance[i] = all.variance[side[i] - 1];
  }
  if (!all.mean.allFinite()) Rcpp::stop("damaged sites");
  Resolution resolution(count, kBlock);
  const Matrix masses = focused_masses(normals, resolution);
  return marginals_to_r(matrix_to_r(masses), resolution);
}

// Masses for each player at each time, in years; `player` must be sorted. A
// player's periods are the columns after `last[player - 1]` up to
// `last[player]`. `priors` has the first masses of each one asked about.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_masses_at(const Rcpp::List& posterior,
                                  const Rcpp::List& periods,
                                  const Rcpp::List& drift, SEXP priors,
                                  SEXP players, SEXP years) {
  const RRuntime runtime;
  const Eigen::Map<Matrix> masses = Marginals(posterior).masses;
  const Index nodes = masses.rows();
  const Eigen::Map<Matrix> likelihoods(
      view_vector(posterior["likelihoods"], masses.size()).data(), nodes,
      masses.cols());
  const Eigen::Map<Vector> times = view_vector(periods["time"], masses.cols());
  const Eigen::Map<Vector> time = view_vector(years);
  const Index count = Rf_xlength(periods["last"]);
  const int* last = view_positions(periods["last"], count, masses.cols());
  const int* player = view_positions(players, time.size(), count);
  const Motion motion = as_motion(drift);
  Flow within(nodes, motion, runtime);
  Flow beyond(nodes, {motion.rate, motion.jumps}, runtime);
  Matrix result(nodes, time.size());
  std::unique_ptr<History> history;
  for (Index i = 0; i < time.size(); ++i) {
    runtime.poll();
    const int p = player[i] - 1;
    const int begin = p == 0 ? 0 : last[p - 1];
    const int end = as_count(last[p], "a last period", begin + 1);
    if (i > 0 && player[i] != player[i - 1]) history.reset();
    if (time[i] >= times[end - 1]) {
      result.col(i) =
          beyond.advance(masses.col(end - 1), time[i] - times[end - 1]);
      continue;
    }
    if (!history) {
      history = std::make_unique<History>(
          within,
          view_vector(priors, time.size() * nodes).segment(i * nodes, nodes),
          times.segment(begin, end - begin),
          likelihoods.middleCols(begin, end - begin));
    }
    const double before = std::max(0.0, times[begin] - time[i]);
    result.col(i) =
        beyond.advance(history->at(std::max(time[i], times[begin])), before);
  }
  return matrix_to_r(result);
}

// The chances and the information for each pair of columns of the posterior,
// and `by_level` those of each margin.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_forecast(const Rcpp::List& model,
                                 const Rcpp::List& posterior,
                                 const Rcpp::List& met,
                                 const Rcpp::List& fixtures, bool by_level,
                                 SEXP progress) {
  const RRuntime runtime(1, progress);
  const Model given = as_model(model);
  const Marginals marginals(posterior);
  const League league = as_league(met, given, runtime);
  const Asked asked(fixtures, marginals.masses.cols(), given);
  Forecaster forecaster(given, marginals.grids, league, asked.sides, by_level);
  const auto key = [&](int i) {
    return std::make_tuple(marginals.grid_of(asked.first[i] - 1),
                           marginals.grid_of(asked.second[i] - 1),
                           asked.setting[i]);
  };
  const auto marginal = [&](int v) {
    return Marginal{v, marginals.grid_of(v), marginals.masses.col(v)};
  };
  std::vector<int> order(asked.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return key(a) < key(b); });
  const int levels =
      by_level && given.margins() != nullptr ? given.margins()->levels() : 0;
  Matrix table(asked.size(), 4 + 2 * levels);
  for (const int i : order) {
    runtime.report("Forecasting");
    const Forecast forecast =
        forecaster(marginal(asked.first[i] - 1), marginal(asked.second[i] - 1),
                   asked.setting[i]);
    table.row(i).head(4) << forecast.chances[kWin], forecast.chances[kLoss],
        forecast.chances[kDraw], forecast.information;
    for (int k = 0; k < 2 * levels; ++k) table(i, 4 + k) = forecast.levels[k];
  }
  return matrix_to_r(table, {"p_win", "p_loss", "p_draw", "information"});
}

// The sum of the values for each index from 1 to `size`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_totals(const Rcpp::IntegerVector& index,
                               const Rcpp::NumericVector& values, double size) {
  Rcpp::NumericVector totals(as_count(size, "size"));
  const int* at = view_positions(index, values.size(), totals.size());
  for (R_xlen_t i = 0; i < values.size(); ++i) totals[at[i] - 1] += values[i];
  return totals;
}

// The largest of them instead, or NA.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_latest(const Rcpp::IntegerVector& index,
                               const Rcpp::NumericVector& values, double size) {
  Rcpp::NumericVector latest(as_count(size, "size"), NA_REAL);
  const int* at = view_positions(index, values.size(), latest.size());
  for (R_xlen_t i = 0; i < values.size(); ++i) {
    double& known = latest[at[i] - 1];
    if (std::isnan(known) || values[i] > known) known = values[i];
  }
  return latest;
}
