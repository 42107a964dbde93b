// One graph holds all the matches, and an edge stays shut until its day has
// been forecast. A day's results then travel back along the paths of its
// players, and out to all whom they ever met. As much work again goes to the
// other players in turn, which carries the news further.
#include "fit/replay.h"

#include <algorithm>
#include <numeric>

#include "numerics/loops.h"
#include "policy.h"

namespace pairkern {
namespace {

class Replay {
 public:
  explicit Replay(Posterior& posterior)
      : graph_(posterior.graph()),
        propagation_(posterior.propagation()),
        factor_(posterior.factor_of_edge()),
        forwards_(2 * graph_.edges().size(), -1),
        backwards_(forwards_),
        player_(graph_.variables()) {
    std::vector<char> follows(graph_.variables());
    for (int e = graph_.edge_of_step(0); e < graph_.edge_count(); ++e) {
      forwards_[2 * std::size_t(e)] = backwards_[2 * std::size_t(e) + 1] =
          factor_[e];
      follows[graph_.edges()[e].second] = 1;
    }
    for (int v = 0; v < graph_.variables(); ++v) {
      if (follows[v] == 0) paths_.push_back({v, v});
      player_[v] = static_cast<int>(paths_.size()) - 1;
    }
  }

  // The matches of a player's next period count from now on.
  void open(int variable) {
    paths_[player_[variable]].end = variable + 1;
    const int position = graph_.position(variable);
    for (int slot = graph_.first_slot(position);
         slot < graph_.first_slot(position + 1); ++slot) {
      const int half = graph_.half(slot);
      if (!graph_.is_step(half / 2)) backwards_[half] = factor_[half / 2];
    }
  }

  void settle(const Runtime& runtime) {
    double change = 1;
    for (int round = 0; round < policy("most_sweeps") && change > 2e-3;
         ++round) {
      runtime.report("Backtesting");
      change = 0;
      for (const Span path : paths_) change = std::max(change, renew(path));
    }
  }

  // What is known of a player's next period.
  Vector foresee(int variable) {
    go_forwards({paths_[player_[variable]].begin, variable + 1});
    return propagation_.marginal(variable);
  }

  void play(const std::vector<int>& today) {
    for (const int v : today) open(v);
    for (int round = 0; round < 2; ++round) {
      for (const int v : today) propagation_.update(v, backwards_);
    }
    for (const int v : today) {
      go_backwards(paths_[player_[v]]);
      owed_ += paths_[player_[v]].size();
    }
    for (std::size_t turns = 0; owed_ > 0 && turns < paths_.size(); ++turns) {
      renew(paths_[next_]);
      owed_ -= paths_[next_].size();
      next_ = (next_ + 1) % paths_.size();
    }
  }

 private:
  void go_forwards(Span path) {
    for (int v = path.begin; v < path.end; ++v)
      propagation_.update(v, forwards_);
  }
  void go_backwards(Span path) {
    for (int v = path.end - 1; v >= path.begin; --v)
      propagation_.update(v, backwards_);
  }
  // Returns how far the last skill moved.
  double renew(Span path) {
    if (path.size() == 0) return 0;
    go_forwards({path.begin, path.end - 1});
    const double change = propagation_.update(path.end - 1, backwards_);
    go_backwards({path.begin, path.end - 1});
    return change;
  }

  const Graph& graph_;
  Propagation& propagation_;
  std::vector<int> factor_;                // by edge
  std::vector<int> forwards_, backwards_;  // by half, its factor if it is open
  std::vector<int> player_;                // by variable
  std::vector<Span> paths_;                // by player, the periods now open
  std::size_t next_ = 0;
  Index owed_ = 0;  // periods
};

}  // namespace

void replay(Posterior& posterior, const Model& model, const Vector& day,
            double from, const Runtime& runtime, Eigen::Ref<Matrix> masses) {
  posterior.regrid();
  posterior.load(model);
  const FlushSubnormals flush;
  Replay history(posterior);
  std::vector<int> order(day.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return day[a] < day[b]; });
  auto next = order.begin();
  for (; next != order.end() && day[*next] < from; ++next) history.open(*next);
  history.settle(runtime);
  std::vector<int> today;
  for (; next != order.end(); today.clear()) {
    runtime.report("Backtesting");
    for (const double now = day[*next];
         next != order.end() && day[*next] == now; ++next) {
      masses.col(*next) = history.foresee(*next);
      today.push_back(*next);
    }
    history.play(today);
  }
}

}  // namespace pairkern
