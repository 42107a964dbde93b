// Which offsets bear on which cells.
#pragma once

#include <algorithm>
#include <vector>

#include "latent/cells.h"
#include "model/effects/offsets.h"

namespace pairkern {

// Each match, or each cell, adds `width` weighted offsets to one channel. A
// style has two offsets for each player, of which `index` has the first, and
// each half of the width sums to the position of one side.
struct Block {
  int size() const { return static_cast<int>(label.size()); }
  Span offsets_of(int one) const {
    const auto [begin, end] =
        std::equal_range(player.begin(), player.end(), one);
    return {static_cast<int>(begin - player.begin()),
            static_cast<int>(end - player.begin())};
  }
  // Sets the weighted sums of some cells, and the reverse: adds each one's
  // slope to those `by` its offsets. `slopes` begin with the first of those
  // cells.
  void gather(Span cells, const double* offsets, float* sums) const;
  void scatter(Span cells, const double* offsets, const double* slopes,
               double* by) const;

  OffsetChannel channel;
  int width;
  std::vector<int> index;
  std::vector<float> weight;
  // By offset: its judge or context, and unless that is empty, its player. They
  // are in the order of the players.
  std::vector<int> label, player;
  int column;  // of labels; blocks that share one move together
};

// Given all else, the offsets of two labels are independent.
struct LabelColumn {
  std::vector<int> blocks;
  std::vector<int> of_cell;
  int labels = 0;
  // Whether some labels may be strays, whose factors and leans are far wider.
  bool has_strays = false;
};

struct Design {
  // `blocks` have a row for each match.
  Design(std::vector<Block> by_match, const CellList& cells);

  bool empty() const { return blocks.empty(); }
  bool moves_wins() const;

  std::vector<Block> blocks;  // with a row for each cell
  std::vector<LabelColumn> columns;
  // By block: the games that bear on each offset, and each label's offsets.
  std::vector<Eigen::ArrayXf> games;
  std::vector<Vector> sizes;
  // By block, the sum of a cell's weights if all have the same, and otherwise
  // 0.
  std::vector<double> common_weights;
};

}  // namespace pairkern
