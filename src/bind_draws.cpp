// Reading the latent engine's draws, for R.
#include <algorithm>

#include "convert.h"
#include "latent/orders.h"
#include "latent/standings.h"

using namespace pairkern;
using Rcpp::Named;

namespace {

// Each named value of the averaged terms, with a row per draw.
Rcpp::List named_values(CellOdds& odds, const Matrix& parameters) {
  Values tables;
  for (Index row = 0; row < parameters.rows(); ++row) {
    odds.set_parameters(parameters.row(row));
    for (const int t : odds.averaged()) {
      for (const auto& [key, value] : odds.model()[t].values()) {
        if (row == 0) tables[key].resize(parameters.rows(), value.size());
        tables[key].row(row) = flat(value);
      }
    }
  }
  Rcpp::List values;
  for (const auto& [key, table] : tables) values[key] = matrix_to_r(table);
  return values;
}

// Of the states of the terms that have errors.
Matrix covariance(CellOdds& odds, const Matrix& parameters) {
  const std::vector<int> terms = odds.model().with_errors();
  Matrix states(odds.model().state(terms).size(), parameters.rows());
  if (states.size() == 0) return {};
  for (Index row = 0; row < parameters.rows(); ++row) {
    odds.set_parameters(parameters.row(row));
    states.col(row) = odds.model().state(terms);
  }
  states = (states.colwise() - states.rowwise().mean()).eval();
  return multiply(states, states.transpose()) /
         static_cast<double>(states.cols());
}

// Calls visit(row, scores) for each row of skills, with the odds at that row of
// parameters.
template <class Visit>
void for_scores(CellOdds& odds, SEXP skills, SEXP parameters,
                const Visit& visit) {
  const Eigen::Map<Matrix> x = view_matrix(skills);
  const Eigen::Map<Matrix> states = view_matrix(parameters);
  if (states.rows() != x.rows() || states.cols() != odds.parameters().size() ||
      !x.allFinite()) {
    Rcpp::stop("damaged draws");
  }
  for (Index row = 0; row < x.rows(); ++row) {
    odds.set_parameters(states.row(row));
    visit(row, x.row(row).unaryExpr(&normal_quantile));
  }
}

// The offsets of some fixtures, whose blocks each have a row of `values` for
// every draw.
class DrawnOffsets {
 public:
  DrawnOffsets(const Rcpp::List& fixtures, Index draws, CellOdds& odds)
      : blocks_(as_blocks(fixtures)) {
    if (blocks_.empty()) return;
    const Rcpp::List given = fixtures["offsets"];
    for (const Block& block : blocks_) {
      values_.push_back(
          view_matrix(Rcpp::List(given[values_.size()])["values"]));
      if (values_.back().rows() != draws ||
          values_.back().cols() != block.size())
        Rcpp::stop("damaged offsets");
    }
    sums_.setZero(Rf_xlength(fixtures["first"]),
                  2 * static_cast<Index>(blocks_.size()));
    odds.read_offsets(&sums_);
  }

  // After the odds have.
  void move_to(Index draw, const CellOdds& odds) {
    const Index count = sums_.cols() / 2;
    for (Index k = 0; k < count; ++k) {
      const bool fixed = has_fixed_part(blocks_[k].channel);
      const double unit =
          fixed ? 1 : odds.parameters()[odds.first_spread() + k];
      const Vector values = values_[k].row(draw) / unit;
      blocks_[k].gather({0, static_cast<int>(sums_.rows())}, values.data(),
                        sums_.col(fixed ? count + k : k).data());
    }
  }

 private:
  std::vector<Block> blocks_;
  std::vector<Eigen::Map<Matrix>> values_;
  Eigen::MatrixXf sums_;
};

// Calls visit(row, odds of the fixtures) for each row of skills and parameters.
template <class Visit>
void for_draws(const Rcpp::List& model, SEXP skills, SEXP parameters,
               const Rcpp::List& fixtures, const Runtime& runtime,
               const Visit& visit) {
  const int variables = static_cast<int>(view_matrix(skills).cols());
  CellOdds odds(as_model(model));
  const Asked asked(fixtures, variables, odds.model());
  std::vector<Edge> pairs(asked.size());
  for (int i = 0; i < asked.size(); ++i)
    pairs[i] = {asked.first[i] - 1, asked.second[i] - 1};
  const CellList list(pairs, asked.setting, asked.covariates);
  DrawnOffsets offsets(fixtures, Rf_nrows(skills), odds);
  Placed sides;
  for_scores(odds, skills, parameters, [&](Index row, const Vector& scores) {
    runtime.progress("Forecasting",
                     static_cast<double>(row) / Rf_nrows(skills));
    odds.place(scores, sides);
    offsets.move_to(row, odds);
    const Cells cells = odds.forward(list, {0, list.size()}, sides, sides);
    const Array unshifted = view(cells.win.value, cells.count);
    Odds found{unshifted + view(cells.shift.value, cells.count),
               view(cells.draw.value, odds.has_draws() ? cells.count : 0), 1, 0,
               odds.model().margins()};
    if (odds.has_draws() && asked.covariates.size() > 0)
      found.draw += draw_change(unshifted, found.win);
    visit(row, found);
  });
}

}  // namespace

// What the draws say of the averaged terms: their named `values` by draw, the
// `terms` at their means, and the `covariance` of the effects.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_drawn_terms(const Rcpp::List& model, SEXP parameters) {
  CellOdds odds(as_model(model));
  const Matrix states = view_matrix(parameters);
  if (states.cols() != odds.parameters().size()) Rcpp::stop("damaged draws");
  const Rcpp::List values = named_values(odds, states);
  const Matrix spread = covariance(odds, states);
  odds.set_parameters(states.colwise().mean());
  return Rcpp::List::create(Named("values") = values,
                            Named("terms") = terms_to_r(odds.model()),
                            Named("covariance") = matrix_to_r(spread));
}

