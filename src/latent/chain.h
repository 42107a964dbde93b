// One Markov chain on the joint posterior of the scores and the parameters.
#pragma once

#include <optional>
#include <vector>

#include "latent/metric.h"
#include "latent/offsets.h"

namespace pairkern {

// By path, a normal distribution near the marginal of its mean score.
struct Guesses {
  Vector mean, sd;
};

// A Hamiltonian move of everything does most of the work. Random steps serve
// where the kernel is too steep for it, or results too few to pin strengths:
// those of one player, of all together, and of one parameter.
class Chain {
 public:
  Chain(const Field& field, const CellOdds& odds, const Frame& frame,
        const Guesses& guesses, const Random& random);

  Target& target() { return target_; }
  const Target& target() const { return target_; }
  const State& state() const { return target_.state; }
  Offsets& offsets() { return offsets_; }
  // Draws the scores from the guesses.
  void guess();
  // Without a metric there are no Hamiltonian moves.
  void set_metric(const Metric& metric, double leap);
  // Adds the metric's noise to the scores.
  void scatter();
  // Steps adapt only while it is `warming`.
  void iterate(bool warming);

  // The length of a leap, and the number in a typical move.
  double leap() const { return leap_; }
  void set_leap(double leap) { leap_ = leap; }
  double leaps() const;

 private:
  // That of a random walk. A short one gains little, so it is tried seldom.
  struct Step {
    double size = 1;
    int tries = 0;
  };
  bool due(const Step& step);
  bool affords(double size);
  bool accept(double log_ratio, Step* step = nullptr);

  // A point in the chart, with its momentum and force in the metric's whitened
  // numbers. The log density is of both, and has the target's shortfall in it.
  struct Phase {
    Vector point, momentum, force;
    double log_density = 0, shortfall = 0;
  };
  Phase push_off();
  Phase leap_from(Phase phase, double angle, int count);
  std::optional<Phase> try_finer(const Phase& start, double angle, int count,
                                 double log_ratio);
  void glide();
  void move_level(int path);
  void move_together(Eigen::Ref<Vector> values, Step& step,
                     std::optional<double>& current);
  void move_jumps(Span path);
  void pass_jump();
  void trade_level(int player);
  void trade_scale();

  const Field& field_;
  const Frame& frame_;
  const Guesses& guesses_;
  Target target_;
  Chart chart_;
  std::optional<Metric> metric_;
  Random random_;
  Offsets offsets_;
  bool warming_ = true;
  int iterations_ = 0;
  double leap_ = 0;
  int leap_tries_ = 0;
  Vector heading_;                   // the parameters' last momentum
  std::optional<double> shortfall_;  // the target's, while it is known
  std::vector<Step> level_steps_;
  std::vector<Step> steps_;  // by parameter, and then of all the scores
};

}  // namespace pairkern
