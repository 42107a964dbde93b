// The order of work in belief propagation: messages and edges in batches that
// share a factor, so that each batch is one matrix product.
#pragma once

#include <vector>

#include "inference/graph.h"
#include "numerics/loops.h"

namespace pairkern {

struct Schedule {
  Schedule() = default;
  Schedule(const Graph& graph, const std::vector<int>& factor_of_edge,
           int factors, const Runtime& runtime);

  // Routes from `begin` up to `end` use matrix 2 * factor, or its transpose at
  // 2 * factor + 1.
  struct Batch {
    int matrix, begin, end;
    bool step;
  };
  // Positions of one layer, few enough for their messages to stay in cache.
  struct Chunk {
    int begin, end;
    std::vector<Batch> batches;
  };
  int chunk_slots = kChunkSlots;
  std::vector<Route> routes;
  std::vector<Chunk> chunks;
  std::vector<int> layers;  // the first chunk of each, and the end

  // Links from `begin` up to `end` share `factor`.
  struct Run {
    int factor, begin, end;
  };
  std::vector<Link> links;
  std::vector<int> edge_of_link;
  std::vector<Run> runs;
};

}  // namespace pairkern
