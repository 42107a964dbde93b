// The latent engine: chains that learn their chart and metric together, and
// then draw.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "latent/chain.h"

namespace pairkern {

class Sampler {
 public:
  // `guesses` may be empty. Otherwise they must be so near the posterior that
  // moves of single players suffice, and no others are made.
  Sampler(const Model& model, const MatchColumns& matches, int sides,
          Guesses guesses, int chains, std::uint32_t seed,
          const Runtime& runtime);

  const Field& field() const { return field_; }
  CellOdds& odds() { return odds_; }
  int chains() const { return static_cast<int>(chains_.size()); }
  // The work of an iteration as things stand, in rows of results.
  double cost() const;

  void warm_up(int iterations, const Runtime& runtime);
  // Fills a column for each variable and for each parameter, with one chain's
  // rows after another's. A further call goes on from there.
  void draw(int thin, const Runtime& runtime, Eigen::Ref<Matrix> skills,
            Eigen::Ref<Matrix> parameters);

 private:
  // Calls visit(chain, iteration) after each of a stage's iterations in `span`.
  template <class Visit>
  void run(const char* stage, Span span, int total, bool warming, int reach,
           const Runtime& runtime, const Visit& visit);
  // From some states of each chain.
  void adapt(const std::vector<std::vector<State>>& states, double leap,
             const Runtime& runtime);

  CellOdds odds_;
  Field field_;
  Guesses guesses_;
  Frame frame_;
  std::optional<Pattern> pattern_;
  double metric_cost_ = 0;
  std::deque<Chain> chains_;
};

}  // namespace pairkern
