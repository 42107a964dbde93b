// Timings of the library's insides, for the benchmarks.
#include <algorithm>
#include <chrono>

#include "convert.h"
#include "fit/posterior.h"
#include "numerics/loops.h"

using namespace pairkern;
using Rcpp::Named;

namespace {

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

// Seconds for one sweep on 32 nodes, and the messages that it sends.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_time_sweep(const Rcpp::List& games, const Rcpp::List& model,
                          bool single, int threads) {
  const RRuntime runtime(threads);
  const Model given = as_model(model);
  League league = as_league(games, given, runtime);
  Posterior posterior(
      league, given, {kBlock, false, single ? 0 : R_PosInf, R_PosInf}, runtime);
  posterior.regrid();
  posterior.load(given);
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
