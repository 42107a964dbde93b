// The latent engine, for R, which holds the chains between calls.
#include "convert.h"
#include "latent/peak.h"
#include "latent/sampler.h"
#include "policy.h"

using namespace pairkern;
using Rcpp::Named;

namespace {

constexpr int kShares = 16;  // of the judges

Sampler& sampler_at(SEXP chains) {
  if (TYPEOF(chains) != EXTPTRSXP ||
      R_ExternalPtrTag(chains) != Rf_install("pairkern_chains")) {
    Rcpp::stop("expected chains");
  }
  return *Rcpp::XPtr<Sampler>(chains);
}

}  // namespace

// `guesses` is NULL, or a column of means and one of deviations.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_start_chains(const Rcpp::List& model, const Rcpp::List& games,
                            SEXP guesses, const Rcpp::List& options,
                            SEXP progress) {
  const RRuntime runtime(as_count(options["threads"], "threads"), progress);
  runtime.report("Preparing");
  const Model given = as_model(model);
  Guesses near;
  if (guesses != R_NilValue) {
    const Eigen::Map<Matrix> both = view_matrix(guesses);
    if (both.cols() != 2 || !both.allFinite()) Rcpp::stop("damaged guesses");
    near = {both.col(0), both.col(1)};
  }
  const int sides = as_count(games["variables"], "variables");
  const Rcpp::XPtr<Sampler> chains(
      new Sampler(given, as_matches(games, given), sides, as_blocks(games),
                  as_orders(games, sides, given, runtime), near,
                  as_count(options["chains"], "chains", 1, 64),
                  as_count(options["seed"], "seed"), runtime),
      true, Rf_install("pairkern_chains"));
  const Field& field = chains->field();
  return Rcpp::List::create(
      Named("chains") = chains, Named("cost") = chains->cost(),
      Named("group") = groups_of(given, field.sides, field.pairs, runtime));
}

// Returns the cost of an iteration from then on.
// [[Rcpp::export(rng = false)]]
double cpp_warm_chains(SEXP chains, double iterations, double threads,
                       SEXP progress) {
  sampler_at(chains).warm_up(as_count(iterations, "iterations", 0, 1e8),
                             RRuntime(as_count(threads, "threads"), progress));
  return sampler_at(chains).cost();
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_draw_chains(SEXP chains, double kept, double thin,
                           double threads, SEXP progress) {
  Sampler& sampler = sampler_at(chains);
  const int each = as_count(kept, "kept", 1, INT_MAX / sampler.chains());
  const int apart = as_count(thin, "thin", 1, INT_MAX / 2 / each);
  const Design& design = sampler.field().design;
  Rcpp::List tables;
  const auto table = [&](const std::string& name, std::size_t columns) {
    tables[name] =
        Rcpp::NumericMatrix(each * sampler.chains(), static_cast<int>(columns));
    return view_matrix(tables[name]);
  };
  const bool judged =
      std::any_of(design.columns.begin(), design.columns.end(),
                  [](const LabelColumn& column) { return column.has_strays; });
  Draws draws{table("skills", sampler.field().variables),
              table("parameters", sampler.odds().roles().size()),
              table("panel", judged ? kShares : 0),
              {}};
  for (const Block& block : design.blocks) {
    // Styles turn, so their moments say nothing.
    const bool kept =
        block.size() <= policy("most_kept_offsets") || block.channel == kStyle;
    draws.offsets.push_back(
        table("offsets" + std::to_string(draws.offsets.size() + 1),
              kept ? block.size() : 0));
  }
  sampler.draw(apart, RRuntime(as_count(threads, "threads"), progress), draws);
  return tables;
}

// The means and deviations of a block of offsets whose draws were not kept.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_offset_moments(SEXP chains, double block) {
  return matrix_to_r(
      sampler_at(chains).moments(as_count(block, "block", 1) - 1));
}

// Frees their memory without waiting for R's collector.
// [[Rcpp::export(rng = false)]]
void cpp_end_chains(SEXP chains) {
  sampler_at(chains);
  Rcpp::XPtr<Sampler>(chains).release();
}

// The best scores at some parameters, or with NULL at those of the chains'
// start, and Laplace's log evidence for those. Any offsets are 0.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_peak(SEXP chains, SEXP parameters) {
  Sampler& sampler = sampler_at(chains);
  Target target(sampler.field(), sampler.odds());
  target.state.parameters =
      parameters == R_NilValue
          ? sampler.parameters()
          : view_vector(parameters, target.state.parameters.size());
  target.take_parameters();
  target.place();
  Vector unused = sampler.odds().new_gradient();
  // The curvature of orders is rough, so there the last digits come slowly.
  const double tolerance = sampler.field().orders.size() > 0
                               ? 2e-4 * sampler.field().variables
                               : 1e-10;
  double evidence = climb(target, Pattern(target), {}, tolerance, RRuntime());
  Random random(0, 0);
  evidence += target.orders().hidden_gain(random) - target.log_prior(unused);
  return Rcpp::List::create(Named("log_evidence") = evidence,
                            Named("scores") = to_r(target.state.scores));
}
