// Learns the law of margins.h.
#include <stdexcept>

#include "model/grid_term.h"

namespace pairkern {
namespace {

// From each level to the next, the base takes a step of its own. The slope
// takes one step that all share, and a smaller one of its own, so that few
// matches learn little more than whether favourites win by more. The state is
// the shared step, the steps of the base, and the own steps of the slope.
constexpr double kSharedSd = 0.5;
constexpr double kBaseSd = 2;
constexpr double kOwnSd = 0.1;

class Margin final : public NewtonTerm {
 public:
  explicit Margin(const Recipe& recipe) : NewtonTerm({20, 1e-3, 1}) {
    const Vector base = flat(recipe.matrix("base"));
    const Vector slope = flat(recipe.matrix("slope"));
    const Index steps = base.size() - 1;
    if (steps < 1 || steps > 31 || slope.size() != base.size()) {
      throw std::invalid_argument("margins need from 2 to 32 levels");
    }
    sums_ = Matrix::Zero(2 * steps + 2, 2 * steps + 1);
    for (Index k = 1; k <= steps; ++k) {
      sums_.row(k).segment(1, k).setOnes();
      sums_.row(steps + 1 + k).segment(1 + steps, k).setOnes();
      sums_(steps + 1 + k, 0) = static_cast<double>(k);
    }
    const Vector rises = slope.tail(steps) - slope.head(steps);
    const double shared = rises.sum() / (static_cast<double>(steps) +
                                         std::pow(kOwnSd / kSharedSd, 2));
    Vector state(sums_.cols());
    state << shared, base.tail(steps) - base.head(steps),
        rises.array() - shared;
    precision_.resize(state.size());
    precision_ << kSharedSd, Vector::Constant(steps, kBaseSd),
        Vector::Constant(steps, kOwnSd);
    precision_ = precision_.cwiseAbs2().cwiseInverse();
    set_state(state);
  }

  Values values() const override {
    return {{"base", margins_.base()}, {"slope", margins_.slope()}};
  }
  const Margins* margins() const override { return &margins_; }
  void add_tables(const Vector& /*skills*/, OddsTables& to) const override {
    for (auto& entry : to) entry.second.margins = &margins_;
  }

  double penalty() const override {
    return -precision_.dot(state_.cwiseAbs2()) / 2;
  }
  Vector state() const override { return state_; }
  void set_state(const Vector& state) override {
    state_ = state;
    const Vector both = sums_.lazyProduct(state);
    margins_.set(both.head(both.size() / 2), both.tail(both.size() / 2));
  }
  std::vector<Role> roles() const override {
    return std::vector<Role>(state_.size(), Role::kOdds);
  }
  double log_prior(double* gradient) const override {
    view(gradient, state_.size()) -= precision_.array() * state_.array();
    return penalty();
  }
  void from_cells(const Cells& cells, double* gradient) const override {
    view(gradient, state_.size()).matrix() += sums_.transpose().lazyProduct(
        view(cells.by_margins, sums_.rows()).matrix());
  }

  NewtonProblem* problem(const Likelihood& at) override {
    wins_ = at.wins_by_level(margins_.levels());
    return this;
  }
  double evaluate(const Vector& state, Vector& gradient) override {
    set_state(state);
    const int levels = margins_.levels();
    const std::vector<Array> logs = margins_.log_chances(wins_.odds);
    const Array total = wins_.counts.rowwise().sum();
    Vector by_value(2 * levels);
    // Each knot's chances, and the same times its odds.
    Matrix chances(total.size(), 2 * levels);
    curvature_ = Matrix::Zero(2 * levels, 2 * levels);
    double value = penalty();
    for (int k = 0; k < levels; ++k) {
      const Array p = exp_of(logs[k]);
      const Array excess = wins_.counts.col(k) - total * p;
      value += (wins_.counts.col(k) * logs[k]).sum();
      by_value[k] = excess.sum();
      by_value[levels + k] = (excess * wins_.odds).sum();
      chances.col(k) = p;
      chances.col(levels + k) = p * wins_.odds;
      curvature_(k, k) = (total * p).sum();
      curvature_(k, levels + k) = curvature_(levels + k, k) =
          (total * p * wins_.odds).sum();
      curvature_(levels + k, levels + k) =
          (total * p * wins_.odds.square()).sum();
    }
    curvature_ -=
        multiply(chances.transpose(), flat(total).asDiagonal() * chances);
    gradient =
        multiply(sums_.transpose(), by_value) - precision_.cwiseProduct(state);
    return value;
  }
  void curvature(Eigen::Ref<Matrix> into) override {
    into = sandwich(sums_.transpose(), curvature_);
    into.diagonal() += precision_;
  }

 private:
  Matrix sums_;  // from the state to the bases and the slopes
  Vector precision_, state_;
  Margins margins_;
  Likelihood::Wins wins_;
  Matrix curvature_;
};

const Known<Margin> kKnown("margin");

}  // namespace
}  // namespace pairkern
