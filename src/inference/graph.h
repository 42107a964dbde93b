// The graph of skill variables, laid out in the order that sweeps visit it.
#pragma once

#include <algorithm>
#include <vector>

#include "numerics/runtime.h"

namespace pairkern {

struct Edge {
  int first, second;
};

// An edge joins a pair that met, or is a step of a chain, from a variable to
// one of higher index. Variables in one layer share no edge, so they can be
// updated in any order, on any number of threads, with the same result; and a
// chain climbs through the layers, so one pass carries news along all of it.
class Graph {
 public:
  Graph(int variables, std::vector<Edge> pairs, const std::vector<Edge>& steps,
        const Runtime& runtime);

  int variables() const { return static_cast<int>(position_.size()); }
  int edge_count() const { return static_cast<int>(edges_.size()); }
  const std::vector<Edge>& edges() const { return edges_; }
  // Pairs keep their numbers as edges.
  int edge_of_step(int step) const { return first_step_ + step; }
  bool is_step(int edge) const { return edge >= first_step_; }
  bool has_chains() const { return first_step_ < edge_count(); }

  int position(int variable) const { return position_[variable]; }
  int variable(int position) const { return variable_[position]; }
  // Layer l holds the positions from layers()[l] up to layers()[l + 1].
  const std::vector<int>& layers() const { return layers_; }

  // A half is one end of an edge: 2 * edge for the first, plus 1 for the
  // second. Each has a slot; those of a position are adjacent, steps last.
  int first_slot(int position) const { return first_slot_[position]; }
  int slot(int half) const { return slot_[half]; }
  int half(int slot) const { return half_[slot]; }

 private:
  std::vector<int> assign_layers(const Runtime& runtime) const;

  std::vector<Edge> edges_;
  int first_step_;
  std::vector<int> position_, variable_, layers_, first_slot_, slot_, half_;
};

// The connected group of each variable, numbered from 0 in order of appearance.
std::vector<int> connected_groups(int variables, const std::vector<Edge>& edges,
                                  const Runtime& runtime);

// Of groups that are numbered from 0.
inline int count_groups(const std::vector<int>& group) {
  return group.empty() ? 0 : 1 + *std::max_element(group.begin(), group.end());
}

// A stable counting sort of 0 to count - 1: the items with key k stand in
// `items` from starts[k] up to starts[k + 1].
struct Buckets {
  std::vector<int> starts, items;
};
template <class Key>
Buckets bucket(int count, int keys, const Key& key, const Runtime& runtime) {
  Buckets buckets{std::vector<int>(keys + 2), std::vector<int>(count)};
  std::vector<int>& starts = buckets.starts;
  for (int i = 0; i < count; ++i) {
    runtime.poll_at(i);
    ++starts[key(i) + 2];
  }
  for (int k = 2; k < keys + 2; ++k) starts[k] += starts[k - 1];
  for (int i = 0; i < count; ++i) {
    runtime.poll_at(i);
    buckets.items[starts[key(i) + 1]++] = i;
  }
  starts.pop_back();
  return buckets;
}

}  // namespace pairkern
