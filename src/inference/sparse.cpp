#include "inference/sparse.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <queue>
#include <utility>

namespace pairkern {
namespace {

using Ties = std::vector<std::vector<int>>;

// Takes the variable with the fewest ties, and ties its neighbours together,
// until none is left. Each then holds its neighbours at that moment.
std::vector<int> fewest_ties_first(Ties& ties, int count) {
  using Ranked = std::pair<std::size_t, int>;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> queue;
  for (int v = 0; v < count; ++v) {
    std::sort(ties[v].begin(), ties[v].end());
    ties[v].erase(std::unique(ties[v].begin(), ties[v].end()), ties[v].end());
    queue.emplace(ties[v].size(), v);
  }
  std::vector<int> order;
  std::vector<int> joined;
  std::vector<bool> taken(count);
  while (!queue.empty()) {
    const std::size_t size = queue.top().first;
    const int v = queue.top().second;
    queue.pop();
    if (taken[v] || size != ties[v].size()) continue;
    taken[v] = true;
    order.push_back(v);
    for (const int u : ties[v]) {
      joined.clear();
      std::set_union(ties[u].begin(), ties[u].end(), ties[v].begin(),
                     ties[v].end(), std::back_inserter(joined));
      joined.erase(std::remove_if(joined.begin(), joined.end(),
                                  [&](int w) { return w == u || w == v; }),
                   joined.end());
      if (joined.size() != ties[u].size()) queue.emplace(joined.size(), u);
      ties[u].swap(joined);
    }
  }
  return order;
}

}  // namespace

SparseNormal::SparseNormal(const std::vector<int>& block,
                           const std::vector<Edge>& ties,
                           const Runtime& runtime)
    : vector(block.size()), position_(block.size()) {
  const int blocks = count_groups(block);
  const Buckets variables = bucket(
      static_cast<int>(block.size()), blocks, [&](int v) { return block[v]; },
      runtime);
  const Buckets by_block = bucket(
      static_cast<int>(ties.size()), blocks,
      [&](int t) { return block[ties[t].first]; }, runtime);
  first_position_ = variables.starts;
  Ties own;
  for (int b = 0; b < blocks; ++b) {
    runtime.poll_at(std::size_t{256} * b);
    const int* inside = &variables.items[positions(b).begin];
    const int count = positions(b).size();
    if (static_cast<int>(own.size()) < count) own.resize(count);
    for (int i = 0; i < count; ++i) {
      position_[inside[i]] = i;
      own[i].clear();
    }
    for (int t = by_block.starts[b]; t < by_block.starts[b + 1]; ++t) {
      const Edge tie = ties[by_block.items[t]];
      if (tie.first == tie.second) continue;
      own[position_[tie.first]].push_back(position_[tie.second]);
      own[position_[tie.second]].push_back(position_[tie.first]);
    }
    const std::vector<int> order = fewest_ties_first(own, count);
    for (const int i : order) {
      position_[inside[i]] = static_cast<int>(variable_.size());
      variable_.push_back(inside[i]);
    }
    for (const int i : order) {
      row_.push_back(position_[inside[i]]);
      for (const int later : own[i]) row_.push_back(position_[inside[later]]);
      std::sort(row_.begin() + first_entry_.back(), row_.end());
      first_entry_.push_back(static_cast<int>(row_.size()));
    }
  }
  matrix.resize(row_.size());
}

int SparseNormal::entry(int a, int b) const {
  const int column = std::min(a, b);
  return static_cast<int>(
      std::lower_bound(row_.begin() + first_entry_[column],
                       row_.begin() + first_entry_[column + 1],
                       std::max(a, b)) -
      row_.begin());
}

template <class Visit>
void SparseNormal::for_pairs(int a, int end, const Visit& visit) const {
  for (int c = a, at = first_entry_[row_[a]]; c < end; ++c) {
    while (row_[at] != row_[c]) ++at;
    visit(c, at);
  }
}

void SparseNormal::clear(int block) {
  const auto [begin, end] = positions(block);
  std::fill(vector.begin() + begin, vector.begin() + end, 0);
  std::fill(matrix.begin() + first_entry_[begin],
            matrix.begin() + first_entry_[end], 0);
}

// L D L', with the inverse of D on the diagonal.
void SparseNormal::eliminate(int block, double* logs) {
  for (int j = positions(block).begin; j < positions(block).end; ++j) {
    const int end = first_entry_[j + 1];
    const double inverse = matrix[diagonal(j)] = 1 / matrix[diagonal(j)];
    logs[j] += (vector[j] * vector[j] * inverse + std::log(inverse)) / 2;
    for (int a = diagonal(j) + 1; a < end; ++a) {
      const double tie = matrix[a] * inverse;
      vector[row_[a]] -= tie * vector[j];
      for_pairs(a, end, [&](int c, int at) { matrix[at] -= tie * matrix[c]; });
      matrix[a] = tie;
    }
  }
}

// Takahashi's recurrence, which needs no covariance beyond the entries kept.
void SparseNormal::substitute(int block) {
  for (int j = positions(block).end - 1; j >= positions(block).begin; --j) {
    const int first = diagonal(j) + 1;
    const int end = first_entry_[j + 1];
    vector[j] *= matrix[diagonal(j)];
    column_.assign(end - first, 0);
    for (int a = first; a < end; ++a) {
      vector[j] -= matrix[a] * vector[row_[a]];
      for_pairs(a, end, [&](int c, int at) {
        column_[a - first] -= matrix[c] * matrix[at];
        if (c != a) column_[c - first] -= matrix[a] * matrix[at];
      });
      matrix[diagonal(j)] -= matrix[a] * column_[a - first];
      matrix[a] = column_[a - first];
    }
  }
}

}  // namespace pairkern
