// The shift in log odds for the side that has the advantage.
#include "model/grid_term.h"

namespace pairkern {
namespace {

// The prior is normal with standard deviation 5, which only keeps the shift
// finite where one side always wins.
constexpr double kPrecision = 0.04;

class Advantage final : public NewtonTerm {
 public:
  explicit Advantage(const Recipe& recipe)
      : NewtonTerm({20, 0.05, 1}), shift_(recipe["shift"]) {}

  Values values() const override { return {{"shift", number(shift_)}}; }
  void add_odds(const Fixtures& at, Odds& odds) const override {
    odds.win += shift_ * at.side.array();
  }
  void add_tables(const Vector& /*skills*/, OddsTables& to) const override {
    for (auto& [setting, odds] : to) odds.win += shift_ * setting.side;
  }

  double penalty() const override { return -kPrecision * shift_ * shift_ / 2; }
  Vector state() const override { return number(shift_); }
  void set_state(const Vector& state) override { shift_ = state[0]; }
  bool has_errors() const override { return true; }

  std::vector<Role> roles() const override { return {Role::kOdds}; }
  // Few games must not make it decisive.
  double log_prior(double* gradient) const override {
    return log_wide_bell(shift_, 0, 1, gradient[0]);
  }
  void add_cells(const Cells& cells) const override {
    for (int c = 0; c < cells.count; ++c)
      cells.win.value[c] += shift_ * cells.advantage[c];
  }
  void from_cells(const Cells& cells, double* gradient) const override {
    double total = 0;
    for (int c = 0; c < cells.count; ++c) {
      cells.win.value[c] -= shift_ * cells.advantage[c];
      total += cells.win.slope[c] * cells.advantage[c];
    }
    gradient[0] += total;
  }

  double evaluate(const Vector& state, Vector& gradient) override {
    set_state(state);
    gradient = -kPrecision * state;
    curvature_ = kPrecision;
    const Index size = likelihood().nodes().size();
    return penalty() +
           likelihood().differentiate(
               &Odds::win,
               [&](Setting at) {
                 return Matrix::Constant(size, size, shift_ * at.side);
               },
               [&](Setting at, const Slope& slope) {
                 gradient[0] += at.side * slope.gradient.sum();
                 curvature_ += at.side * at.side * slope.curvature.sum();
               });
  }
  void curvature(Eigen::Ref<Matrix> into) override { into(0, 0) = curvature_; }

 private:
  double shift_;
  double curvature_ = 0;
};

const Known<Advantage> kKnown("advantage");

}  // namespace
}  // namespace pairkern
