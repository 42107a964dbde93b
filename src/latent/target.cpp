#include "latent/target.h"

#include <algorithm>
#include <cmath>

#include "latent/condense.h"
#include "policy.h"

namespace pairkern {

Target::Target(const Field& field, const CellOdds& odds)
    : state{Vector::Zero(field.variables), odds.parameters(),
            std::vector<char>(field.variables)},
      field_(field),
      results_(odds),
      orders_(field.orders, results_.odds()),
      sums_(results_.odds().model().sums()),
      pulls_(odds.model().pulls(field.variables)) {
  const std::vector<Role>& roles = odds.roles();
  pulls_move_ = std::count(roles.begin(), roles.end(), Role::kScores) > 0;
  odds.place(Vector::Zero(field.sides), sides_);
  orders_.place(sides_);
}

double Target::strength(int player) const {
  const Span path = field_.paths[player];
  const Spacing& spacing = odds().spacing();
  return spacing.odds_per_strength() *
         spacing.strength(state.scores.segment(path.begin, path.size()).mean())
             .value;
}

void Target::take_parameters() {
  results_.odds().set_parameters(state.parameters);
  if (!pulls_move_) return;
  for (const Span path : field_.paths) pulls_.at(path.begin) = {};
  const Model& model = odds().model();
  for (int t = 0; t < model.size(); ++t) model[t].set_pulls(pulls_);
}

void Target::place() {
  for (int s = 0; sums_ != nullptr && s < field_.sides; ++s)
    sides_.score[s] = sums_->score(s, state.scores);
  odds().place(sums_ != nullptr ? sides_.score : state.scores, sides_);
  orders_.place(sides_);
}

void Target::place(Span variables) {
  const Buckets& of = field_.sides_of;
  for (int i = of.starts[variables.begin]; i < of.starts[variables.end]; ++i) {
    const int s = of.items[i];
    odds().place(
        s, sums_ != nullptr ? sums_->score(s, state.scores) : state.scores[s],
        sides_);
    orders_.place(s, sides_);
  }
}

void Target::move_to(const State& to) {
  state = to;
  take_parameters();
  place();
}

bool Target::within_bounds() const {
  return ((odds().parameters() - state.parameters).array().abs() < 1e-6).all();
}

double Target::shortfall() {
  if (!stand_in_) return 0;
  return results_.value(field_.cells, {0, field_.cells.size()}, sides_) -
         results_.value(cells(), {0, cells().size()}, sides_);
}

void Target::condense() {
  const CellList& all = field_.cells;
  if (odds().model().margins() != nullptr || field_.design.moves_wins() ||
      all.first_row.back() < policy("large") + 4.0 * all.size())
    return;
  stand_in_ =
      std::make_shared<CellList>(condensed(all, results_.odds(), sides_));
}

double Target::differentiate(bool valued, Vector& by_side, Vector& gradient,
                             Residuals* residuals) {
  by_side.setZero(field_.sides);
  const double value =
      orders_.differentiate(valued, by_side, gradient, residuals);
  return value + results_.differentiate(cells(), sides_, valued, by_side,
                                        gradient, residuals);
}

std::vector<Curvature> Target::curvatures() {
  std::vector<Curvature> found = results_.curvatures(cells(), sides_);
  found.resize(field_.cells.size());
  found.reserve(field_.pairs.size());
  orders_.add_curvatures(sides_, found);
  return found;
}

double Target::log_likelihood(Span variables, double* by_period) {
  const Span own = field_.cells_of(variables);
  by_cell_.resize(by_period != nullptr ? own.size() : 0);
  double total =
      results_.value(field_.own, own, sides_,
                     by_period != nullptr ? by_cell_.data() : nullptr);
  if (by_period == nullptr && field_.orders.size() == 0) return total;
  const Buckets& of = field_.sides_of;
  for (int v = variables.begin; v < variables.end; ++v) {
    double value = 0;
    for (int i = of.starts[v]; i < of.starts[v + 1]; ++i)
      value += orders_.value(of.items[i]);
    total += value;
    if (by_period == nullptr) continue;
    for (int c = field_.first_cell[v]; c < field_.first_cell[v + 1]; ++c)
      value += by_cell_[c - own.begin];
    by_period[v - variables.begin] = value;
  }
  return total;
}

double Target::log_prior(Span variables) const {
  double total = 0;
  for (int v = variables.begin; v < variables.end; ++v) {
    const Pull& own = pull(v);
    const double before = own.follows ? own.keep * state.scores[v - 1] : 0;
    const double noise = (state.scores[v] - own.mean - before) / own.sd;
    total -= noise * noise / 2 + own.log_sd;
  }
  return total;
}

double Target::log_chance_of_jumps(Span variables) const {
  double total = 0;
  for (int v = variables.begin; v < variables.end; ++v) {
    total +=
        state.jumped[v] != 0 ? std::log(pulls_[v].jump) : pulls_[v].log_no_jump;
  }
  return total;
}

double Target::log_prior(Vector& gradient) const {
  double total = 0;
  for (const int t : odds().averaged()) {
    total += odds().model()[t].log_prior(gradient.data() +
                                         odds().first_parameter(t));
  }
  return total;
}

double Target::log_posterior() {
  const Span all{0, field_.variables};
  Vector unused = odds().new_gradient();
  return log_likelihood() + log_prior(all) + log_chance_of_jumps(all) +
         log_prior(unused);
}

}  // namespace pairkern
