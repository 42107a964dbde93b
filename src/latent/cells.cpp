#include "latent/cells.h"

#include <algorithm>
#include <utility>

#include "numerics/loops.h"

namespace pairkern {
namespace {

// A match as the side with the lower number sees it.
class Turned {
 public:
  explicit Turned(const MatchColumns& matches) : m_(matches) {}

  Edge pair(int i) const {
    return {std::min(m_.first[i], m_.second[i]) - 1,
            std::max(m_.first[i], m_.second[i]) - 1};
  }
  double sign(int i) const { return m_.first[i] < m_.second[i] ? 1 : -1; }
  double score(int i) const {
    return sign(i) > 0 ? m_.result[i] : 1 - m_.result[i];
  }
  Setting setting(int i) const {
    return {m_.side != nullptr ? static_cast<float>(sign(i) * m_.side[i]) : 0,
            0, m_.format != nullptr ? m_.format[i] : 0};
  }

 private:
  const MatchColumns& m_;
};

// All that is needed of a match, so that sorting a pair's stays in the cache.
struct Game {
  Setting setting;
  double score, weight;
  int level, labels;
  CellList::Source source;
  const double* covariates;
};

}  // namespace

CellList::CellList(const MatchColumns& matches, int count,
                   const Runtime& runtime) {
  const Turned turned(matches);
  const Buckets by_upper = bucket(
      matches.count, count, [&](int i) { return turned.pair(i).second; },
      runtime);
  std::vector<int> order =
      bucket(
          matches.count, count,
          [&](int i) { return turned.pair(by_upper.items[i]).first; }, runtime)
          .items;
  for (int& i : order) i = by_upper.items[i];

  const Index width = matches.covariates.cols();
  const auto before = [width](const Game& a, const Game& b) {
    if (a.labels != b.labels) return a.labels < b.labels;
    if (!(a.setting == b.setting)) return a.setting < b.setting;
    return std::lexicographical_compare(a.covariates, a.covariates + width,
                                        b.covariates, b.covariates + width);
  };
  std::vector<Game> games;
  std::vector<double> read, kept;  // covariates, row by row
  for (int begin = 0, end = 0; begin < matches.count; begin = end) {
    const Edge pair = turned.pair(order[begin]);
    while (end < matches.count && turned.pair(order[end]).first == pair.first &&
           turned.pair(order[end]).second == pair.second) {
      runtime.poll_at(end++);
    }
    games.clear();
    read.resize((end - begin) * width);
    for (int at = begin; at < end; ++at) {
      const int i = order[at];
      double* own = read.data() + (at - begin) * width;
      for (Index k = 0; k < width; ++k)
        own[k] = turned.sign(i) * matches.covariates(i, k);
      if (matches.weight[i] == 0) continue;
      games.push_back({turned.setting(i),
                       turned.score(i),
                       matches.weight[i],
                       matches.level != nullptr ? matches.level[i] : 0,
                       matches.labels != nullptr ? matches.labels[i] : 0,
                       {i, turned.sign(i) < 0},
                       own});
    }
    if (!std::is_sorted(games.begin(), games.end(), before))
      std::stable_sort(games.begin(), games.end(), before);
    for (std::size_t g = 0; g < games.size(); ++g) {
      const Game& game = games[g];
      if (g == 0 || games[g - 1].labels < game.labels ||
          games[g - 1].setting < game.setting) {
        add_cell(pair, game.setting);
        sources.push_back(game.source);
      }
      if (g == 0 || before(games[g - 1], game)) {
        add_row();
        kept.insert(kept.end(), game.covariates, game.covariates + width);
      }
      if (game.score == 0.5 && !matches.split_draws) {
        drawn.back() += game.weight;
        continue;
      }
      decided.back() += game.weight;
      if (matches.ordered != nullptr && matches.ordered[game.source.match] != 0)
        continue;
      wins.back() += game.weight * game.score;
      losses.back() += game.weight * (1 - game.score);
      if (game.level == 0 || game.score == 0.5) continue;
      add_sized(game.level - 1, 1, game.weight * game.score);
      add_sized(game.level - 1, -1, game.weight * (1 - game.score));
    }
  }
  covariates =
      Eigen::Map<Matrix>(kept.data(), width, first_row.back()).transpose();
  pad();
}

CellList::CellList(const CellList& all, const std::vector<int>& cells)
    : origins(cells) {
  Index count = 0;
  for (const int c : cells) count += all.rows({c, c + 1}).size();
  covariates.resize(count, all.covariates.cols());
  for (const int c : cells) {
    const Span from = all.rows({c, c + 1});
    covariates.middleRows(first_row.back(), from.size()) =
        all.covariates.middleRows(from.begin, from.size());
    add_cell(all.sides[c], {all.advantage[c], 0, all.format[c]});
    decided.back() = all.decided[c];
    drawn.back() = all.drawn[c];
    const auto append = [](auto& to, const auto& whole, Span part) {
      to.insert(to.end(), whole.begin() + part.begin, whole.begin() + part.end);
    };
    append(wins, all.wins, from);
    append(losses, all.losses, from);
    first_row.back() += from.size();
    const Span known{all.first_sized[c], all.first_sized[c + 1]};
    append(sized.row, all.sized.row, known);
    append(sized.level, all.sized.level, known);
    append(sized.sign, all.sized.sign, known);
    append(sized.times, all.sized.times, known);
    first_sized.back() += known.size();
  }
  pad();
}

CellList::CellList(const std::vector<Edge>& pairs,
                   const std::vector<Setting>& settings, Matrix rows)
    : covariates(std::move(rows)) {
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    add_cell(pairs[i], settings[i]);
    add_row();
  }
  if (covariates.size() == 0) covariates.resize(size(), 0);
  pad();
}

void CellList::add_cell(Edge pair, Setting setting) {
  sides.push_back(pair);
  advantage.push_back(setting.side);
  format.push_back(setting.format);
  decided.push_back(0);
  drawn.push_back(0);
  first_row.push_back(first_row.back());
  first_sized.push_back(first_sized.back());
}

void CellList::add_row() {
  wins.push_back(0);
  losses.push_back(0);
  ++first_row.back();
}

void CellList::add_sized(int level, double sign, double times) {
  if (times == 0) return;
  const int row = rows({size() - 1, size()}).size() - 1;
  for (int i = first_sized.back() - 1;
       i >= first_sized[size() - 1] && sized.row[i] == row; --i) {
    if (sized.level[i] != level || sized.sign[i] != sign) continue;
    sized.times[i] += times;
    return;
  }
  sized.row.push_back(row);
  sized.level.push_back(level);
  sized.sign.push_back(sign);
  sized.times.push_back(times);
  ++first_sized.back();
}

void CellList::pad() {
  for (auto* counts : {&decided, &drawn, &wins, &losses})
    counts->resize(counts->size() + kSpareCells);
}

}  // namespace pairkern
