// Windows on the library's insides, for the tests and the benchmarks.
#include <algorithm>
#include <chrono>
#include <string>

#include "convert.h"
#include "fit/posterior.h"
#include "kernels/advantage.h"
#include "kernels/chebyshev_kernel.h"
#include "kernels/neural_kernel.h"
#include "numerics/chebyshev.h"
#include "numerics/loops.h"

using namespace pairkern;
using Rcpp::Named;

namespace {

Likelihood as_likelihood(const Rcpp::List& counts, const Model& model) {
  OutcomeTables tables;
  for (int o = 0; o < kOutcomes; ++o) tables[o] = view_matrix(counts[o]);
  const Vector nodes = chebyshev_nodes(tables[0].rows());
  return {tables, nodes, model.odds(nodes)};
}

Rcpp::List derivatives(NewtonProblem& problem, const Vector& at) {
  Vector gradient;
  const double value = problem.evaluate(at, gradient);
  Matrix curvature = Matrix::Zero(at.size(), at.size());
  problem.curvature(curvature);
  return Rcpp::List::create(Named("value") = value,
                            Named("gradient") = to_r(gradient),
                            Named("curvature") = matrix_to_r(curvature));
}

// The best of five timings of `work`, each repeated to last about 50 ms.
template <class Work>
double seconds_for(const Work& work) {
  double best = 1e300;
  for (int trial = 0; trial < 5; ++trial) {
    const auto start = std::chrono::steady_clock::now();
    std::chrono::duration<double> elapsed{};
    int done = 0;
    for (; elapsed.count() < 0.05; ++done) {
      work();
      elapsed = std::chrono::steady_clock::now() - start;
    }
    best = std::min(best, elapsed.count() / done);
  }
  return best;
}

// Floating-point operations a second, with all three matrices in cache.
template <class Real>
double product_rate() {
  Aligned<Real> values(3 * kBlock * kBlock);
  std::fill_n(values.data(), values.size(), Real{0.5});
  Real* a = values.data();
  Real* b = a + kBlock * kBlock;
  constexpr int kRepeats = 200;
  return 2.0 * kRepeats * kBlock * kBlock * kBlock / seconds_for([&] {
           for (int i = 0; i < kRepeats; ++i) {
             loops<Real>().multiply({a, kBlock, 1, b, kBlock,
                                     b + kBlock * kBlock, kBlock, kBlock,
                                     kBlock, kBlock, Store::kSet});
           }
         });
}

}  // namespace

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
int cpp_processors() { return processors(); }

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_grid(int size, double centre, double scale) {
  const Grid grid(size, {centre, scale});
  return Rcpp::List::create(
      Named("nodes") = to_r(grid.nodes()),
      Named("weights") = to_r(grid.weights()),
      Named("transform") = matrix_to_r(chebyshev_transform(size)));
}

// The value and derivatives of one part's M-step at a state.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_m_step(const std::string& part, const Rcpp::List& model,
                      const Rcpp::List& counts, SEXP state) {
  Model given = as_model(model);
  const Likelihood likelihood = as_likelihood(counts, given);
  const Vector at = view_vector(state);
  if (part == "chebyshev") {
    auto& kernel = dynamic_cast<ChebyshevKernel&>(*given.kernel);
    return derivatives(kernel.problem(likelihood), at);
  }
  if (part == "parametric") {
    Scoring problem(dynamic_cast<ParametricKernel&>(*given.kernel), likelihood);
    return derivatives(problem, at);
  }
  if (part == "draw") {
    if (at.size() != given.draw.state().size()) Rcpp::stop("wrong state size");
    DrawProblem problem(given.draw, likelihood);
    return derivatives(problem, at);
  }
  if (part == "advantage") {
    AdvantageProblem problem(likelihood);
    return derivatives(problem, at);
  }
  NetworkLoss<double> loss(likelihood.nodes().size());
  NetworkLoss<double>::Values gradient;
  const double value = loss.evaluate(likelihood, at, gradient);
  return Rcpp::List::create(Named("value") = value,
                            Named("gradient") = to_r(gradient));
}

// The weights after one Adam step for each column of gradients.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_adam(SEXP start, SEXP gradients) {
  Adam<double>::Values weights = view_vector(start);
  Adam<double> adam(weights.size());
  for (Index i = 0; i < view_matrix(gradients).cols(); ++i) {
    adam.step(weights, view_matrix(gradients).col(i));
  }
  return to_r(weights);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_transition(int nodes, const Rcpp::List& drift, double years) {
  const Diffusion diffusion(nodes);
  const auto at = [&](double nudge) -> Matrix {
    Drift given = as_drift(drift);
    given.rate *= std::exp(nudge);
    return Flow(diffusion, given).transitions({years})[0];
  };
  return Rcpp::List::create(
      Named("matrix") = matrix_to_r(at(0)),
      Named("slope") = matrix_to_r((at(1e-4) - at(-1e-4)) / 2e-4),
      Named("scores") = to_r(diffusion.scores()));
}

// Seconds for one sweep on 32 nodes, and the messages that it sends.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_time_sweep(const Rcpp::List& games, const Rcpp::List& model,
                          bool single, int threads) {
  const RRuntime runtime(threads);
  const League league = as_league(games, runtime);
  const Chains chains;
  Posterior posterior(league, chains, {kBlock, false, single, R_PosInf},
                      runtime);
  posterior.regrid();
  posterior.load(as_model(model));
  return Rcpp::List::create(
      Named("seconds") = seconds_for([&] { posterior.propagation().sweep(); }),
      Named("messages") = 2.0 * static_cast<double>(league.edges.size()));
}

// One core's matrix-product rates, and the bytes a second that `threads` move
// when copying an array far larger than any cache.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_machine_limits(int threads) {
  constexpr std::size_t kPiece = std::size_t{1} << 22;
  constexpr int kPieces = 128;
  const RRuntime runtime(threads);
  Aligned<char> from(kPiece * kPieces);
  Aligned<char> to(from.size());
  std::fill_n(from.data(), from.size(), 1);
  const double copying = seconds_for([&] {
    runtime.for_each(kPieces, 2, kPieces, [&](int i, int) {
      std::copy_n(from.data() + i * kPiece, kPiece, to.data() + i * kPiece);
    });
  });
  return Rcpp::List::create(
      Named("single") = product_rate<float>(),
      Named("double") = product_rate<double>(),
      Named("bandwidth") = 2.0 * static_cast<double>(from.size()) / copying);
}
