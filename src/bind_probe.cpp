// Windows on the library's insides, for the tests.
#include <string>

#include "convert.h"
#include "latent/chart.h"
#include "model/kernels/neural.h"
#include "numerics/chebyshev.h"
#include "numerics/loops.h"

using namespace pairkern;
using Rcpp::Named;

// The instruction sets that this processor runs, the widest last.
// [[Rcpp::export(rng = false)]]
std::vector<std::string> cpp_instruction_sets() {
  std::vector<std::string> names;
  for (const InstructionSet* set : instruction_sets()) {
    names.emplace_back(set->name);
  }
  return names;
}

// [[Rcpp::export(rng = false)]]
void cpp_select_instruction_set(const std::string& name) {
  select_instruction_set(name);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_grid(int size, double centre, double scale) {
  const Grid grid(as_nodes(size), {centre, scale});
  return Rcpp::List::create(
      Named("nodes") = to_r(grid.nodes()),
      Named("weights") = to_r(grid.weights()),
      Named("transform") = matrix_to_r(chebyshev_transform(size)));
}

// The value and derivatives of an M-step at a state: of the term whose name
// begins with `part`, or else of the kernel. The counts are of each result on
// neutral ground, at home and away.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_m_step(const std::string& part, const Rcpp::List& model,
                      const Rcpp::List& counts, SEXP state) {
  const Model given = as_model(model);
  int term = given.size() - 1;
  while (term > 0 && given.recipe(term).name.rfind(part, 0) != 0) --term;
  const Vector nodes = chebyshev_nodes(as_nodes(Rf_nrows(counts.at(0))));
  OutcomeTables tables;
  for (const float side : {0.0F, 1.0F, -1.0F}) {
    for (int r = 0; r < kResults; ++r) {
      SEXP table = counts.at(tables.size());
      view_vector(table, nodes.size() * nodes.size());
      tables[{{side}, Result(r)}] = view_matrix(table);
    }
  }
  const Likelihood likelihood = given.likelihood(term, tables, nodes);
  if (part == "neural") {
    NetworkLoss<double>::Values gradient;
    const double value =
        NetworkLoss<double>(nodes.size())
            .evaluate(likelihood, view_vector(state, NetworkLayout::kSize),
                      gradient);
    return Rcpp::List::create(Named("value") = value,
                              Named("gradient") = to_r(gradient));
  }
  NewtonProblem* problem = given.on_grid(term).problem(likelihood);
  if (problem == nullptr) Rcpp::stop("this term has no smooth M-step");
  Vector gradient;
  const double value = problem->evaluate(
      view_vector(state, given[term].state().size()), gradient);
  Matrix curvature = Matrix::Zero(gradient.size(), gradient.size());
  problem->curvature(curvature);
  return Rcpp::List::create(Named("value") = value,
                            Named("gradient") = to_r(gradient),
                            Named("curvature") = matrix_to_r(curvature));
}

// The latent engine's log density and its gradient, at some coordinates of a
// chart that suits these `scores`; and the scores that those stand for.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_latent_density(const Rcpp::List& model, const Rcpp::List& games,
                              SEXP scores, SEXP jumped, SEXP change) {
  const Model given = as_model(model);
  const int sides = as_count(games["variables"], "variables");
  const Field field(given, as_matches(games, given), sides, {},
                    as_orders(games, sides, given, RRuntime()), RRuntime());
  Target target(field, CellOdds(given));
  target.state.scores = view_vector(scores, field.variables);
  const int* jumps =
      view_positions(jumped, Rf_xlength(jumped), field.variables);
  for (int i = 0; i < Rf_length(jumped); ++i)
    target.state.jumped[jumps[i] - 1] = 1;
  target.place();
  FrameSums sums(field);
  sums.add(target, target.curvatures());
  const Frame frame = sums.frame(target);
  Chart chart(target, frame);
  Vector point = chart.locate();
  if (change != R_NilValue) point += view_vector(change, point.size());
  Vector gradient;
  const double value = chart.evaluate(point, gradient);
  return Rcpp::List::create(Named("value") = value,
                            Named("gradient") = to_r(gradient),
                            Named("scores") = to_r(target.state.scores),
                            Named("log_likelihood") = target.log_likelihood());
}

// The weights after one Adam step for each column of gradients.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_adam(SEXP start, SEXP gradients) {
  Adam<double>::Values weights = view_vector(start, Rf_nrows(gradients));
  Adam<double> adam(weights.size(), 1e-3);
  for (Index i = 0; i < view_matrix(gradients).cols(); ++i) {
    adam.step(weights, view_matrix(gradients).col(i));
  }
  return to_r(weights);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_transition(int nodes, const Rcpp::List& drift, double years) {
  const auto at = [&](double nudge) -> Matrix {
    Motion motion = as_motion(drift);
    motion.rate *= std::exp(nudge);
    return Flow(as_nodes(nodes), motion, RRuntime()).transitions({years})[0];
  };
  return Rcpp::List::create(
      Named("matrix") = matrix_to_r(at(0)),
      Named("slope") = matrix_to_r((at(1e-4) - at(-1e-4)) / 2e-4),
      Named("scores") = to_r(Scores(nodes).means));
}
