#include "compile/tables.h"

#include <algorithm>
#include <stdexcept>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"
#include "numerics/loops.h"
#include "policy.h"

namespace pairkern {
namespace {

Matrix& sized(Matrix& m, Index rows, Index columns) {
  if (m.size() == 0) m.setZero(rows, columns);
  return m;
}

// The fine table's nodes are evenly spaced in this position: a blend of the
// angle and its logit, since the classical kernels steepen without limit
// towards 0 and 1. It is flat within 3e-7 of those skills.
double table_position(double angle) {
  constexpr double kReach = 8;
  const double score = logit(std::clamp(angle, 1e-9, 1 - 1e-9));
  return std::clamp(0.625 * angle + 0.375 * (score + kReach) / (2 * kReach),
                    0.0, 1.0);
}

Vector table_nodes(Index size) {
  Vector nodes(size);
  for (Index k = 0; k < size; ++k) {
    const double wanted =
        (static_cast<double>(k) + 0.5) / static_cast<double>(size);
    double angle = 0.5;
    for (int bit = 2; bit < 44; ++bit) {
      angle += std::ldexp(table_position(angle) < wanted ? 1 : -1, -bit);
    }
    nodes[k] = skill_at(angle);
  }
  return nodes;
}

}  // namespace

Tables::Tables(const std::vector<Grid>& grids)
    : nodes_(grids[0].nodes()), logs_(grids.size()) {
  if (grids.size() == 1) return;
  if (nodes_.size() % kBlock != 0) {
    throw std::invalid_argument("focused grids need a multiple of 32 nodes");
  }
  nodes_ = table_nodes(4 * nodes_.size());
  for (const Grid& grid : grids) {
    stencils_.emplace_back(nodes_.size(),
                           grid.angles().unaryExpr(&table_position));
  }
}

void Tables::load(const Model& model, const std::set<Outcome>& wanted,
                  double nudge) {
  std::set<Setting> settings;
  for (const Outcome outcome : wanted) settings.insert(outcome.setting);
  auto next = wanted.begin();
  OddsTables tables = model.tables(nodes_, settings);
  double step = 0;
  for (auto& [setting, odds] : tables) {
    odds.shift += nudge;
    step = std::max(step, odds.sharpness *
                              odds.win.matrix().diagonal(-1).cwiseAbs().mean());
  }
  steep_.clear();
  if (!plain() && step > policy("steepest_step")) return steep_.swap(tables);
  for (const auto& [setting, odds] : tables) {
    const ByResult logs = log_chances(odds);
    const ByLevel levels = log_levels(odds);
    for (; next != wanted.end() && next->setting == setting; ++next) {
      const Outcome outcome = *next;
      Array table = logs[outcome.result];
      if (table.size() == 0) continue;
      if (outcome.level > 0)
        table += levels.at(outcome.result).at(outcome.level - 1);
      if (plain()) {
        logs_[0].by_plain[outcome] = table;
        continue;
      }
      const Matrix transposed = table.transpose();
      for (std::size_t g = 0; g < stencils_.size(); ++g) {
        Logs& own = logs_[g];
        own.by_table[outcome] = stencils_[g].columns(transposed).transpose();
        own.by_plain[outcome] =
            stencils_[0].columns(own.by_table[outcome]).cwiseMin(0.0);
        own.plain_by[outcome] =
            stencils_[g].columns(logs_[0].by_table[outcome]).cwiseMin(0.0);
      }
    }
  }
}

Array Tables::between(const Array& table, int rows, int columns) const {
  if (plain() || table.size() == 0) return table;
  return stencils_[columns].columns(
      stencils_[rows].columns(table.transpose()).transpose());
}

// Log chances then have a kink between two nodes, across which they would
// interpolate to chances that sum to more than 1. Log odds have none.
Matrix Tables::steep_factor(const Record& record, int rows, int columns) const {
  Array total = Array::Zero(stencils_[0].size(), stencils_[0].size());
  for (const auto& [outcome, times] : record) {
    const Odds& whole = steep_.at(outcome.setting);
    const Odds odds{between(whole.win, rows, columns),
                    between(whole.draw, rows, columns), whole.sharpness,
                    whole.shift, whole.margins};
    const Array logs = log_chances(odds)[outcome.result];
    if (logs.size() == 0) throw std::invalid_argument("an impossible result");
    total += times * logs;
    if (outcome.level > 0)
      total +=
          times * log_levels(odds).at(outcome.result).at(outcome.level - 1);
  }
  return total;
}

// Interpolation can overshoot beside a steep kernel. Each result's log chance
// is held to 0 by itself, or a win could pay for a loss.
Matrix Tables::log_factor(const Record& record, int rows, int columns) const {
  if (!steep_.empty()) return steep_factor(record, rows, columns);
  const Index size = plain() ? nodes_.size() : stencils_[0].size();
  const bool ready = rows == 0 || columns == 0;
  const OutcomeTables& tables = columns == 0 ? logs_[rows].by_plain
                                : rows == 0  ? logs_[columns].plain_by
                                             : logs_[rows].by_table;
  std::array<std::vector<Weighted<double>>, kResults> terms;
  terms[0].reserve(record.size());
  for (const auto& [outcome, times] : record) {
    const auto logs = tables.find(outcome);
    if (logs == tables.end())
      throw std::invalid_argument("an impossible result");
    terms[ready ? 0 : outcome.result].push_back({times, logs->second.data()});
  }
  if (ready) return weighted_sum(terms[0], size, size);
  Matrix total = Matrix::Zero(size, size);
  for (const auto& own : terms) {
    if (own.empty()) continue;
    total += stencils_[columns]
                 .columns(weighted_sum(own, size, nodes_.size()))
                 .cwiseMin(0.0);
  }
  return total;
}

void Tables::Counter::add(const Record& record, int rows, int columns,
                          const Matrix& masses) {
  if (rows != rows_) flush();
  rows_ = rows;
  const bool ready = rows == 0 || columns == 0;
  if (!ready) {
    spread_.setZero(masses.rows(), tables_->nodes_.size());
    tables_->stencils_[columns].spread_columns(masses, 1, spread_);
  }
  const Matrix& added = ready ? masses : spread_;
  OutcomeTables& sums = ready ? gathered_[columns] : pending_;
  for (const auto& [outcome, times] : record)
    add_scaled(sized(sums[outcome], added.rows(), added.cols()), times, added);
}

void Tables::Counter::flush() {
  const Index size = tables_->nodes_.size();
  for (const auto& [columns, sums] : gathered_) {
    for (const auto& [outcome, sum] : sums) {
      if (tables_->plain()) {
        sized(transposed_[outcome], size, size) += sum.transpose();
      } else {
        tables_->stencils_[columns].spread_columns(
            sum, 1, sized(pending_[outcome], sum.rows(), size));
      }
    }
  }
  for (const auto& [outcome, pending] : pending_) {
    tables_->stencils_[rows_].spread_columns(
        pending.transpose(), 1, sized(transposed_[outcome], size, size));
  }
  gathered_.clear();
  pending_.clear();
}

// A setting and its mirror image are one to the M-step, which halves its work.
void Tables::Counter::add_to(OutcomeTables& counts) {
  flush();
  const Index size = tables_->nodes_.size();
  for (const auto& [outcome, total] : transposed_) {
    if (outcome.setting < outcome.setting.mirrored()) {
      sized(counts[outcome.mirrored()], size, size) += total;
    } else {
      sized(counts[outcome], size, size) += total.transpose();
    }
  }
}

}  // namespace pairkern
