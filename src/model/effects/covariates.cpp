// Numbers that each shift the log odds in proportion. Their mean squares are 1.
// A league sums them into each setting's `shift`. Settings that name a `row`
// instead, for the sampler, take their covariates from the recipe's `rows`.
#include <cstdlib>
#include <stdexcept>

#include "model/term.h"
#include "policy.h"

namespace pairkern {
namespace {

// The prior only keeps an effect finite where it parts wins from losses.
constexpr double kPrecision = 0.16;

class Covariates final : public Term {
 public:
  explicit Covariates(const Recipe& recipe) : rows_(recipe.matrix("rows")) {
    const Vector effects = flat(recipe.matrix("effects"));
    if (rows_.size() > 0 && rows_.cols() != effects.size()) {
      throw std::invalid_argument("each covariate needs an effect");
    }
    set_state(effects);
  }

  Values values() const override { return {{"effects", effects_}}; }
  Vector effects() const override { return effects_; }
  void add_tables(const Vector& /*skills*/, OddsTables& to) const override {
    for (auto& [setting, odds] : to) odds.shift = setting.shift;
  }
  bool is_tabled() const override { return false; }
  void add_cells(const Cells& cells) const override {
    const Eigen::Map<Array> win(cells.win, cells.count, 1);
    const Array before = cells.draw != nullptr ? Array(win) : Array();
    for (int c = 0; c < cells.count; ++c) {
      const int row = cells.setting[c].row;
      cells.win[c] += cells.setting[c].shift;
      if (row == 0) continue;
      if (std::abs(row) > shifts_.size())
        throw std::out_of_range("no such row");
      cells.win[c] += row > 0 ? shifts_[row - 1] : -shifts_[-row - 1];
    }
    if (cells.draw != nullptr)
      Eigen::Map<Array>(cells.draw, cells.count, 1) += draw_change(before, win);
  }

  double penalty() const override {
    return -kPrecision * effects_.squaredNorm() / 2;
  }
  Vector state() const override { return effects_; }
  void set_state(const Vector& state) override {
    effects_ = state;
    if (rows_.size() > 0) shifts_ = multiply(rows_, state);
  }
  bool has_errors() const override { return true; }
  bool may_extrapolate() const override { return false; }

  std::vector<Role> roles() const override {
    return std::vector<Role>(effects_.size(), {Role::kOdds});
  }
  double log_prior() const override {
    return effects_.unaryExpr([](double x) { return log_wide_bell(x, 0, 1); })
        .sum();
  }

  Vector gradient(const Expected& expected) override {
    return expected.by_covariates().gradient - kPrecision * effects_;
  }
  // Every change sorts the matches into records anew, so it is made ever more
  // seldom, and only where it matters.
  void improve(const Expected& expected) override {
    if (calls_++ < next_) return;
    next_ = 2 * calls_ + 1;
    Slope slope = expected.by_covariates();
    slope.gradient -= kPrecision * effects_;
    slope.curvature.diagonal().array() += kPrecision;
    const Vector step = solve(slope.curvature, slope.gradient);
    if (step.dot(flat(slope.gradient)) / 2 > policy("least_effect_gain")) {
      set_state(effects_ + step / std::max(1.0, step.norm()));
    }
  }

 private:
  Matrix rows_;
  Vector effects_, shifts_;
  int calls_ = 0, next_ = 0;
};

const Known<Covariates> kKnown("covariates");

}  // namespace
}  // namespace pairkern
