// The draw surfaces over which a fit is averaged: Davidson's constant, and
// perhaps trends with the pair's mean strength, with how one-sided the match
// is, and with whether the favourite has the advantage. They follow strengths
// and not percentiles, so draws cannot part players who win alike.
#include "model/outcomes/draw_trends.h"

#include <cmath>
#include <tuple>

#include "model/term.h"

namespace pairkern {
namespace {

class DrawTrends final : public Term {
 public:
  // The trends see the kernel's log odds, and a `lead` for the advantage. That
  // with one-sidedness may have a `floor` and a `ceiling`: were it steeper, a
  // pair who often draw for reasons of their own would be forced level, or
  // apart.
  explicit DrawTrends(const Recipe& recipe)
      : lead_(recipe.value_or("lead", 0)),
        floor_(recipe.value_or("floor", -HUGE_VAL)),
        ceiling_(recipe.value_or("ceiling", HUGE_VAL)) {
    Vector state = Vector::Zero(recipe["trends"] != 0 ? 4 : 1);
    state[0] = recipe["constant"];
    set_state(state);
  }

  Values values() const override { return {{"terms", number(state_[0])}}; }
  Vector state() const override { return state_; }
  void set_state(const Vector& state) override {
    state_ = state;
    weights_[0] = state[0];
    for (Index i = 1; i < state.size(); ++i)
      std::tie(weights_[i], by_state_[i]) = draw_trend(state[i]);
    const double limit = weights_[2] < 0 ? floor_ : ceiling_;
    const double share = 1 / std::hypot(1, weights_[2] / limit);
    weights_[2] *= share;
    by_state_[2] *= share * share * share;
  }

  std::vector<Role> roles() const override {
    return std::vector<Role>(state_.size(), Role::kOdds);
  }
  double log_prior(double* gradient) const override {
    double total = log_wide_bell(state_[0], -1, 2, gradient[0]);
    for (Index i = 1; i < state_.size(); ++i)
      total += log_bell(state_[i], 0, 1, gradient[i]);
    return total;
  }

  bool has_draws() const override { return true; }
  void add_cells(const Cells& cells) const override {
    if (state_.size() == 1)
      return void(view(cells.draw.value, cells.count) += weights_[0]);
    for (int c = 0; c < cells.count; ++c) {
      const double side = cells.advantage[c];
      const double odds = cells.win.value[c] + lead_ * side;
      cells.draw.value[c] +=
          weights_[0] +
          weights_[1] * (cells.first.value[c] + cells.second.value[c]) / 2 +
          weights_[2] * odds * odds / (1 + std::abs(odds)) +
          weights_[3] * odds * side;
    }
  }
  void from_cells(const Cells& cells, double* gradient) const override {
    if (state_.size() == 1)
      return void(gradient[0] += view(cells.draw.slope, cells.count).sum());
    std::array<double, 4> by{};
    for (int c = 0; c < cells.count; ++c) {
      const double slope = cells.draw.slope[c];
      const double side = cells.advantage[c];
      const double odds = cells.win.value[c] + lead_ * side;
      const double near = 1 / (1 + std::abs(odds));
      by[0] += slope;
      by[1] += slope * (cells.first.value[c] + cells.second.value[c]) / 2;
      by[2] += slope * odds * odds * near;
      by[3] += slope * odds * side;
      cells.first.slope[c] += slope * weights_[1] / 2;
      cells.second.slope[c] += slope * weights_[1] / 2;
      cells.win.slope[c] +=
          slope * (weights_[2] * odds * near * (1 + near) + weights_[3] * side);
    }
    for (Index i = 0; i < state_.size(); ++i)
      gradient[i] += by[i] * by_state_[i];
  }

 private:
  double lead_, floor_, ceiling_;
  Vector state_;
  std::array<double, 4> weights_{}, by_state_{1};
};

const Known<DrawTrends> kKnown("draw_trends");

}  // namespace
}  // namespace pairkern
