#include "fit/forecast.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

std::uint64_t pair_key(int a, int b) {
  return static_cast<std::uint64_t>(std::min(a, b)) << 32U |
         static_cast<std::uint64_t>(std::max(a, b));
}

Setting unshifted(Setting setting) { return {setting.side, 0, setting.format}; }

}  // namespace

Forecaster::Forecaster(const Model& model, const std::vector<Grid>& grids,
                       const League& met, const std::set<Setting>& asked,
                       bool by_level)
    : met_(met), tables_(grids), by_level_(by_level) {
  for (std::size_t e = 0; e < met.edges.size(); ++e) {
    edge_of_pair_[pair_key(met.edges[e].first, met.edges[e].second)] =
        static_cast<int>(e);
  }
  std::set<Outcome> wanted = met.outcomes;
  for (const Outcome outcome : met.outcomes) wanted.insert(outcome.mirrored());
  tables_.load(model, wanted);
  std::set<Setting> settings;
  for (const Setting setting : asked) settings.insert(unshifted(setting));
  unshifted_ = model.tables(tables_.nodes(), settings);
}

void Forecaster::prepare(int rows, int columns, Setting setting) {
  const auto [last_rows, last_columns, last] = prepared_;
  const bool same = rows == last_rows && columns == last_columns &&
                    unshifted(setting) == unshifted(last);
  if (same && setting == last) return;
  if (rows != last_rows || columns != last_columns) factors_.clear();
  prepared_ = {rows, columns, setting};
  if (!same) {
    const Odds& whole = unshifted_.at(unshifted(setting));
    odds_ = {tables_.between(whole.win, rows, columns),
             tables_.between(whole.draw, rows, columns), whole.sharpness, 0,
             by_level_ ? whole.margins : nullptr};
  }
  odds_.shift = setting.shift;
  const ByResult logs = log_chances(odds_);
  entropy_.resize(0, 0);
  for (int r = 0; r < kResults && logs[r].size() > 0; ++r) {
    chances_[r] = exp_of(logs[r]);
    add_to(entropy_, -chances_[r] * logs[r]);
  }
  levels_ = level_chances(odds_, logs);
}

const Forecaster::Factor& Forecaster::factor(int edge, const Marginal& first,
                                             const Marginal& second) {
  const bool turned = met_.edges[edge].first != first.variable;
  if (factors_.size() > 1000) factors_.clear();
  Factor& kept = factors_[2 * met_.record_of_edge[edge] + (turned ? 1 : 0)];
  if (kept.values.size() > 0) return kept;
  Record record = met_.records[met_.record_of_edge[edge]];
  if (turned) mirror(record);
  const Array logs = tables_.log_factor(record, first.grid, second.grid);
  kept.values = exp_of((logs - logs.maxCoeff()).max(-300.0));
  kept.transposed = kept.values.transpose();
  return kept;
}

// Belief propagation's pair marginal is the pair's factor, scaled by rows and
// by columns to have the two marginals. Only one such scaling exists, so a fit
// need not keep its messages.
void Forecaster::set_joint(const Marginal& first, const Marginal& second) {
  const auto found =
      edge_of_pair_.find(pair_key(first.variable, second.variable));
  if (found == edge_of_pair_.end()) {
    joint_.noalias() = first.masses * second.masses.transpose();
    return;
  }
  const Factor& pair = factor(found->second, first, second);
  Matrix by_row = first.masses;
  Matrix by_column;
  for (int step = 0; step < 2000; ++step) {
    by_column = multiply(pair.transposed, by_row);
    by_column = second.masses.cwiseQuotient(by_column);
    const Matrix sums = multiply(pair.values, by_column);
    const double error = (by_row.cwiseProduct(sums) - first.masses).lpNorm<1>();
    if (error < 1e-9) break;
    by_row = first.masses.cwiseQuotient(sums);
  }
  joint_.noalias() =
      by_row.col(0).asDiagonal() * pair.values * by_column.col(0).asDiagonal();
}

Forecast Forecaster::operator()(const Marginal& first, const Marginal& second,
                                Setting setting) {
  const FlushSubnormals flush;
  prepare(first.grid, second.grid, setting);
  set_joint(first, second);
  const auto masses = joint_.array();
  Forecast forecast{{0, 0, 0}, -(masses * entropy_).sum(), {}};
  double total = 0;
  for (int r = 0; r < kResults && chances_[r].size() > 0; ++r) {
    forecast.chances[r] = (masses * chances_[r]).sum();
    total += forecast.chances[r];
  }
  for (const Array& level : levels_)
    forecast.levels.push_back((masses * level).sum() / total);
  for (double& chance : forecast.chances) {
    chance /= total;
    if (chance > 0) forecast.information -= chance * std::log(chance);
  }
  forecast.information = std::max(0.0, forecast.information);
  return forecast;
}

}  // namespace pairkern
