#include "compile/league.h"

#include <algorithm>
#include <map>

namespace pairkern {
namespace {

void add_outcome(Outcome outcome, double times, Record& record) {
  if (times == 0) return;
  auto at = record.begin();
  while (at != record.end() && at->first < outcome) ++at;
  if (at != record.end() && at->first == outcome) {
    at->second += times;
  } else {
    record.emplace(at, outcome, times);
  }
}

// Adds a match to the record of its lower-numbered variable.
void add_match(const MatchColumns& matches, int row, Record& record) {
  const Setting setting{matches.side != nullptr ? matches.side[row] : 0};
  const bool turned = matches.first[row] > matches.second[row];
  const auto add = [&](Result result, double share) {
    const Outcome outcome{setting, result};
    add_outcome(turned ? outcome.mirrored() : outcome,
                share * matches.weight[row], record);
  };
  const double score = matches.result[row];
  if (score == 0.5 && !matches.split_draws) return add(kDraw, 1);
  add(kWin, score);
  add(kLoss, 1 - score);
}

}  // namespace

double games_in(const Record& record) {
  double games = 0;
  for (const auto& entry : record) games += entry.second;
  return games;
}

void mirror(Record& record) {
  for (auto& entry : record) entry.first = entry.first.mirrored();
  if (record.size() > 1) std::sort(record.begin(), record.end());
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
  Record turned;
  const auto add_edge = [&](Edge edge, const Record& given) {
    turned = given;
    mirror(turned);
    const Record& record = std::min(given, turned);
    if (&record == &turned) std::swap(edge.first, edge.second);
    // Most pairs repeat the last one's record.
    if (found == known.end() || found->first != record) {
      found = known.try_emplace(record, records.size()).first;
    }
    if (known.size() > records.size()) {
      records.push_back(record);
      edges_with_record.push_back(0);
      most_games = std::max(most_games, games_in(record));
      for (const auto& entry : record) outcomes.insert(entry.first);
    }
    edges.push_back(edge);
    record_of_edge.push_back(found->second);
    ++edges_with_record[found->second];
  };

  std::vector<int> place(variables, -1);    // in `met`
  std::vector<std::pair<int, Record>> met;  // reused, to spare allocations
  for (int lower = 0; lower < variables; ++lower) {
    std::size_t opponents = 0;
    for (int i = by_lower.starts[lower]; i < by_lower.starts[lower + 1]; ++i) {
      runtime.poll_at(i);
      const int row = by_lower.items[i];
      const int upper = std::max(matches.first[row], matches.second[row]) - 1;
      if (place[upper] < 0) {
        if (opponents == met.size()) met.emplace_back();
        met[opponents].first = upper;
        place[upper] = static_cast<int>(opponents++);
      }
      add_match(matches, row, met[place[upper]].second);
    }
    for (std::size_t m = 0; m < opponents; ++m) {
      auto& [upper, record] = met[m];
      place[upper] = -1;
      if (!record.empty()) add_edge({lower, upper}, record);
      record.clear();
    }
  }
}

}  // namespace pairkern
