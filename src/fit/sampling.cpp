#include "fit/sampling.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>

#include "numerics/chebyshev.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

// A player is a run of variables that steps link.
std::vector<int> find_players(const Model& model, int variables) {
  std::vector<int> player(variables, 1);
  for (int t = 0; t < model.size(); ++t) {
    for (const auto [from, to] : model[t].steps().edges) {
      if (from < 0 || to != from + 1) throw std::invalid_argument("a bad step");
      player.at(to) = 0;
    }
  }
  player.at(0) = 0;
  std::partial_sum(player.begin(), player.end(), player.begin());
  return player;
}

// Players move all together, in connected groups, and in the groups that pairs
// with many games tie tightly. `player` is by variable of the league.
Blocks find_blocks(const League& league, const std::vector<int>& player,
                   const std::vector<int>& owner, const Runtime& runtime) {
  const int players = static_cast<int>(owner.size());
  std::set<std::vector<int>> groups;
  for (const double least : {0.0, 100.0, 10000.0}) {
    std::vector<Edge> tight;
    for (std::size_t e = 0; e < league.edges.size(); ++e) {
      if (games_in(league.records[league.record_of_edge[e]]) > least) {
        tight.push_back(
            {player[league.edges[e].first], player[league.edges[e].second]});
      }
    }
    const auto group = connected_groups(players, tight, runtime);
    Blocks members(players);
    for (int i = 0; i < players; ++i)
      members[group[owner[i] < 0 ? i : owner[i]]].push_back(i);
    for (const auto& some : members) {
      if (some.size() > 1 && owner[some[1]] < 0 && some.size() < members.size())
        groups.insert(some);
    }
  }
  Blocks blocks{std::vector<int>(players)};
  std::iota(blocks[0].begin(), blocks[0].end(), 0);
  blocks.insert(blocks.end(), groups.begin(), groups.end());
  return blocks;
}

// Marginals under one kernel would be too narrow a guide under the others.
Proposal proposal_from(const Rough& marginal, bool trusted) {
  if (!trusted) return {{0, 1}, {1}};
  const auto size = static_cast<double>(marginal.grid.size());
  std::vector<double> edges{0};
  for (Index k = 1; k < marginal.grid.size(); ++k) {
    edges.push_back(
        skill_at(marginal.grid.angle(static_cast<double>(k) / size)));
  }
  edges.push_back(1);
  return {std::move(edges),
          {marginal.masses, marginal.masses + marginal.grid.size()}};
}

// What all chains share.
struct Context : Field {
  Context(const League& league, const CellOdds& odds,
          const std::vector<Rough>& marginals, const Runtime& runtime) {
    const Sums* sums = odds.model().sums();
    const int variables = static_cast<int>(marginals.size());
    const std::vector<int> player = find_players(odds.model(), variables);
    const bool trusted = !odds.has_strengths() && sums == nullptr &&
                         player.back() + 1 == variables;
    start.resize(variables);
    for (int v = 0; v < variables; ++v) {
      runtime.poll_at(v);
      const Vector& nodes = marginals[v].grid.nodes();
      start[v] = normal_quantile(nodes.dot(
          Eigen::Map<const Vector>(marginals[v].masses, nodes.size())));
      if (player[v] == static_cast<int>(players.size())) {
        players.push_back({v, v});
        const bool lasting = sums != nullptr && v >= sums->first_own;
        owner.push_back(lasting ? player[sums->owner[v - sums->first_own]]
                                : -1);
        proposals.push_back(proposal_from(marginals[v], trusted));
      }
      ++players.back().end;
    }
    std::vector<int> player_of_side = player;
    if (sums != nullptr) {
      player_of_side.resize(sums->sides());
      for (int s = 0; s < sums->sides(); ++s)
        player_of_side[s] = player[sums->overall[s]];
    }
    blocks = find_blocks(league, player_of_side, owner, runtime);
    list_sides(sums, variables, runtime);
    list_cells(league, player_of_side, runtime);
  }

