// One Markov chain on the exact joint posterior of skills and parameters.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "inference/paths.h"
#include "inference/proposals.h"
#include "inference/target.h"

namespace pairkern {

// What all chains share.
struct Field {
  // Each lasting score of a sum counts as a player too, after the real ones.
  std::vector<Span> players;
  std::vector<int> owner;  // by player: whose lasting score it is, or -1
  Blocks blocks;
  std::vector<Partners> partners;
  std::vector<Proposal> proposals;  // by player
  // By variable, those that it met; empty without links.
  std::vector<std::vector<int>> met;
  Vector start;  // scores, by variable
};

// Metropolis-Hastings. An iteration gives each player's level a random step and
// an independent draw, which can cross between modes, and renews parts of their
// path. Each block slides, stretches or bends as a whole: moves that results
// hardly constrain, and that single players take very long to make. Then the
// parameters move.
class Chain {
 public:
  Chain(std::unique_ptr<Target> target, const Field& field, int warm_up,
        const Random& random);

  // Step sizes adapt during the warm-up alone.
  void iterate();
  const Vector& scores() const { return paths_.scores; }
  const Vector& parameters() const { return target_->parameters(); }

 private:
  struct StepSize {
    double size = 0.1;
    int tries = 0;
  };
  static constexpr int kWindowSizes = 6;

  bool accept(double log_ratio, StepSize* step = nullptr, double most = 3);
  // Keeps the scores that `propose` gives the span, or restores the old ones.
  // It returns the log ratio of all but the likelihood.
  template <class Propose>
  bool attempt(Span span, double& current, const Propose& propose,
               StepSize* step = nullptr, double most = 3);

  void move_level(int player);
  void move_windows(int player);
  void move_jumps(Span path);
  void pass_jump();
  std::vector<int> jumps_of(Span path) const;
  void move_block(int block);
  void move_shares();
  void move_partners();

  void move_parameters();
  void move_holding_scores(int parameter, double& current);
  void move_holding_strengths(int parameter, double& current);
  void move_holding_noise(int parameter, double& current);
  void move_holding_levels(int parameter, double& current);
  // Ends a move of a parameter, which was at `from`, and of the scores.
  bool keep_or_restore(int parameter, double from, double log_ratio,
                       double proposed, double& current);
  double nudge(int parameter, StepSize& step);
  double log_likelihood();

  // That of a lasting score is the level of its sum.
  Vector levels(const std::vector<int>& players) const;
  // The shifts of the players' own scores that change their levels by so much.
  Vector shifts(const std::vector<int>& players, Vector by) const;
  // Returns the change in the log prior.
  double shift(Span path, double by);

  std::unique_ptr<Target> target_;
  const Field& field_;
  Span all_;
  bool linked_;
  Paths paths_;
  Random random_;
  Vector saved_;  // scores, before a move
  int warm_up_;
  int iterations_ = 0;
  std::vector<StepSize> level_steps_, partner_steps_;
  std::vector<std::array<StepSize, kWindowSizes>> window_steps_;
  std::vector<std::array<StepSize, kBlockMoves>> block_steps_;
  std::vector<std::array<StepSize, 2>> parameter_steps_;
};

template <class Propose>
bool Chain::attempt(Span span, double& current, const Propose& propose,
                    StepSize* step, double most) {
  saved_.head(span.size()) = paths_.of(span);
  const double log_ratio = propose();
  target_->place(paths_.scores, span);
  const double proposed = target_->log_likelihood(span);
  if (accept(proposed - current + log_ratio, step, most)) {
    current = proposed;
    return true;
  }
  paths_.of(span) = saved_.head(span.size());
  target_->place(paths_.scores, span);
  return false;
}

}  // namespace pairkern
