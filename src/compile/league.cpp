#include "compile/league.h"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "compile/shifts.h"
#include "policy.h"

namespace pairkern {
namespace {

constexpr std::size_t kMostSplit = policy("most_split");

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

// Unlike an order of the records, this does not change with the shifts.
bool mostly_lost(const Record& record) {
  double lead = 0;
  for (const auto& [outcome, times] : record) {
    if (outcome.result != kDraw)
      lead += outcome.result == kWin ? times : -times;
  }
  return lead < -1e-6 * games_in(record);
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
               const Vector& effects, const Runtime& runtime)
    : variables(variables), matches(matches), effects_(effects) {
  file(runtime);
}

bool League::refile(const Vector& effects, const Runtime& runtime) {
  if (matches.covariates.size() == 0 || effects == effects_) return false;
  effects_ = effects;
  file(runtime);
  return true;
}

void League::add_match(int row, int variable, Record& record) const {
  const auto from = [row](const auto* column) {
    return column != nullptr ? column[row] : 0;
  };
  const Setting setting{static_cast<float>(from(matches.side)),
                        shifts_.empty() ? 0 : shifts_[row],
                        from(matches.format)};
  const bool turned = matches.first[row] - 1 != variable;
  const double score = matches.result[row];
  const auto add = [&](Result result, double share) {
    const Outcome outcome{setting, result,
                          score == 0.5 ? 0 : from(matches.level)};
    add_outcome(turned ? outcome.mirrored() : outcome,
                share * matches.weight[row], record);
  };
  if (score == 0.5 && !matches.split_draws) return add(kDraw, 1);
  add(kWin, score);
  add(kLoss, 1 - score);
}

void League::file(const Runtime& runtime) {
  const bool shifted = matches.covariates.size() > 0;
  if (shifted) {
    if (matches.covariates.cols() != effects_.size())
      throw std::invalid_argument("each covariate needs an effect");
    shifts_ = rounded_shifts(matches.covariates, effects_);
    edge_of_match.assign(matches.count, -1);
  }
  edges.clear();
  record_of_edge.clear();
  records.clear();
  edges_with_record.clear();
  outcomes.clear();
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
    const bool turns = shifted ? mostly_lost(given) : turned < given;
    const Record& record = turns ? turned : given;
    if (turns) std::swap(edge.first, edge.second);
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

  const bool splits = shifted && matches.count >= policy("matches_to_split");
  Record record;
  const auto add_rows = [&](Edge edge, const int* rows, std::size_t count) {
    record.clear();
    for (std::size_t i = 0; i < count; ++i)
      add_match(rows[i], edge.first, record);
    if (record.empty()) return;
    for (std::size_t i = 0; shifted && i < count; ++i)
      edge_of_match[rows[i]] = static_cast<int>(edges.size());
    add_edge(edge, record);
  };

  std::vector<int> place(variables, -1);  // in `met`
  // Each opponent's rows. It is reused, to spare allocations.
  std::vector<std::pair<int, std::vector<int>>> met;
  for (int lower = 0; lower < variables; ++lower) {
    std::size_t opponents = 0;
    for (int i = by_lower.starts[lower]; i < by_lower.starts[lower + 1]; ++i) {
      runtime.poll_at(i);
      // Rows lie scattered over columns that can outgrow the cache.
      const int soon = by_lower.items[std::min(i + 16, matches.count - 1)];
      __builtin_prefetch(&matches.first[soon]);
      __builtin_prefetch(&matches.second[soon]);
      __builtin_prefetch(&matches.result[soon]);
      __builtin_prefetch(&matches.weight[soon]);
      const int row = by_lower.items[i];
      const int upper = std::max(matches.first[row], matches.second[row]) - 1;
      if (place[upper] < 0) {
        if (opponents == met.size()) met.emplace_back();
        met[opponents].first = upper;
        place[upper] = static_cast<int>(opponents++);
      }
      met[place[upper]].second.push_back(row);
    }
    for (std::size_t m = 0; m < opponents; ++m) {
      auto& [upper, rows] = met[m];
      place[upper] = -1;
      const std::size_t each =
          splits && rows.size() <= kMostSplit ? 1 : rows.size();
      for (std::size_t i = 0; i < rows.size(); i += each)
        add_rows({lower, upper}, &rows[i], each);
      rows.clear();
    }
  }
}

}  // namespace pairkern
