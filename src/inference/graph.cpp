#include "inference/graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace pairkern {

Graph::Graph(int variables, std::vector<Edge> pairs,
             const std::vector<Edge>& steps, const Runtime& runtime)
    : edges_(std::move(pairs)),
      first_step_(edge_count()),
      position_(variables) {
  edges_.insert(edges_.end(), steps.begin(), steps.end());
  const std::vector<int> layer = assign_layers(runtime);
  const int layers =
      layer.empty() ? 0 : 1 + *std::max_element(layer.begin(), layer.end());
  Buckets by_layer = bucket(
      variables, layers, [&](int v) { return layer[v]; }, runtime);
  layers_ = std::move(by_layer.starts);
  variable_ = std::move(by_layer.items);
  for (int p = 0; p < variables; ++p) position_[variable_[p]] = p;

  const auto position_of = [&](int half) {
    const Edge edge = edges_[half / 2];
    return position_[half % 2 == 0 ? edge.first : edge.second];
  };
  Buckets by_position =
      bucket(2 * edge_count(), variables, position_of, runtime);
  first_slot_ = std::move(by_position.starts);
  half_ = std::move(by_position.items);
  slot_.resize(half_.size());
  for (int s = 0; s < 2 * edge_count(); ++s) {
    runtime.poll_at(s);
    slot_[half_[s]] = s;
  }
}

// Greedy colouring: the lowest free layer above the variable's last step.
std::vector<int> Graph::assign_layers(const Runtime& runtime) const {
  const Buckets earlier = bucket(
      edge_count(), variables(),
      [&](int e) { return std::max(edges_[e].first, edges_[e].second); },
      runtime);
  std::vector<int> layer(variables());
  std::vector<int> taken_for(variables() + 1, -1);
  for (int v = 0; v < variables(); ++v) {
    int lowest = 0;
    for (int i = earlier.starts[v]; i < earlier.starts[v + 1]; ++i) {
      runtime.poll_at(i);
      const int e = earlier.items[i];
      const int other = layer[std::min(edges_[e].first, edges_[e].second)];
      taken_for[other] = v;
      if (is_step(e)) lowest = other + 1;
    }
    while (taken_for[lowest] == v) ++lowest;
    layer[v] = lowest;
  }
  return layer;
}

std::vector<int> connected_groups(int variables, const std::vector<Edge>& edges,
                                  const Runtime& runtime) {
  std::vector<int> parent(variables);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int v) {
    while (parent[v] != v) {
      parent[v] = parent[parent[v]];
      v = parent[v];
    }
    return v;
  };
  for (std::size_t e = 0; e < edges.size(); ++e) {
    runtime.poll_at(e);
    const int a = root(edges[e].first);
    const int b = root(edges[e].second);
    parent[std::max(a, b)] = std::min(a, b);
  }
  std::vector<int> group(variables);
  int groups = 0;
  for (int v = 0; v < variables; ++v) {
    const int r = root(v);
    group[v] = r == v ? groups++ : group[r];
  }
  return group;
}

}  // namespace pairkern
