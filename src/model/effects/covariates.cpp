// Numbers that each shift the log odds in proportion. Their mean squares are 1.
// For the grid, a league sums them into each setting's `shift`.
#include "model/grid_term.h"
#include "policy.h"

namespace pairkern {
namespace {

// The prior only keeps an effect finite where it parts wins from losses.
constexpr double kPrecision = 0.16;

class Covariates final : public GridTerm {
 public:
  explicit Covariates(const Recipe& recipe)
      : effects_(flat(recipe.matrix("effects"))) {}

  Values values() const override { return {{"effects", effects_}}; }
  Vector effects() const override { return effects_; }
  void add_tables(const Vector& /*skills*/, OddsTables& to) const override {
    for (auto& [setting, odds] : to) odds.shift = setting.shift;
  }
  void add_cells(const Cells& cells) const override {
    if (cells.covariates.size() == 0) return;
    view(cells.shift.value, cells.rows).matrix().noalias() +=
        cells.covariates * effects_;
  }
  void from_cells(const Cells& cells, double* gradient) const override {
    for (Index k = 0; k < cells.covariates.cols(); ++k) {
      gradient[k] += cells.covariates.col(k).dot(
          view(cells.shift.slope, cells.rows).matrix());
    }
  }

  double penalty() const override {
    return -kPrecision * effects_.squaredNorm() / 2;
  }
  Vector state() const override { return effects_; }
  void set_state(const Vector& state) override { effects_ = state; }
  bool has_errors() const override { return true; }
  bool may_extrapolate() const override { return false; }

  std::vector<Role> roles() const override {
    return std::vector<Role>(effects_.size(), Role::kOdds);
  }
  double log_prior(double* gradient) const override {
    double total = 0;
    for (Index k = 0; k < effects_.size(); ++k)
      total += log_wide_bell(effects_[k], 0, 1, gradient[k]);
    return total;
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
  Vector effects_;
  int calls_ = 0, next_ = 0;
};

const Known<Covariates> kKnown("covariates");

}  // namespace
}  // namespace pairkern