  // Without sums, each variable is its own side.
  void list_sides(const Sums* sums, int variables, const Runtime& runtime) {
    if (sums == nullptr) {
      sides = bucket(
          variables, variables, [](int v) { return v; }, runtime);
      return;
    }
    const int count = sums->sides();
    if (std::count(sums->own.begin(), sums->own.end(), -1) > 0)
      throw std::invalid_argument("damaged sides");
    sides = bucket(
        2 * count, variables,
        [&](int i) {
          return (i < count ? sums->overall : sums->own)[i % count];
        },
        runtime);
    for (int& side : sides.items) side %= count;
  }

  void list_cells(const League& league, const std::vector<int>& player,
                  const Runtime& runtime) {
    Blocks blocks_of(players.size());
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      for (const int p : blocks[b]) blocks_of[p].push_back(static_cast<int>(b));
    }
    const auto end_of = [&](int half) {
      return half % 2 == 0 ? league.edges[half / 2].first
                           : league.edges[half / 2].second;
    };
    const Buckets halves = bucket(2 * static_cast<int>(league.edges.size()),
                                  league.variables, end_of, runtime);
    of_block.resize(blocks.size());
    const int variables = static_cast<int>(start.size());
    const bool plain = sides.items.size() == player.size();
    if (plain && players.size() < player.size()) met.resize(variables);
    for (int at = 0, variable = 0; at <= sides.starts.back(); ++at) {
      for (; variable <= variables && sides.starts[variable] == at; ++variable)
        first_cell.push_back(own.size());
      if (at == sides.starts.back()) break;
      const int v = sides.items[at];
      for (int i = halves.starts[v]; i < halves.starts[v + 1]; ++i) {
        runtime.poll_at(i);
        const int half = halves.items[i];
        const Edge pair{v, end_of(half ^ 1)};
        Record record = league.records[league.record_of_edge[half / 2]];
        if (half % 2 == 1) mirror(record);
        own.add(pair, record);
        if (!met.empty()) met[v].push_back(pair.second);
        // A side comes a second time, under its lasting score.
        if (at >= league.variables) continue;
        const std::vector<int>& others = blocks_of[player[pair.second]];
        for (const int b : blocks_of[player[v]]) {
          const bool within = std::count(others.begin(), others.end(), b) > 0;
          if (!within || half % 2 == 0) of_block[b].add(pair, record);
        }
      }
    }
  }

  Buckets sides;  // by variable, those whose scores it is part of
  CellList own;   // each variable's matches in turn, from its `first_cell`
  std::vector<int> first_cell;
  std::vector<CellList> of_block;
};

class MatchTarget final : public Target {
 public:
  MatchTarget(const Context& context, const CellOdds& odds)
      : context_(context),
        odds_(odds),
        parameters_(odds_.parameters()),
        sums_(odds_.model().sums()),
        margins_(odds_.model().margins()) {
    if (sums_ != nullptr) side_scores_.resize(sums_->sides());
    for (const int t : odds_.averaged()) {
      const int first = static_cast<int>(roles_.size());
      const std::vector<Role> own = odds_.model()[t].roles();
      roles_.insert(roles_.end(), own.begin(), own.end());
      owners_.resize(roles_.size(),
                     {&odds_.model()[t], first, static_cast<int>(own.size())});
    }
  }

  void place(const Vector& scores, Span span) override {
    if (sums_ == nullptr) return odds_.place(scores, span);
    // The periods alone reach every side.
    if (span.begin == 0) span.end = std::min(span.end, sums_->first_own);
    const Buckets& sides = context_.sides;
    for (int i = sides.starts[span.begin]; i < sides.starts[span.end]; ++i) {
      const int side = sides.items[i];
      side_scores_[side] = sums_->score(side, scores);
      odds_.place(side_scores_, {side, side + 1});
    }
  }
  double log_likelihood(Span span) override {
    return over(context_.own, {context_.first_cell[span.begin],
                               context_.first_cell[span.end]});
  }
  double log_likelihood(int block) override {
    return over(context_.of_block[block], {0, context_.of_block[block].size()});
  }

