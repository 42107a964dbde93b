#include "fit/sampling.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

// Log odds come from a table this fine, by bilinear interpolation.
constexpr int kTable = 384;

// Players move alone, in connected groups, and in the groups that pairs with
// many games tie tightly together.
Blocks find_blocks(const League& league, const Runtime& runtime) {
  Blocks blocks(league.variables);
  for (int i = 0; i < league.variables; ++i) blocks[i] = {i};
  std::set<std::vector<int>> groups;
  for (const double least : {0.0, 100.0, 10000.0}) {
    std::vector<Edge> tight;
    for (std::size_t e = 0; e < league.edges.size(); ++e) {
      if (games_in(league.records[league.record_of_edge[e]]) > least) {
        tight.push_back(league.edges[e]);
      }
    }
    const auto group = connected_groups(league.variables, tight, runtime);
    Blocks members(league.variables);
    for (int i = 0; i < league.variables; ++i) members[group[i]].push_back(i);
    for (const auto& players : members) {
      if (players.size() > 1) groups.insert(players);
    }
  }
  blocks.insert(blocks.end(), groups.begin(), groups.end());
  return blocks;
}

// The odds in one setting, a column per skill of the first player.
struct Table {
  Eigen::MatrixXf win, draw;
};

// The matches of one block: a cell per pair and setting, padded with empty
// ones.
struct Cells {
  std::vector<Edge> pairs;
  std::vector<const Table*> tables;
  std::array<std::vector<double>, kResults> counts;

  void add(Edge pair, const Record& record,
           const std::map<Setting, Table>& odds) {
    const Table* last = nullptr;
    for (const auto& [outcome, times] : record) {
      const Table* table = &odds.at(outcome.setting);
      if (std::exchange(last, table) != table) {
        pairs.push_back(pair);
        tables.push_back(table);
      }
      for (auto& column : counts) column.resize((pairs.size() + 7) / 8 * 8);
      counts[outcome.result][pairs.size() - 1] = times;
    }
  }
};

// What all chains share.
struct Context {
  Context(const League& league, const Model& model, const Runtime& runtime)
      : blocks(find_blocks(league, runtime)),
        cells(blocks.size()),
        nodes(chebyshev_nodes(kTable)) {
    std::set<Setting> settings;
    for (const Outcome outcome : league.outcomes) {
      settings.insert({outcome.setting, outcome.setting.mirrored()});
    }
    for (const auto& [setting, odds] : model.tables(nodes, settings)) {
      tables[setting] = {odds.win.transpose().cast<float>(),
                         odds.draw.transpose().cast<float>()};
      draws = odds.draw.size() > 0;
    }
    std::vector<std::vector<int>> blocks_of(league.variables);
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      for (const int i : blocks[b]) blocks_of[i].push_back(static_cast<int>(b));
    }
    for (std::size_t e = 0; e < league.edges.size(); ++e) {
      runtime.poll_at(e);
      const auto [a, b] = league.edges[e];
      Record record = league.records[league.record_of_edge[e]];
      for (const int block : blocks_of[a])
        cells[block].add({a, b}, record, tables);
      mirror(record);
      for (const int block : blocks_of[b]) {
        if (std::count(blocks_of[a].begin(), blocks_of[a].end(), block) == 0) {
          cells[block].add({b, a}, record, tables);
        }
      }
    }
    for (const Cells& of_block : cells) {
      longest = std::max(longest, of_block.counts[kWin].size());
      work += of_block.counts[kWin].size() + 16;
    }
  }

  Blocks blocks;
  std::vector<Cells> cells;
  Vector nodes;
  std::map<Setting, Table> tables;
  bool draws = false;
  std::size_t longest = 0;
  std::size_t work = 0;  // roughly, cells per iteration
};

class MatchTarget final : public Target {
 public:
  MatchTarget(const Context& context, int players)
      : context_(context),
        places_(players),
        log_odds_(context.longest),
        draw_(context.draws ? context.longest : 0) {}

  void place(int player, double skill) override {
    const int k = std::clamp(static_cast<int>(angle_at(skill) * kTable - 0.5),
                             0, kTable - 2);
    const Vector& nodes = context_.nodes;
    places_[player] = {k, (skill - nodes[k]) / (nodes[k + 1] - nodes[k])};
  }

  double log_likelihood(int block) override {
    const Cells& cells = context_.cells[block];
    for (std::size_t c = 0; c < cells.pairs.size(); ++c) {
      log_odds_[c] = look_up(cells.tables[c]->win, cells.pairs[c]);
      if (context_.draws)
        draw_[c] = look_up(cells.tables[c]->draw, cells.pairs[c]);
    }
    return instruction_set().log_likelihood(
        {log_odds_.data(), context_.draws ? draw_.data() : nullptr,
         cells.counts[kWin].data(), cells.counts[kLoss].data(),
         cells.counts[kDraw].data(),
         static_cast<int>(cells.counts[kWin].size())});
  }

 private:
  struct Place {
    int node;
    double beyond;
  };

  // One player's cells lie in two columns.
  double look_up(const Eigen::MatrixXf& table, Edge pair) const {
    const Place row = places_[pair.second];
    const Place column = places_[pair.first];
    const float* cell = &table(row.node, column.node);
    const double left = cell[0] + row.beyond * (cell[1] - cell[0]);
    const double right =
        cell[kTable] + row.beyond * (cell[kTable + 1] - cell[kTable]);
    return left + column.beyond * (right - left);
  }

  const Context& context_;
  std::vector<Place> places_;
  std::vector<double> log_odds_, draw_;
};

}  // namespace

Proposal proposal_from(const Grid& grid, const Vector& masses) {
  std::vector<double> edges{0};
  for (Index k = 1; k < grid.size(); ++k) {
    edges.push_back(skill_at(
        grid.angle(static_cast<double>(k) / static_cast<double>(grid.size()))));
  }
  edges.push_back(1);
  return {std::move(edges), {masses.data(), masses.data() + masses.size()}};
}

void sample_skills(const League& league, const Model& model,
                   const std::vector<Proposal>& proposals,
                   const SamplingOptions& options, const Runtime& runtime,
                   Eigen::Ref<Matrix> draws) {
  const Context context(league, model, runtime);
  std::vector<Chain> chains;
  chains.reserve(options.chains);
  for (int c = 0; c < options.chains; ++c) {
    runtime.poll();
    chains.emplace_back(
        std::make_unique<MatchTarget>(context, league.variables),
        context.blocks, proposals, Random(options.seed, c));
  }
  const Index kept = draws.rows() / options.chains;
  const Index iterations = options.warm_up + kept * options.thin;
  const auto round = static_cast<Index>(1 + 1000000 / context.work);
  for (Index begin = 0; begin < iterations; begin += round) {
    runtime.report("Sampling");
    runtime.for_each(options.chains, 2, runtime.threads(), [&](int c, int) {
      for (Index i = begin; i < std::min(iterations, begin + round); ++i) {
        chains[c].iterate(i < options.warm_up);
        const Index done = i + 1 - options.warm_up;
        if (done <= 0 || done % options.thin != 0) continue;
        draws.row(c * kept + done / options.thin - 1) =
            Eigen::Map<const Vector>(chains[c].skills().data(), draws.cols());
      }
    });
  }
}

}  // namespace pairkern
