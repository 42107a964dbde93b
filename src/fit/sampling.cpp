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
#include "policy.h"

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
// with many games tie tightly.
Blocks find_blocks(const League& league, const Blocks& players_of_side,
                   const std::vector<int>& owner, const Runtime& runtime) {
  const int players = static_cast<int>(owner.size());
  std::set<std::vector<int>> groups;
  for (const double least : {0.0, 100.0, 10000.0}) {
    std::vector<Edge> tight;
    for (std::size_t e = 0; e < league.edges.size(); ++e) {
      if (games_in(league.records[league.record_of_edge[e]]) <= least) continue;
      const Edge edge = league.edges[e];
      for (const int side : {edge.first, edge.second}) {
        for (const int p : players_of_side[side])
          tight.push_back({players_of_side[edge.first][0], p});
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
    Blocks players_of_side(league.variables);
    for (int s = 0; s < league.variables; ++s) {
      const Span members = sums != nullptr ? sums->members(s) : Span{s, s + 1};
      for (int m = members.begin; m < members.end; ++m)
        players_of_side[s].push_back(
            player[sums != nullptr ? sums->overall[m] : m]);
    }
    blocks = find_blocks(league, players_of_side, owner, runtime);
    if (sums != nullptr) {
      partners = find_partners(
          *sums, players_of(*sums, odds.model().pulls(variables)));
    }
    const auto loose = std::find_if(
        partners.begin(), partners.end(), [](const Partners& pair) {
          return pair.tie < policy("traded_partnership");
        });
    partners.resize(
        std::min<std::size_t>(loose - partners.begin(), 2 * players.size()));
    list_sides(sums, variables, runtime);
    if (sums == nullptr && players.size() < player.size())
      met.resize(variables);
    list_cells(league, players_of_side, runtime);
  }

  // Without sums, each variable is its own side.
  void list_sides(const Sums* sums, int variables, const Runtime& runtime) {
    if (sums == nullptr) {
      sides = bucket(
          variables, variables, [](int v) { return v; }, runtime);
      return;
    }
    std::vector<Edge> ties;  // from a variable to a side
    for (int s = 0; s < sums->sides(); ++s) {
      for (int m = sums->first_member[s]; m < sums->first_member[s + 1]; ++m) {
        ties.push_back({sums->overall[m], s});
        if (sums->own[m] >= 0) ties.push_back({sums->own[m], s});
      }
    }
    sides = bucket(
        static_cast<int>(ties.size()), variables,
        [&](int i) { return ties[i].first; }, runtime);
    for (int& side : sides.items) side = ties[side].second;
  }

  // A side is in the blocks of any of its players.
  Blocks blocks_of(const Blocks& players_of_side) const {
    Blocks of_player(players.size());
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      for (const int p : blocks[b]) of_player[p].push_back(static_cast<int>(b));
    }
    Blocks of_side;
    for (const std::vector<int>& members : players_of_side) {
      std::set<int> all;
      for (const int p : members)
        all.insert(of_player[p].begin(), of_player[p].end());
      of_side.emplace_back(all.begin(), all.end());
    }
    return of_side;
  }

  void list_cells(const League& league, const Blocks& players_of_side,
                  const Runtime& runtime) {
    const auto end_of = [&](int half) {
      return half % 2 == 0 ? league.edges[half / 2].first
                           : league.edges[half / 2].second;
    };
    const Buckets halves = bucket(2 * static_cast<int>(league.edges.size()),
                                  league.variables, end_of, runtime);
    const auto for_matches = [&](int side, const auto& visit) {
      for (int i = halves.starts[side]; i < halves.starts[side + 1]; ++i) {
        runtime.poll_at(i);
        const int half = halves.items[i];
        Record record = league.records[league.record_of_edge[half / 2]];
        if (half % 2 == 1) mirror(record);
        visit(Edge{side, end_of(half ^ 1)}, record, half % 2 == 0);
      }
    };
    for (Index v = 0; v < start.size(); ++v) {
      first_cell.push_back(own.size());
      for (int at = sides.starts[v]; at < sides.starts[v + 1]; ++at) {
        for_matches(sides.items[at],
                    [&](Edge pair, const Record& record, bool) {
                      own.add(pair, record);
                      if (!met.empty()) met[v].push_back(pair.second);
                    });
      }
    }
    first_cell.push_back(own.size());
    const Blocks in = blocks_of(players_of_side);
    of_block.resize(blocks.size());
    for (int side = 0; side < league.variables; ++side) {
      for_matches(side, [&](Edge pair, const Record& record, bool first) {
        const std::vector<int>& others = in[pair.second];
        for (const int b : in[side]) {
          if (first || std::count(others.begin(), others.end(), b) == 0)
            of_block[b].add(pair, record);
        }
      });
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
    if (span.size() == scores.size()) {
      for (int side = 0; side < sums_->sides(); ++side)
        side_scores_[side] = sums_->score(side, scores);
      return odds_.place(side_scores_, {0, sums_->sides()});
    }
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
