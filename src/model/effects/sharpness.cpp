// A factor on the log odds for each format. That of format 0 is 1.
#include <cmath>
#include <stdexcept>

#include "model/grid_term.h"

namespace pairkern {
namespace {

// Of the logarithm of a factor.
constexpr double kSd = 0.5;

class Sharpness final : public NewtonTerm {
 public:
  explicit Sharpness(const Recipe& recipe) : NewtonTerm({20, 1e-3, 0.5}) {
    set_state(log_of(flat(recipe.matrix("factors"))));
  }

  Values values() const override { return {{"factors", factors_}}; }
  void add_tables(const Vector& /*skills*/, OddsTables& to) const override {
    for (auto& [setting, odds] : to) odds.sharpness = factor(setting.format);
  }
  void add_cells(const Cells& cells) const override {
    for (int c = 0; c < cells.count; ++c)
      cells.win.value[c] *= factor(cells.format[c]);
  }
  void from_cells(const Cells& cells, double* gradient) const override {
    for (int c = 0; c < cells.count; ++c) {
      const int format = cells.format[c];
      if (format == 0) continue;
      gradient[format - 1] += cells.win.slope[c] * cells.win.value[c];
      cells.win.value[c] /= factor(format);
      cells.win.slope[c] *= factor(format);
    }
  }

  double penalty() const override {
    return -logs_.squaredNorm() / (2 * kSd * kSd);
  }
  Vector state() const override { return logs_; }
  void set_state(const Vector& state) override {
    logs_ = state;
    factors_ = state.unaryExpr([](double x) { return std::exp(x); });
  }
  std::vector<Role> roles() const override {
    return std::vector<Role>(logs_.size(), Role::kOdds);
  }
  double log_prior(double* gradient) const override {
    view(gradient, logs_.size()) -= logs_.array() / (kSd * kSd);
    return penalty();
  }

  double evaluate(const Vector& state, Vector& gradient) override {
    set_state(state);
    gradient = -state / (kSd * kSd);
    curvature_ = Vector::Constant(state.size(), 1 / (kSd * kSd));
    const auto change = [&](Setting at, Odds& odds) {
      odds.sharpness = factor(at.format);
    };
    const auto visit = [&](Setting at, const Odds& odds, const Slope& slope) {
      if (at.format == 0) return;
      gradient[at.format - 1] += (slope.gradient.array() * odds.win).sum();
      curvature_[at.format - 1] +=
          (slope.curvature.array() * odds.win.square()).sum();
    };
    return penalty() + likelihood().vary(&Odds::win, change, visit);
  }
  void curvature(Eigen::Ref<Matrix> into) override {
    into = curvature_.asDiagonal();
  }

 private:
  double factor(int format) const {
    if (format > factors_.size()) throw std::invalid_argument("no such format");
    return format > 0 ? factors_[format - 1] : 1;
  }

  Vector logs_, factors_, curvature_;
};

const Known<Sharpness> kKnown("sharpness");

}  // namespace
}  // namespace pairkern
