// The latent engine: chains that learn their chart and metric together, and
// then draw.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "latent/chain.h"

namespace pairkern {

// A row for each draw, and a column for each variable, parameter, share of the
// judges (see Offsets) or offset. A block without columns is not kept.
struct Draws {
  Eigen::Map<Matrix> skills, parameters, panel;
  std::vector<Eigen::Map<Matrix>> offsets;
};

class Sampler {
 public:
  // `guesses` may be empty. Otherwise they must be so near the posterior that
  // moves of single players suffice, and no others are made.
  Sampler(const Model& model, const MatchColumns& matches, int sides,
          std::vector<Block> blocks, OrderList orders, Guesses guesses,
          int chains, std::uint32_t seed, const Runtime& runtime);

  const Field& field() const { return field_; }
  CellOdds& odds() { return odds_; }
  Vector parameters() const { return chains_[0].state().parameters; }
  int chains() const { return static_cast<int>(chains_.size()); }
  // The work of an iteration as things stand, in rows of results.
  double cost() const;

  void warm_up(int iterations, const Runtime& runtime);
  // Fills the tables, with one chain's rows after another's. A further call
  // learns the metric again from those, and goes on.
  void draw(int thin, const Runtime& runtime, Draws& draws);
  // Of a block whose draws were not kept: a column of means and one of
  // deviations.
  Matrix moments(int block) const;

 private:
  using States = std::vector<std::vector<State>>;  // some of each chain
  // The states, from a span of iterations, that go into the next metric.
  struct Hearing {
    void hear(int chain, int iteration, const State& state);
    int last = 0, apart = 1, each = 0;
    States states;
  };
  Hearing hearing_of(Span span, int iterations) const;

  // Calls visit(chain, iteration) after each of a stage's iterations in `span`.
  template <class Visit>
  void run(const char* stage, Span span, int total, bool warming,
           const Runtime& runtime, const Visit& visit);
  void keep_offsets(int chain, Index row, Draws& draws);
  void adapt(const States& states, double leap, const Runtime& runtime);
  double mean_leap() const;
  void tune_leap(const char* stage, Span span, int total,
                 const Runtime& runtime);

  CellOdds odds_;
  Field field_;
  Guesses guesses_;
  Frame frame_;
  std::optional<Pattern> pattern_;
  double metric_cost_ = 0;
  std::deque<Chain> chains_;
  Hearing hearing_;  // of the last draws
  // By chain and block, the sums of offsets and of their squares.
  std::vector<std::vector<Eigen::MatrixXf>> sums_;
  int summed_ = 0;
};

}  // namespace pairkern
