#include "numerics/sparse_factor.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "numerics/eigen_sparse.h"

namespace pairkern {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

// Its upper triangle, with each variable at its position.
Sparse assemble(const std::vector<int>& order,
                const std::vector<Entry>& entries) {
  std::vector<Eigen::Triplet<double>> placed;
  placed.reserve(entries.size());
  for (const auto [row, column, value] : entries) {
    placed.emplace_back(std::min(order[row], order[column]),
                        std::max(order[row], order[column]), value);
  }
  const auto size = static_cast<Index>(order.size());
  Sparse matrix(size, size);
  matrix.setFromTriplets(placed.begin(), placed.end());
  return matrix;
}

// A column of the factor: its height in the elimination tree, and its entries.
using Column = std::pair<int, int>;

// Each entry fills its row of the factor along its path up that tree. There are
// no columns if they would have more than the `most` entries.
std::vector<Column> factor_columns(const Sparse& upper, double most) {
  std::vector<Column> columns(upper.cols());
  std::vector<int> parent(upper.cols(), -1);
  std::vector<int> seen(upper.cols(), -1);
  double count = 0;
  for (int k = 0; k < upper.cols(); ++k) {
    seen[k] = k;
    for (Sparse::InnerIterator entry(upper, k); entry; ++entry) {
      for (int i = entry.index(); seen[i] != k; i = parent[i], ++count) {
        if (parent[i] < 0) parent[i] = k;
        seen[i] = k;
        columns[k].first = std::max(columns[k].first, columns[i].first + 1);
        ++columns[i].second;
      }
    }
    if (count > most) return {};
  }
  return columns;
}

}  // namespace

std::vector<int> sparing_order(int size, const std::vector<Entry>& entries,
                               double most) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  Eigen::PermutationMatrix<Eigen::Dynamic> variables;
  Eigen::AMDOrdering<int>()(assemble(order, entries), variables);
  for (int k = 0; k < size; ++k) order[variables.indices()[k]] = k;
  const auto columns = factor_columns(assemble(order, entries), most);
  if (columns.empty()) return {};
  // Sorting by height adds no entries. In a solve, a column then need not wait
  // for the one before it, and is mostly as long.
  int* first = variables.indices().data();
  std::stable_sort(first, first + size, [&](int a, int b) {
    return columns[order[a]] < columns[order[b]];
  });
  for (int k = 0; k < size; ++k) order[first[k]] = k;
  return order;
}

SparseFactor::SparseFactor(const std::vector<int>& order,
                           const std::vector<Entry>& entries)
    : variables_(order.size()), inverses_(order.size()) {
  const Eigen::SimplicialLLT<Sparse, Eigen::Upper, Eigen::NaturalOrdering<int>>
      solver(assemble(order, entries));
  if (solver.info() != Eigen::Success)
    throw std::runtime_error("the precision is not positive definite");
  const Sparse& lower = solver.matrixL().nestedExpression();
  for (int v = 0; v < lower.cols(); ++v) variables_[order[v]] = v;
  rows_.reserve(lower.nonZeros());
  values_.reserve(lower.nonZeros());
  for (int k = 0; k < lower.cols(); ++k) {
    Sparse::InnerIterator entry(lower, k);
    inverses_[k] = 1 / entry.value();
    while (++entry) {
      rows_.push_back(variables_[entry.index()]);
      values_.push_back(entry.value());
    }
    starts_.push_back(static_cast<int>(rows_.size()));
  }
}

void SparseFactor::whiten(Eigen::Ref<Vector> x) const {
  double* own = x.data();
  for (Index k = 0; k < inverses_.size(); ++k) {
    const double solved = own[variables_[k]] *= inverses_[k];
    const auto term = [&](int i) {
      return own[rows_[i]] - values_[i] * solved;
    };
    const int end = starts_[k + 1];
    int i = starts_[k];
    for (; i + 1 < end; i += 2) {
      const double first = term(i);
      own[rows_[i + 1]] = term(i + 1);
      own[rows_[i]] = first;
    }
    if (i < end) own[rows_[i]] = term(i);
  }
}

// Four sums at a time, so that no addition waits for the last.
void SparseFactor::colour(Eigen::Ref<Vector> x) const {
  double* own = x.data();
  for (Index k = inverses_.size() - 1; k >= 0; --k) {
    const auto term = [&](int i) { return values_[i] * own[rows_[i]]; };
    double total = 0;
    int i = starts_[k + 1];
    for (; i - 4 >= starts_[k]; i -= 4)
      total += (term(i - 1) + term(i - 2)) + (term(i - 3) + term(i - 4));
    while (i > starts_[k]) total += term(--i);
    own[variables_[k]] = (own[variables_[k]] - total) * inverses_[k];
  }
}

}  // namespace pairkern
