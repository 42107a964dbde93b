#include "inference/sums.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "inference/graph.h"
#include "policy.h"

namespace pairkern {

void Sums::check() const {
  const auto period = [&](int v) { return v >= 0 && v < first_own; };
  const auto lasting = [&](int v) {
    return v == -1 || (v >= first_own && v < variables());
  };
  const auto& first = first_member;
  if (first_own < 0 || own.size() != overall.size() ||
      first.size() != games.size() + 1 || first[0] != 0 ||
      first.back() != static_cast<int>(overall.size()) ||
      std::adjacent_find(first.begin(), first.end(), std::greater_equal<>()) !=
          first.end() ||
      !std::all_of(overall.begin(), overall.end(), period) ||
      !std::all_of(owner.begin(), owner.end(), period) ||
      !std::all_of(own.begin(), own.end(), lasting)) {
    throw std::invalid_argument("damaged sides");
  }
}

std::vector<int> players_of(const Sums& sums, const Pulls& pulls) {
  std::vector<int> player(sums.variables());
  for (int v = 1; v < sums.first_own; ++v)
    player[v] = player[v - 1] + (pulls[v].follows ? 0 : 1);
  for (int v = sums.first_own; v < sums.variables(); ++v)
    player[v] = player[sums.owner[v - sums.first_own]];
  for (std::size_t m = 0; m < sums.own.size(); ++m) {
    if (sums.own[m] >= 0 && player[sums.own[m]] != player[sums.overall[m]])
      throw std::invalid_argument("damaged sides");
  }
  return player;
}

std::vector<Partners> find_partners(const Sums& sums,
                                    const std::vector<int>& player) {
  const int members = static_cast<int>(sums.overall.size());
  if (members == sums.sides()) return {};
  const int players = count_groups(player);
  std::vector<int> side_of(members);
  std::vector<int> who(members);
  std::vector<double> games(players);
  for (int s = 0; s < sums.sides(); ++s) {
    for (int m = sums.first_member[s]; m < sums.first_member[s + 1]; ++m) {
      side_of[m] = s;
      who[m] = player[sums.overall[m]];
      games[who[m]] += sums.games[s];
    }
  }
  const Buckets appearances = bucket(
      members, players, [&](int m) { return who[m]; }, Runtime(1));
  std::vector<Partners> found;
  std::vector<double> together(players);
  std::vector<int> mates;
  for (int p = 0; p < players; ++p) {
    for (int i = appearances.starts[p]; i < appearances.starts[p + 1]; ++i) {
      const int s = side_of[appearances.items[i]];
      for (int m = sums.first_member[s]; m < sums.first_member[s + 1]; ++m) {
        if (who[m] <= p) continue;
        if (together[who[m]] == 0) mates.push_back(who[m]);
        together[who[m]] += sums.games[s];
      }
    }
    for (const int mate : mates) {
      const double both = std::exchange(together[mate], 0);
      // One shared game is no loop.
      const double tie = both * (both - 1) / (games[p] * games[mate]);
      if (tie > policy("least_partnership")) found.push_back({p, mate, tie});
    }
    mates.clear();
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.tie > b.tie; });
  return found;
}

std::vector<int> find_circles(const Sums& sums,
                              const std::vector<int>& player) {
  double most = policy("circle_players");
  for (int s = 0; s < sums.sides(); ++s) {
    if (sums.games[s] > 0) most = std::max(most, 2.0 * sums.members(s).size());
  }
  most = std::min(most, policy("most_circle_players"));
  std::vector<int> circle(count_groups(player));
  std::iota(circle.begin(), circle.end(), 0);
  std::vector<int> size(circle.size(), 1);
  const auto leader = [&](int p) {
    while (circle[p] != p) p = circle[p];
    return p;
  };
  for (const Partners& pair : find_partners(sums, player)) {
    const int a = std::min(leader(pair.first), leader(pair.second));
    const int b = std::max(leader(pair.first), leader(pair.second));
    if (a == b || size[a] + size[b] > most) continue;
    circle[b] = a;
    size[a] += size[b];
  }
  // Each points to a lower player, who has been numbered by then.
  for (int p = 0, count = 0; p < static_cast<int>(circle.size()); ++p)
    circle[p] = circle[p] == p ? count++ : circle[circle[p]];
  return circle;
}

}  // namespace pairkern
