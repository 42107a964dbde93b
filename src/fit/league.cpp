#include "fit/league.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace pairkern {
namespace {

// Adds a match to the record of its lower-numbered variable.
void add_match(const MatchColumns& matches, int row, Record& record) {
  const bool turned = matches.first[row] > matches.second[row];
  const double result = turned ? 1 - matches.result[row] : matches.result[row];
  const double side = matches.advantage != nullptr ? matches.advantage[row] : 0;
  const int offset = kResults * venue_of(turned ? -side : side);
  const double weight = matches.weight[row];
  if (result == 0.5 && !matches.split_draws) {
    record[offset + kDraw] += weight;
  } else {
    record[offset + kWin] += weight * result;
    record[offset + kLoss] += weight * (1 - result);
  }
}

}  // namespace

double games_in(const Record& record) {
  return std::accumulate(record.begin(), record.end(), 0.0);
}

Record mirrored(const Record& r) {
  return {r[1], r[0], r[2], r[7], r[6], r[8], r[4], r[3], r[5]};
}

Venue venue_of(double advantage) {
  if (advantage == 0) return kNeutral;
  return advantage > 0 ? kHome : kAway;
}

League::League(int variables, const MatchColumns& matches,
               const Runtime& runtime)
    : variables(variables) {
  const Buckets by_lower = bucket(
      matches.count, variables,
      [&](int i) { return std::min(matches.first[i], matches.second[i]) - 1; },
      runtime);
  std::map<Record, int> known;
  auto found = known.end();
  const auto add_edge = [&](Edge edge, Record record) {
    if (mirrored(record) > record) {
      record = mirrored(record);
      std::swap(edge.first, edge.second);
    }
    // Most pairs repeat the last one's record.
    if (found == known.end() || found->first != record) {
      found = known.try_emplace(record, records.size()).first;
    }
    if (known.size() > records.size()) {
      records.push_back(record);
      edges_with_record.push_back(0);
      for (int o = 0; o < kOutcomes; ++o)
        occurs[o] = occurs[o] || record[o] > 0;
    }
    edges.push_back(edge);
    record_of_edge.push_back(found->second);
    ++edges_with_record[found->second];
  };

  std::vector<int> place(variables, -1);  // in `met`
  std::vector<std::pair<int, Record>> met;
  for (int lower = 0; lower < variables; ++lower) {
    for (int i = by_lower.starts[lower]; i < by_lower.starts[lower + 1]; ++i) {
      runtime.poll_at(i);
      const int row = by_lower.items[i];
      const int upper = std::max(matches.first[row], matches.second[row]) - 1;
      if (place[upper] < 0) {
        place[upper] = static_cast<int>(met.size());
        met.emplace_back(upper, Record{});
      }
      add_match(matches, row, met[place[upper]].second);
    }
    for (const auto& [upper, record] : met) {
      place[upper] = -1;
      if (games_in(record) > 0) add_edge({lower, upper}, record);
    }
    met.clear();
  }
}

}  // namespace pairkern