// A row per draw and a column per fixture; `draw` is -Inf where there are none.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_drawn_odds(const Rcpp::List& model, SEXP skills, SEXP parameters,
                          const Rcpp::List& fixtures) {
  Matrix win(Rf_nrows(skills), Rf_xlength(fixtures["first"]));
  Matrix draw = Matrix::Constant(win.rows(), win.cols(), R_NegInf);
  for_draws(model, skills, parameters, fixtures, RRuntime(),
            [&](Index row, const Odds& odds) {
              win.row(row) = odds.win.transpose();
              if (odds.draw.size() > 0) draw.row(row) = odds.draw.transpose();
            });
  return Rcpp::List::create(Named("win") = matrix_to_r(win),
                            Named("draw") = matrix_to_r(draw));
}

// For each fixture, sums over the draws of the chances and of their entropy,
// and `by_level` of the chances of each margin.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_drawn_chances(const Rcpp::List& model, SEXP skills,
                                      SEXP parameters,
                                      const Rcpp::List& fixtures, bool by_level,
                                      SEXP progress) {
  const Model given = as_model(model);
  const int levels =
      by_level && given.margins() != nullptr ? given.margins()->levels() : 0;
  Array sums =
      Array::Zero(Rf_xlength(fixtures["first"]), kResults + 1 + 2 * levels);
  for_draws(model, skills, parameters, fixtures, RRuntime(1, progress),
            [&](Index, const Odds& odds) {
              const ByResult logs = log_chances(odds);
              for (int r = 0; r < kResults && logs[r].size() > 0; ++r) {
                const Array chances = exp_of(logs[r]);
                sums.col(r) += chances;
                sums.col(kResults) -= chances * logs[r];
              }
              if (levels == 0) return;
              Index column = kResults;
              for (const Array& level : level_chances(odds, logs))
                sums.col(++column) += level;
            });
  return matrix_to_r(sums, {"p_win", "p_loss", "p_draw", "entropy"});
}

// Replays of the `orders` of some games, with a row per draw and a column per
// seat: their `places`, and their chances of being `first`. `winners` has the
// seat that must win the first order in each draw, or 0.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_drawn_orders(const Rcpp::List& model, SEXP skills,
                            SEXP parameters, const Rcpp::List& games,
                            SEXP winners, double seed) {
  const RRuntime runtime;
  CellOdds odds(as_model(model));
  const OrderList list =
      as_orders(games, static_cast<int>(view_matrix(skills).cols()),
                odds.model(), runtime);
  const Vector given = view_vector(winners, Rf_nrows(skills));
  Orders orders(list, odds);
  Random random(as_count(seed, "seed"), 0);
  Matrix places(list.seat_count(), given.size());
  Matrix first(places.rows(), places.cols());
  Placed sides;
  for_scores(odds, skills, parameters, [&](Index row, const Vector& scores) {
    runtime.poll();
    odds.place(scores, sides);
    orders.place(sides);
    for (int o = 0; o < list.size(); ++o) {
      const int winner =
          o > 0 ? 0 : as_count(given[row], "winner", 0, list.first_seat[1]);
      orders.play(o, winner - 1, random, places.col(row).data());
      orders.first_chances(o, first.col(row).data());
    }
  });
  return Rcpp::List::create(Named("places") = matrix_to_r(places.transpose()),
                            Named("first") = matrix_to_r(first.transpose()));
}

// For each draw of the skills of a field, its members' standings. `view` has
// a View's `overall`, and by draw its `gaps`, `factors`, `styles` and `noise`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_standings(const Rcpp::List& model, SEXP skills,
                                  SEXP parameters, SEXP weights, bool chances,
                                  const Rcpp::List& view, SEXP progress) {
  const RRuntime runtime(1, progress);
  const Index size = view_matrix(skills).cols();
  const Standings standings(view_vector(weights, size), chances);
  CellOdds odds(as_model(model));
  const Rcpp::NumericMatrix table(Rf_nrows(skills), static_cast<int>(size));
  const auto by_draw = [&](const char* name, Index columns) -> Matrix {
    if (!view.containsElementNamed(name)) return {table.nrow(), 0};
    const Eigen::Map<Matrix> values = view_matrix(view[name]);
    if (values.rows() != table.nrow() || !values.allFinite() ||
        (columns > 0 && values.cols() != columns))
      Rcpp::stop("damaged offsets");
    return values;
  };
  const Matrix gaps = by_draw("gaps", size);
  const Matrix factors = by_draw("factors", 0);
  const Matrix styles = by_draw("styles", 0);
  if (styles.cols() % (2 * size) != 0) Rcpp::stop("damaged offsets");
  Matrix noise = by_draw("noise", 3);
  if (noise.size() == 0) noise.setZero(table.nrow(), 3);
  const bool overall = view["overall"];
  for_scores(odds, skills, parameters, [&](Index row, const Vector& scores) {
    runtime.progress("Rating", static_cast<double>(row) / table.nrow());
    view_matrix(table).row(row) =
        standings(odds, scores.cwiseMax(-7).cwiseMin(7),
                  {gaps.row(row), factors.row(row), noise(row, 0),
                   noise(row, 1), noise(row, 2), styles.row(row), overall});
  });
  return table;
}
