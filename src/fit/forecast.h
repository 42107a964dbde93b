// The chances of a match, averaged over the posterior of its two skills.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "fit/league.h"
#include "fit/model.h"
#include "fit/tables.h"

namespace pairkern {

struct Marginal {
  int variable, grid;
  Vector masses;
};

struct Forecast {
  std::array<double, kResults> chances;
  // Between the result and the two skills, in nats.
  double information;
};

class Forecaster {
 public:
  // `met` holds the past matches of the pairs that will be asked about.
  Forecaster(const Model& model, const std::vector<Grid>& grids,
             const League& met);

  // Quickest when calls come sorted by grids and venue.
  Forecast operator()(const Marginal& first, const Marginal& second,
                      Venue venue);

 private:
  void prepare(int rows, int columns, Venue venue);
  Matrix joint(const Marginal& first, const Marginal& second) const;

  const League& met_;
  std::unordered_map<std::uint64_t, int> edge_of_pair_;
  Tables tables_;
  int results_;
  std::array<int, 3> prepared_{-1, -1, -1};
  std::array<Array, kResults> chances_;
  Array entropy_;
};

}  // namespace pairkern
