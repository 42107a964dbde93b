// Runs the exact sampler on a league under a model.
#pragma once

#include <cstdint>
#include <vector>

#include "compile/league.h"
#include "inference/sampler.h"
#include "model/model.h"
#include "numerics/grid.h"

namespace pairkern {

struct SamplingOptions {
  int chains, warm_up, thin;
  std::uint32_t seed;
};

Proposal proposal_from(const Grid& grid, const Vector& masses);

// Fills `draws`, a column per player, with one chain's rows after another's.
void sample_skills(const League& league, const Model& model,
                   const std::vector<Proposal>& proposals,
                   const SamplingOptions& options, const Runtime& runtime,
                   Eigen::Ref<Matrix> draws);

}  // namespace pairkern
