#include "fit/tables.h"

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

void Tables::load(const Model& model,
                  const std::array<bool, kOutcomes>& wanted) {
  const Odds odds = model.odds(nodes());
  for (int venue = 0; venue < kVenues; ++venue) {
    const int first = kResults * venue;
    if (!wanted[first] && !wanted[first + 1] && !wanted[first + 2]) continue;
    const auto logs = odds.log_probabilities(venue);
    for (int r = 0; r < kResults; ++r) {
      if (!wanted[first + r]) continue;
      if (logs[r].size() == 0) {
        throw std::invalid_argument("drawn games need a model of draws");
      }
      if (plain()) {
        logs_[0][first + r] = logs[r];
        continue;
      }
      const Matrix transposed = logs[r].transpose();
      for (std::size_t g = 0; g < stencils_.size(); ++g) {
        logs_[g][first + r] = stencils_[g].columns(transposed).transpose();
      }
    }
  }
}

Matrix Tables::log_factor(const Record& record, int rows, int columns) const {
  const Index size = plain() ? nodes_.size() : stencils_[0].size();
  Matrix sum = Matrix::Zero(size, size);
  for (int o = 0; o < kOutcomes; ++o) {
    if (record[o] == 0) continue;
    if (plain()) {
      add_scaled(sum, record[o], logs_[0][o]);
    } else {
      sum +=
          record[o] * stencils_[columns].columns(logs_[rows][o]).cwiseMin(0.0);
    }
  }
  return sum;
}

void Tables::Counter::add(const Record& record, int rows, int columns,
                          const Matrix& masses) {
  if (rows != rows_) flush();
  rows_ = rows;
  for (int o = 0; o < kOutcomes; ++o) {
    if (record[o] == 0) continue;
    Matrix& pending = sized(pending_[o], masses.rows(), tables_->nodes_.size());
    if (tables_->plain()) {
      add_scaled(pending, record[o], masses);
    } else {
      tables_->stencils_[columns].spread_columns(masses, record[o], pending);
    }
  }
}

void Tables::Counter::flush() {
  const Index size = tables_->nodes_.size();
  for (int o = 0; o < kOutcomes; ++o) {
    if (pending_[o].size() == 0) continue;
    Matrix& total = sized(transposed_[o], size, size);
    if (tables_->plain()) {
      total += pending_[o].transpose();
    } else {
      tables_->stencils_[rows_].spread_columns(pending_[o].transpose(), 1,
                                               total);
    }
    pending_[o].resize(0, 0);
  }
}

void Tables::Counter::add_to(OutcomeTables& counts) {
  flush();
  const Index size = tables_->nodes_.size();
  for (int o = 0; o < kOutcomes; ++o) {
    if (transposed_[o].size() == 0) continue;
    sized(counts[o], size, size) += transposed_[o].transpose();
  }
}

}  // namespace pairkern
