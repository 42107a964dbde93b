// One Markov chain on the exact joint posterior of continuous skills.
#pragma once

#include <memory>
#include <vector>

#include "numerics/random.h"

namespace pairkern {

// Players who move together. Block i, for each player i, is that player alone.
using Blocks = std::vector<std::vector<int>>;

// The likelihood, as one chain sees it.
class Target {
 public:
  virtual ~Target() = default;
  virtual void place(int player, double skill) = 0;
  // Over the matches of the block's players.
  virtual double log_likelihood(int block) = 0;
};

// A step function near a player's marginal, from which to start and to propose.
class Proposal {
 public:
  // Cell k runs from edges[k] to edges[k + 1].
  Proposal(std::vector<double> edges, const std::vector<double>& masses);
  double draw(Random& random) const;
  double density(double skill) const;
  double spread() const { return spread_; }

 private:
  std::vector<double> edges_, cumulative_;
  double spread_;
};

// Metropolis-Hastings. An iteration gives each player a random step and an
// independent draw, which can jump between modes. Then each larger block
// slides, stretches or bends as a whole: moves that the results hardly
// constrain, and that steps of single players take very long to make.
class Chain {
 public:
  Chain(std::unique_ptr<Target> target, const Blocks& blocks,
        const std::vector<Proposal>& proposals, const Random& random);

  // Step sizes adapt while `tuning`, which is for the warm-up alone.
  void iterate(bool tuning);
  const std::vector<double>& skills() const { return skills_; }

 private:
  struct StepSize {
    double size;
    int tries = 0;
    void tune(bool accepted);
  };

  bool accept(double log_ratio);
  void move_player(int player, bool tuning);
  void move_block(int block, bool tuning);
  double propose_block(const std::vector<int>& players, int move, double step);

  std::unique_ptr<Target> target_;
  const Blocks& blocks_;
  const std::vector<Proposal>& proposals_;
  Random random_;
  std::vector<double> skills_, proposed_;
  std::vector<std::vector<StepSize>> steps_;  // by block and move
  int iterations_ = 0;
};

}  // namespace pairkern
