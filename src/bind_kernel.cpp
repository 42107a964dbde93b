// Reading a model without its players, for R.
#include <algorithm>
#include <string>

#include "convert.h"
#include "policy.h"

using namespace pairkern;

// The odds of each match; `draw` is -Inf where the model has no draws.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_odds(const Rcpp::List& model, SEXP x, SEXP y,
                             SEXP side) {
  constexpr Index kPiece = 16384;
  const RRuntime runtime;
  const Model given = as_model(model);
  const Index count = view_vector(x).size();
  Matrix table = Matrix::Constant(count, 2, R_NegInf);
  for (Index begin = 0; begin < count; begin += kPiece) {
    runtime.poll();
    const auto piece = [&](SEXP column) -> Vector {
      return view_vector(column, count)
          .segment(begin, std::min(kPiece, count - begin));
    };
    const Odds odds = given.odds({piece(x), piece(y), piece(side)});
    table.block(begin, 0, odds.win.rows(), 1) = odds.win;
    table.block(begin, 1, odds.draw.rows(), odds.draw.cols()) = odds.draw;
  }
  return matrix_to_r(table, {"win", "draw"});
}

// The log chance of each result under those odds, which may be infinite.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_log_chances(SEXP win, SEXP draw) {
  const Index count = view_vector(win).size();
  const ByResult logs =
      log_chances({view_vector(win).array().max(-2e3).min(2e3),
                   view_vector(draw, count).array().max(-1e4).min(1e4)});
  Matrix table(count, int{kResults});
  for (int r = 0; r < kResults && count > 0; ++r) table.col(r) = logs[r];
  return matrix_to_r(table, {kResultNames.begin(), kResultNames.end()});
}

// The chance of each level of margin, for each of the winner's log odds.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_level_chances(const Rcpp::List& model, SEXP odds) {
  const Model given = as_model(model);
  if (given.margins() == nullptr) Rcpp::stop("the model has no margins");
  const std::vector<Array> logs = given.margins()->log_chances(
      view_vector(odds).array().max(-2e3).min(2e3));
  Matrix table(view_vector(odds).size(), logs.size());
  for (Index k = 0; k < table.cols(); ++k) table.col(k) = exp_of(logs[k]);
  return matrix_to_r(table);
}

// [[Rcpp::export(name = "policy", rng = false)]]
double cpp_policy(const std::string& name) { return policy(name); }
