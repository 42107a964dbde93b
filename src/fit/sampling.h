// Runs the exact sampler on a league under a model.
#pragma once

#include <cstdint>
#include <vector>

#include "compile/cells.h"
#include "inference/sampler.h"
#include "numerics/grid.h"

namespace pairkern {

struct SamplingOptions {
  int chains, warm_up, thin;
  std::uint32_t seed;
};

// A variable's marginal under an earlier fit, from which the chains start.
struct Rough {
  const Grid& grid;
  const double* masses;
};

// Fills a column for each variable and for each of the `odds`' parameters, with
// one chain's rows after another's.
void sample(const League& league, const CellOdds& odds,
            const std::vector<Rough>& marginals, const SamplingOptions& options,
            const Runtime& runtime, Eigen::Ref<Matrix> skills,
            Eigen::Ref<Matrix> parameters);

}  // namespace pairkern
