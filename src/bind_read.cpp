// Reading kernels and posteriors, for R.
#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <tuple>

#include "convert.h"
#include "fit/forecast.h"
#include "fit/history.h"
#include "fit/sampling.h"
#include "numerics/density.h"

using namespace pairkern;

namespace {

// Calls visit(density, variable) for each variable, grid by grid.
template <class Visit>
void for_densities(const Marginals& marginals, const Visit& visit) {
  const RRuntime runtime;
  const Buckets by_grid = bucket(
      static_cast<int>(marginals.masses.cols()),
      static_cast<int>(marginals.grids.size()),
      [&](int v) { return marginals.grid_of(v); }, runtime);
  for (std::size_t g = 0; g < marginals.grids.size(); ++g) {
    Density density(marginals.grids[g]);
    for (int i = by_grid.starts[g]; i < by_grid.starts[g + 1]; ++i) {
      runtime.poll();
      density.set(marginals.masses.col(by_grid.items[i]));
      visit(density, by_grid.items[i]);
    }
  }
}

}  // namespace

// The log odds and the log weight of a draw (-Inf for none), by row.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_odds(const Rcpp::List& model, SEXP x, SEXP y,
                             SEXP advantage) {
  constexpr Index kPiece = 16384;
  const RRuntime runtime;
  const Model given = as_model(model);
  const Index count = view_vector(x).size();
  Matrix odds = Matrix::Constant(count, 2, R_NegInf);
  for (Index begin = 0; begin < count; begin += kPiece) {
    runtime.poll();
    const Index size = std::min(kPiece, count - begin);
    const Vector a = view_vector(x).segment(begin, size);
    const Vector b = view_vector(y).segment(begin, size);
    const Vector side = view_vector(advantage).segment(begin, size);
    odds.col(0).segment(begin, size) =
        given.kernel->log_odds(a, b) + given.advantage * side;
    const Vector draw = given.draw.at(a, b, side);
    odds.col(1).segment(begin, draw.size()) = draw;
  }
  return matrix_to_r(odds);
}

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
  return matrix_to_r(moments);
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

// Masses on plain nodes: of the whole field, and of entrants.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_priors(int nodes, const Rcpp::List& drift) {
  const Drift given = as_drift(drift);
  Matrix priors = Grid(nodes, {}).weights().replicate(1, 2);
  if (given.rate > 0) priors.col(1) = Diffusion(nodes).entry_masses(given);
  return matrix_to_r(priors);
}

// Masses for each player at each time, in years; `player` must be sorted. A
// player's periods are the columns after `last[player - 1]` up to
// `last[player]`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_masses_at(const Rcpp::List& posterior,
                                  const Rcpp::List& periods,
                                  const Rcpp::List& drift,
                                  const Rcpp::IntegerVector& player,
                                  const Rcpp::NumericVector& time) {
  const RRuntime runtime;
  const Eigen::Map<Matrix> masses = view_matrix(posterior["masses"]);
  const Eigen::Map<Matrix> likelihoods = view_matrix(posterior["likelihoods"]);
  const Eigen::Map<Vector> times = view_vector(periods["time"]);
  const Rcpp::IntegerVector last = periods["last"];
  const Rcpp::LogicalVector entrant = periods["entrant"];
  const Diffusion diffusion(masses.rows());
  const Drift given = as_drift(drift);
  Flow within(diffusion, given,
              periods.containsElementNamed("span")
                  ? Rcpp::as<double>(periods["span"])
                  : R_PosInf);
  Flow beyond(diffusion, given);
  Matrix result(masses.rows(), player.size());
  std::unique_ptr<History> history;
  for (R_xlen_t i = 0; i < player.size(); ++i) {
    runtime.poll();
    const int p = player[i] - 1;
    const int begin = p == 0 ? 0 : last[p - 1];
    const int end = last[p];
    if (i > 0 && player[i] != player[i - 1]) history.reset();
    if (time[i] >= times[end - 1]) {
      result.col(i) =
          beyond.advance(masses.col(end - 1), time[i] - times[end - 1]);
      continue;
    }
    if (!history) {
      history = std::make_unique<History>(
          within,
          entrant[p] != 0 ? diffusion.entry_masses(given) : diffusion.weights(),
          times.segment(begin, end - begin),
          likelihoods.middleCols(begin, end - begin));
    }
    const double before = std::max(0.0, times[begin] - time[i]);
    result.col(i) =
        beyond.advance(history->at(std::max(time[i], times[begin])), before);
  }
  return matrix_to_r(result);
}

// Win, loss, draw and information for each pair of columns of the posterior.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_forecast(
    const Rcpp::List& model, const Rcpp::List& posterior, const Rcpp::List& met,
    const Rcpp::IntegerVector& first, const Rcpp::IntegerVector& second,
    const Rcpp::NumericVector& advantage, SEXP progress) {
  const RRuntime runtime(1, progress);
  const Marginals marginals(posterior);
  const League league = as_league(met, runtime);
  Forecaster forecaster(as_model(model), marginals.grids, league);
  const auto key = [&](int i) {
    return std::make_tuple(marginals.grid_of(first[i] - 1),
                           marginals.grid_of(second[i] - 1), advantage[i]);
  };
  const auto marginal = [&](int v) {
    return Marginal{v, marginals.grid_of(v), marginals.masses.col(v)};
  };
  std::vector<int> order(first.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return key(a) < key(b); });
  Matrix table(first.size(), 4);
  for (const int i : order) {
    runtime.report("Forecasting");
    const Forecast forecast =
        forecaster(marginal(first[i] - 1), marginal(second[i] - 1),
                   venue_of(advantage[i]));
    table.row(i) << forecast.chances[kWin], forecast.chances[kLoss],
        forecast.chances[kDraw], forecast.information;
  }
  return matrix_to_r(table);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_sample(const Rcpp::List& model,
                               const Rcpp::List& posterior,
                               const Rcpp::List& games,
                               const Rcpp::List& options, SEXP progress) {
  const RRuntime runtime(options["threads"], progress);
  const Marginals marginals(posterior);
  const League league = as_league(games, runtime);
  std::vector<Proposal> proposals;
  for (int v = 0; v < league.variables; ++v) {
    runtime.poll_at(v);
    proposals.push_back(proposal_from(marginals.grids[marginals.grid_of(v)],
                                      marginals.masses.col(v)));
  }
  const SamplingOptions sampling{options["chains"], options["warm_up"],
                                 options["thin"],
                                 Rcpp::as<std::uint32_t>(options["seed"])};
  Rcpp::NumericMatrix draws(sampling.chains * Rcpp::as<int>(options["kept"]),
                            league.variables);
  Eigen::Map<Matrix> view = view_matrix(draws);
  sample_skills(league, as_model(model), proposals, sampling, runtime, view);
  return draws;
}

// The sum of the values for each index from 1 to `size`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_totals(const Rcpp::IntegerVector& index,
                               const Rcpp::NumericVector& values, int size) {
  Rcpp::NumericVector totals(size);
  for (R_xlen_t i = 0; i < index.size(); ++i) totals[index[i] - 1] += values[i];
  return totals;
}
