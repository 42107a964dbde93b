// The draw surfaces over which a fit is averaged: Davidson's constant, and
// perhaps trends with the pair's mean strength, with how one-sided the match
// is, and with whether the favourite has the advantage. They follow strengths
// and not percentiles, so draws cannot part players who win alike.
#include <cmath>

#include "model/term.h"

namespace pairkern {
namespace {

class DrawTrends final : public Term {
 public:
  explicit DrawTrends(const Recipe& recipe)
      : state_(Vector::Zero(recipe["trends"] != 0 ? 4 : 1)) {
    state_[0] = recipe["constant"];
  }

  Values values() const override { return {{"terms", number(state_[0])}}; }
  Vector state() const override { return state_; }
  // A standard normal number gives a trend that is mostly near 0, but can be
  // large.
  void set_state(const Vector& state) override {
    state_ = state;
    for (Index i = 1; i < state.size(); ++i)
      trends_[i - 1] = 0.03 * std::sinh(1.6 * state[i]);
  }

  std::vector<Role> roles() const override {
    std::vector<Role> roles{{Role::kOdds}};
    roles.resize(state_.size(), {Role::kOdds, false, true});
    return roles;
  }
  double log_prior() const override {
    return log_wide_bell(state_[0], -1, 2) -
           state_.tail(state_.size() - 1).squaredNorm() / 2;
  }

  void add_cells(const Cells& cells) const override {
    for (int c = 0; c < cells.count; ++c) {
      const double level =
          cells.strength[cells.first[c]] + cells.strength[cells.second[c]];
      const double odds = cells.win[c];
      cells.draw[c] += state_[0] + trends_[0] * level / 2 +
                       trends_[1] * odds * odds / (1 + std::abs(odds)) +
                       trends_[2] * odds * cells.setting[c].side;
    }
  }
  bool has_draws() const override { return true; }

 private:
  Vector state_;
  std::array<double, 3> trends_{};
};

const Known<DrawTrends> kKnown("draw_trends");

}  // namespace
}  // namespace pairkern
