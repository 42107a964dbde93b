#include "latent/design.h"

#include <algorithm>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace pairkern {
namespace {

// A cell that is turned sees gaps, leans and styles the other way round.
void to_cells(Block& block, const CellList& cells) {
  const bool odd = block.channel == kGap || block.channel == kLean;
  std::vector<int> index;
  std::vector<float> weight;
  for (const CellList::Source source : cells.sources) {
    const std::size_t first = std::size_t{1} * source.match * block.width;
    const bool crossed = block.channel == kStyle && source.turned;
    for (int k = 0; k < block.width; ++k) {
      const std::size_t at =
          first + (crossed ? (k + block.width / 2) % block.width : k);
      index.push_back(block.index.at(at));
      weight.push_back(odd && source.turned ? -block.weight[at]
                                            : block.weight[at]);
    }
  }
  block.index = std::move(index);
  block.weight = std::move(weight);
}

Eigen::ArrayXf count_games(const Block& block, const CellList& cells) {
  Eigen::ArrayXf games = Eigen::ArrayXf::Zero(block.size());
  for (std::size_t at = 0; at < block.index.size(); ++at) {
    const std::size_t c = at / block.width;
    games[block.index[at]] += block.weight[at] * block.weight[at] *
                              (cells.decided[c] + cells.drawn[c]);
  }
  for (int i = 1; block.channel == kStyle && i < block.size(); i += 2)
    games[i] = games[i - 1];
  return games;
}

double common_weight(const Block& block) {
  const Eigen::RowVectorXf sums =
      Eigen::Map<const Eigen::MatrixXf>(
          block.weight.data(), block.width,
          static_cast<Index>(block.weight.size()) / block.width)
          .colwise()
          .sum();
  return sums.size() > 0 && sums.minCoeff() == sums.maxCoeff() ? sums[0] : 0;
}

// Calls visit(width), with a constant for the usual ones.
template <class Visit>
void with_width(int width, const Visit& visit) {
  if (width == 1) return visit(std::integral_constant<Index, 1>());
  if (width == 2) return visit(std::integral_constant<Index, 2>());
  visit(Index{width});
}

// A column for each side of a cell.
Eigen::Matrix2d positions(const Block& block, Index cell,
                          const double* offsets) {
  Eigen::Matrix2d sides = Eigen::Matrix2d::Zero();
  for (Index k = 0, at = cell * block.width; k < block.width; ++k, ++at) {
    sides.col(2 * k < block.width ? 0 : 1) +=
        block.weight[at] * Eigen::Vector2d(offsets + block.index[at]);
  }
  return sides;
}

}  // namespace

void Block::gather(Span cells, const double* offsets, float* sums) const {
  if (channel == kStyle) {
    for (Index c = cells.begin; c < cells.end; ++c) {
      const Eigen::Matrix2d at = positions(*this, c, offsets);
      sums[c] = static_cast<float>(at(0, 0) * at(1, 1) - at(1, 0) * at(0, 1));
    }
    return;
  }
  with_width(width, [&, at = index.data(), by = weight.data()](auto size) {
    for (Index c = cells.begin; c < cells.end; ++c) {
      double total = 0;
      for (Index k = 0; k < size; ++k)
        total += by[c * size + k] * offsets[at[c * size + k]];
      sums[c] = static_cast<float>(total);
    }
  });
}

void Block::scatter(Span cells, const double* offsets, const double* slopes,
                    double* by) const {
  if (channel == kStyle) {
    for (Index c = cells.begin; c < cells.end; ++c) {
      const Eigen::Matrix2d sides = positions(*this, c, offsets);
      for (Index k = 0, at = c * width; k < width; ++k, ++at) {
        const Eigen::Vector2d other =
            weight[at] * slopes[c - cells.begin] *
            (2 * k < width ? sides.col(1).eval() : (-sides.col(0)).eval());
        by[index[at]] += other[1];
        by[index[at] + 1] -= other[0];
      }
    }
    return;
  }
  with_width(width, [&, at = index.data(), of = weight.data()](auto size) {
    for (Index c = cells.begin; c < cells.end; ++c) {
      const double slope = slopes[c - cells.begin];
      for (Index k = 0; k < size; ++k)
        by[at[c * size + k]] += of[c * size + k] * slope;
    }
  });
}

Design::Design(std::vector<Block> by_match, const CellList& cells)
    : blocks(std::move(by_match)) {
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    Block& block = blocks[k];
    if (block.column > static_cast<int>(columns.size()))
      throw std::invalid_argument("damaged offsets");
    to_cells(block, cells);
    common_weights.push_back(common_weight(block));
    games.push_back(count_games(block, cells));
    if (block.column == static_cast<int>(columns.size())) {
      columns.emplace_back();
      for (std::size_t at = 0; at < block.index.size(); at += block.width)
        columns.back().of_cell.push_back(block.label[block.index[at]]);
    }
    LabelColumn& column = columns[block.column];
    column.blocks.push_back(static_cast<int>(k));
    column.has_strays = column.has_strays || block.channel == kFactor;
    for (const int label : block.label)
      column.labels = std::max(column.labels, label + 1);
  }
  for (const Block& block : blocks) {
    sizes.emplace_back(Vector::Zero(columns[block.column].labels));
    for (const int label : block.label) ++sizes.back()[label];
    // A judge's own offsets are found by their label.
    if (has_fixed_part(block.channel) &&
        !(block.width == 1 && (sizes.back().array() == 1).all()))
      throw std::invalid_argument("damaged offsets");
  }
}

bool Design::moves_wins() const {
  return std::any_of(blocks.begin(), blocks.end(),
                     [](const Block& block) { return block.channel != kTie; });
}

}  // namespace pairkern
