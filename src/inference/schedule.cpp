#include "inference/schedule.h"

#include <algorithm>
#include <numeric>

namespace pairkern {
namespace {

constexpr int kRunLinks = 8192;

void cut_chunks(const Graph& graph, Schedule& schedule) {
  const std::vector<int>& layers = graph.layers();
  for (std::size_t l = 0; l + 1 < layers.size(); ++l) {
    schedule.layers.push_back(static_cast<int>(schedule.chunks.size()));
    for (int begin = layers[l]; begin < layers[l + 1];) {
      int end = begin + 1;
      while (end < layers[l + 1] &&
             graph.first_slot(end) - graph.first_slot(begin) <
                 schedule.chunk_slots) {
        ++end;
      }
      schedule.chunks.push_back({begin, end, {}});
      begin = end;
    }
  }
  schedule.layers.push_back(static_cast<int>(schedule.chunks.size()));
}

std::vector<int> stable_order(const std::vector<int>& keys) {
  const int count = static_cast<int>(keys.size());
  const int distinct = count_groups(keys);
  if (distinct <= 4 * count) {
    const auto key = [&](int i) { return keys[i]; };
    return bucket(count, distinct, key, Runtime(1)).items;
  }
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return keys[a] < keys[b]; });
  return order;
}

void route_chunk(const Graph& graph, const std::vector<int>& factor_of_edge,
                 Schedule::Chunk& chunk, std::vector<Route>& routes) {
  int next = graph.first_slot(chunk.begin);
  std::vector<Route> by_slot;
  std::vector<int> matrices;
  for (int p = chunk.begin; p < chunk.end; ++p) {
    for (int s = graph.first_slot(p); s < graph.first_slot(p + 1); ++s) {
      const int half = graph.half(s);
      matrices.push_back(2 * factor_of_edge[half / 2] + half % 2);
      by_slot.push_back({{s, p}, graph.slot(half ^ 1)});
    }
  }
  for (const int i : stable_order(matrices)) {
    const int matrix = matrices[i];
    const Route route = by_slot[i];
    if (chunk.batches.empty() || chunk.batches.back().matrix != matrix) {
      const bool step = graph.is_step(graph.half(route.from.slot) / 2);
      chunk.batches.push_back({matrix, next, next, step});
    }
    routes[next] = route;
    chunk.batches.back().end = ++next;
  }
}

// Within a factor, links follow their first slots, which are then read in
// order.
void list_links(const Graph& graph, const std::vector<int>& factor_of_edge,
                int factors, const Runtime& runtime, Schedule& schedule) {
  std::vector<int> edges;
  edges.reserve(graph.edge_count());
  for (int s = 0; s < 2 * graph.edge_count(); ++s) {
    if (graph.half(s) % 2 == 0) edges.push_back(graph.half(s) / 2);
  }
  const Buckets by_factor = bucket(
      graph.edge_count(), factors,
      [&](int i) { return factor_of_edge[edges[i]]; }, runtime);
  schedule.links.resize(edges.size());
  schedule.edge_of_link.resize(edges.size());
  const int pieces = (graph.edge_count() + kRunLinks - 1) / kRunLinks;
  runtime.for_each(pieces, 8, 64, [&](int piece, int) {
    const int end = std::min(graph.edge_count(), (piece + 1) * kRunLinks);
    for (int i = piece * kRunLinks; i < end; ++i) {
      const int e = schedule.edge_of_link[i] = edges[by_factor.items[i]];
      const Edge edge = graph.edges()[e];
      schedule.links[i] = {
          {graph.slot(2 * e), graph.position(edge.first)},
          {graph.slot(2 * e + 1), graph.position(edge.second)}};
    }
  });
  for (int f = 0; f < factors; ++f) {
    const int end = by_factor.starts[f + 1];
    for (int begin = by_factor.starts[f]; begin < end; begin += kRunLinks) {
      schedule.runs.push_back({f, begin, std::min(end, begin + kRunLinks)});
    }
  }
}

}  // namespace

// With more factors, chunks must be larger for their batches to be worth a
// product.
Schedule::Schedule(const Graph& graph, const std::vector<int>& factor_of_edge,
                   int factors, const Runtime& runtime)
    : chunk_slots(kChunkSlots * std::clamp(factors / 12, 1, 6)),
      routes(2 * graph.edges().size()) {
  cut_chunks(graph, *this);
  runtime.for_each(static_cast<int>(chunks.size()), 64, 2048, [&](int c, int) {
    route_chunk(graph, factor_of_edge, chunks[c], routes);
  });
  list_links(graph, factor_of_edge, factors, runtime, *this);
}

}  // namespace pairkern