  const std::vector<Role>& roles() const override { return roles_; }
  const Vector& parameters() const override { return parameters_; }
  // A term that holds its state within bounds has no prior beyond them.
  double set_parameter(int index, double value) override {
    const auto [term, first, count] = owners_[index];
    const double before = term->log_prior();
    parameters_[index] = value;
    term->set_state(parameters_.segment(first, count));
    const bool held = std::abs(term->state()[index - first] - value) > 1e-6;
    return held ? -std::numeric_limits<double>::infinity()
                : term->log_prior() - before;
  }
  void set_pulls(std::vector<Pull>& pulls) const override {
    pulls = odds_.model().pulls(static_cast<int>(pulls.size()));
  }
  const Sums* sums() const override { return sums_; }

  Vector strengths(const Vector& scores) const override {
    Vector values(scores.size());
    odds_.model()[0].find_strengths(
        scores.data(), static_cast<int>(scores.size()), values.data());
    return values;
  }
  double find_scores(const Vector& strengths, Vector& scores) const override {
    return odds_.model()[0].find_scores(strengths, scores);
  }

 private:
  struct Owner {
    Term* term;
    int first, count;
  };

  double over(const CellList& list, Span span) {
    if (span.size() == 0) return 0;
    const Cells cells = odds_.odds(list, span);
    const auto counts = [&](Result r) {
      return list.counts[r].data() + span.begin;
    };
    double total = 0;
    for (int i = list.first_sized[span.begin]; i < list.first_sized[span.end];
         ++i) {
      const auto [cell, level, sign, times] = list.sized[i];
      total += times *
               margins_->log_chance(level, sign * cells.win[cell - span.begin]);
    }
    return total + instruction_set().log_likelihood(
                       {cells.win, cells.draw, counts(kWin), counts(kLoss),
                        counts(kDraw), cells.count});
  }

  const Context& context_;
  CellOdds odds_;
  Vector parameters_;
  const Sums* sums_;
  const Margins* margins_;
  Vector side_scores_;
  std::vector<Role> roles_;
  std::vector<Owner> owners_;
};

}  // namespace

void sample(const League& league, const CellOdds& odds,
            const std::vector<Rough>& marginals, const SamplingOptions& options,
            const Runtime& runtime, Eigen::Ref<Matrix> skills,
            Eigen::Ref<Matrix> parameters) {
  const Context context(league, odds, marginals, runtime);
  std::vector<Chain> chains;
  chains.reserve(options.chains);
  for (int c = 0; c < options.chains; ++c) {
    runtime.poll();
    chains.emplace_back(std::make_unique<MatchTarget>(context, odds), context,
                        options.warm_up, Random(options.seed, c));
  }
  const Index kept = skills.rows() / options.chains;
  const Index iterations = options.warm_up + kept * options.thin;
  const Index round =
      1 + 300000 / (context.own.size() + 16 * skills.cols() + 100);
  for (Index begin = 0; begin < iterations; begin += round) {
    runtime.report("Sampling");
    runtime.for_each(options.chains, 2, runtime.threads(), [&](int c, int) {
      const FlushSubnormals flush;
      for (Index i = begin; i < std::min(iterations, begin + round); ++i) {
        chains[c].iterate();
        const Index done = i + 1 - options.warm_up;
        if (done <= 0 || done % options.thin != 0) continue;
        const Index row = c * kept + done / options.thin - 1;
        skills.row(row) = chains[c]
                              .scores()
                              .unaryExpr(&normal_cdf)
                              .cwiseMax(0x1p-53)
                              .cwiseMin(1 - 0x1p-53);
        parameters.row(row) = chains[c].parameters();
      }
    });
  }
}

}  // namespace pairkern
