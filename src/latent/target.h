// The posterior of the scores and the parameters, at one point.
#pragma once

#include <vector>

#include "latent/field.h"
#include "latent/orders.h"

namespace pairkern {

struct State {
  Vector scores, parameters;
  std::vector<char> jumped;  // by variable
};

class Target {
 public:
  // It starts at scores of 0, and at the parameters of the odds.
  Target(const Field& field, const CellOdds& odds);
  Target(const Target&) = delete;
  Target& operator=(const Target&) = delete;

  const Field& field() const { return field_; }
  Results& results() { return results_; }
  Orders& orders() { return orders_; }
  const CellOdds& odds() const { return results_.odds(); }
  const Sums* sums() const { return sums_; }
  const Placed& sides() const { return sides_; }
  const Pulls& pulls() const { return pulls_; }
  // As it stands: that of a score which has jumped is standard normal.
  const Pull& pull(int v) const {
    return state.jumped[v] != 0 ? fresh_ : pulls_[v];
  }

  // In log odds, at a player's mean score.
  double strength(int player) const;

  // A change to the scores or the parameters must be followed by these.
  void take_parameters();
  void place();
  void place(Span variables);
  // Both, for a whole new state.
  void move_to(const State& to);
  // A term that holds its state within bounds has no prior beyond them.
  bool within_bounds() const;

  double log_likelihood() {
    return results_.value(field_.cells, {0, field_.cells.size()}, sides_) +
           orders_.value();
  }
  // The results as the chart has them: the field's, or else a stand-in for them
  // that is far quicker, and lacks this much of their log likelihood.
  const CellList& cells() const {
    return stand_in_ ? *stand_in_ : field_.cells;
  }
  double shortfall();
  // Makes a stand-in that suits the state, if that pays.
  void condense();
  bool is_condensed() const { return stand_in_ != nullptr; }
  void share_cells(const Target& other) { stand_in_ = other.stand_in_; }
  // Of those results and the orders; see Results.
  double differentiate(bool valued, Vector& by_side, Vector& gradient,
                       Residuals* residuals);
  // For each of the field's pairs.
  std::vector<Curvature> curvatures();
  // Of the results of some periods of one player. Unless that is null,
  // `by_period` gets each one's share.
  double log_likelihood(Span variables, double* by_period = nullptr);
  // Of some scores, given their jumps.
  double log_prior(Span variables) const;
  // Of whether they jumped.
  double log_chance_of_jumps(Span variables) const;
  // Of the parameters.
  double log_prior(Vector& gradient) const;
  double log_posterior();

  State state;

 private:
  const Field& field_;
  std::shared_ptr<const CellList> stand_in_;
  Results results_;
  Orders orders_;
  const Sums* sums_;
  Pulls pulls_;
  bool pulls_move_ = false;
  Pull fresh_;
  Placed sides_;
  std::vector<double> by_cell_;
};

}  // namespace pairkern
