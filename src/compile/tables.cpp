#include "compile/tables.h"

#include <algorithm>
#include <stdexcept>

#include "numerics/chebyshev.h"
#include "numerics/linear.h"
#include "numerics/loops.h"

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
  for (auto& [setting, odds] : model.tables(nodes_, settings)) {
    odds.shift += nudge;
    const ByResult logs = log_chances(odds);
    const ByLevel levels = log_levels(odds);
    for (; next != wanted.end() && next->setting == setting; ++next) {
      const Outcome outcome = *next;
      Array table = logs[outcome.result];
      if (table.size() == 0) continue;
      if (outcome.level > 0)
        table += levels.at(outcome.result).at(outcome.level - 1);
      if (plain()) {
        logs_[0][outcome] = table;
        continue;
      }
      const Matrix transposed = table.transpose();
      for (std::size_t g = 0; g < stencils_.size(); ++g) {
        logs_[g][outcome] = stencils_[g].columns(transposed).transpose();
      }
    }
  }
}

Array Tables::between(const Array& table, int rows, int columns) const {
  if (plain() || table.size() == 0) return table;
  return stencils_[columns].columns(
      stencils_[rows].columns(table.transpose()).transpose());
}

// Interpolation can overshoot beside a steep kernel. Each result's log chance
// is held to 0 by itself, or a win could pay for a loss. Long records are
// summed first, which spares interpolations.
Matrix Tables::log_factor(const Record& record, int rows, int columns) const {
  const Index size = plain() ? nodes_.size() : stencils_[0].size();
  const auto logs_of = [&](Outcome outcome) -> const Matrix& {
    const auto logs = logs_[rows].find(outcome);
    if (logs != logs_[rows].end()) return logs->second;
    throw std::invalid_argument("an impossible result");
  };
  if (!plain() && record.size() <= 2) {
    Matrix total = Matrix::Zero(size, size);
    for (const auto& [outcome, times] : record)
      total +=
          times * stencils_[columns].columns(logs_of(outcome)).cwiseMin(0.0);
    return total;
  }
  std::array<Matrix, kResults> sums;
  for (const auto& [outcome, times] : record) {
    Matrix& sum = sums[plain() ? 0 : outcome.result];
    add_scaled(sized(sum, size, nodes_.size()), times, logs_of(outcome));
  }
  if (plain()) return std::move(sized(sums[0], size, size));
  Matrix total = Matrix::Zero(size, size);
  for (const Matrix& sum : sums) {
    if (sum.size() > 0) total += stencils_[columns].columns(sum).cwiseMin(0.0);
  }
  return total;
}

void Tables::Counter::add(const Record& record, int rows, int columns,
                          const Matrix& masses) {
  if (rows != rows_) flush();
  rows_ = rows;
  const Index size = tables_->nodes_.size();
  if (!tables_->plain() && record.size() <= 2) {
    for (const auto& [outcome, times] : record) {
      tables_->stencils_[columns].spread_columns(
          masses, times, sized(pending_[outcome], masses.rows(), size));
    }
    return;
  }
  if (!tables_->plain()) {
    spread_.setZero(masses.rows(), size);
    tables_->stencils_[columns].spread_columns(masses, 1, spread_);
  }
  for (const auto& [outcome, times] : record) {
    add_scaled(sized(pending_[outcome], masses.rows(), size), times,
               tables_->plain() ? masses : spread_);
  }
}

void Tables::Counter::flush() {
  const Index size = tables_->nodes_.size();
  for (const auto& [outcome, pending] : pending_) {
    Matrix& total = sized(transposed_[outcome], size, size);
    if (tables_->plain()) {
      total += pending.transpose();
    } else {
      tables_->stencils_[rows_].spread_columns(pending.transpose(), 1, total);
    }
  }
  pending_.clear();
}

void Tables::Counter::add_to(OutcomeTables& counts) {
  flush();
  const Index size = tables_->nodes_.size();
  for (const auto& [outcome, total] : transposed_) {
    sized(counts[outcome], size, size) += total.transpose();
  }
}

}  // namespace pairkern
