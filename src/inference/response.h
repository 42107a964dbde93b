// How much of each variance belief propagation misses by ignoring loops.
#pragma once

#include <vector>

#include "inference/graph.h"

namespace pairkern {

// Linear response in a Gaussian model that has the same correlation on each
// edge. Returns, for each probe, the ratio of its standard deviation there to
// the one from belief propagation: 1 on a tree, and at most `ceiling`.
std::vector<double> loop_inflation(const Graph& graph,
                                   const std::vector<double>& correlations,
                                   const std::vector<int>& probes,
                                   double ceiling, const Runtime& runtime);

}  // namespace pairkern
