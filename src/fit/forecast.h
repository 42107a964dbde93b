// The chances of a match, averaged over the posterior of its two skills.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "compile/league.h"
#include "compile/tables.h"
#include "model/model.h"

namespace pairkern {

struct Marginal {
  int variable, grid;
  Vector masses;
};

struct Forecast {
  std::array<double, kResults> chances;
  // Between the result and the two skills, in nats.
  double information;
  // The chance of winning by each level, and then of losing by each.
  std::vector<double> levels;
};

class Forecaster {
 public:
  // `met` holds the past matches of the pairs that will be asked about.
  Forecaster(const Model& model, const std::vector<Grid>& grids,
             const League& met, const std::set<Setting>& asked, bool by_level);

  // Quickest when calls come sorted by grids and setting.
  Forecast operator()(const Marginal& first, const Marginal& second,
                      Setting setting);

 private:
  void prepare(int rows, int columns, Setting setting);
  struct Factor {
    Matrix values, transposed;
  };
  const Factor& factor(int edge, const Marginal& first, const Marginal& second);
  void set_joint(const Marginal& first, const Marginal& second);

  const League& met_;
  std::unordered_map<std::uint64_t, int> edge_of_pair_;
  Tables tables_;
  OddsTables unshifted_;
  bool by_level_;
  std::tuple<int, int, Setting> prepared_{-1, -1, {}};
  Odds odds_;  // on those grids
  ByResult chances_;
  std::vector<Array> levels_;
  Array entropy_;
  // On those grids too, by twice the record, plus 1 if it is mirrored.
  std::unordered_map<int, Factor> factors_;
  Matrix joint_;
};

}  // namespace pairkern
