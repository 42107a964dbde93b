#include "latent/field.h"

#include <stdexcept>
#include <utility>

namespace pairkern {

Field::Field(const Model& model, const MatchColumns& matches, int sides,
             std::vector<Block> blocks, OrderList given, const Runtime& runtime)
    : sides(sides),
      variables(model.sums() != nullptr ? model.sums()->variables() : sides),
      cells(matches, sides, runtime),
      own(cells, list_own(model, runtime)),
      design(std::move(blocks), cells),
      orders(std::move(given)),
      pairs(cells.sides) {
  for (const auto [a, b] : orders.links)
    pairs.push_back({orders.side[a], orders.side[b]});
  const Sums* sums = model.sums();
  const Pulls pulls = model.pulls(variables);
  for (int v = 0; v < variables; ++v) {
    if (v == 0 || !pulls[v].follows) paths.push_back({v, v});
    ++paths.back().end;
    path.push_back(path_count() - 1);
    const bool lasting = sums != nullptr && v >= sums->first_own;
    player.push_back(path[lasting ? sums->owner[v - sums->first_own] : v]);
    if (!lasting) players = path_count();
  }
}

std::vector<int> Field::list_own(const Model& model, const Runtime& runtime) {
  const Sums* sums = model.sums();
  if (variables == 0 || (sums != nullptr && sums->sides() != sides))
    throw std::invalid_argument("damaged sides");
  std::vector<Edge> ties;  // from a variable to a side
  for (int s = 0; s < sides; ++s)
    for_addends(sums, s, [&](int v, double) { ties.push_back({v, s}); });
  sides_of = bucket(
      static_cast<int>(ties.size()), variables,
      [&](int i) { return ties[i].first; }, runtime);
  for (int& side : sides_of.items) side = ties[side].second;

  const Buckets halves = bucket(
      2 * cells.size(), sides,
      [&](int half) {
        const Edge pair = cells.sides[half / 2];
        return half % 2 == 0 ? pair.first : pair.second;
      },
      runtime);
  std::vector<int> listed;
  for (int v = 0; v < variables; ++v) {
    for (int at = sides_of.starts[v]; at < sides_of.starts[v + 1]; ++at) {
      const int side = sides_of.items[at];
      for (int i = halves.starts[side]; i < halves.starts[side + 1]; ++i)
        listed.push_back(halves.items[i] / 2);
    }
    first_cell.push_back(static_cast<int>(listed.size()));
  }
  return listed;
}

}  // namespace pairkern
