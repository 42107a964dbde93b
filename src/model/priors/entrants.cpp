// Those who join late start from normal scores of their own mean and spread.
#include <algorithm>
#include <cmath>

#include "model/grid_term.h"
#include "numerics/diffusion.h"

namespace pairkern {
namespace {

// Entrants are shrunk towards the whole field as if this many came from it.
constexpr double kTypicalEntrants = 5;

class Entrants final : public GridTerm {
 public:
  explicit Entrants(const Recipe& recipe)
      : mean_(recipe["entry_mean"]),
        sd_(recipe["entry_sd"]),
        variables_(recipe.variables("variables")) {}

  Values values() const override {
    return {{"entry_mean", number(mean_)}, {"entry_sd", number(sd_)}};
  }
  std::vector<int> starters() const override { return variables_; }

  // The family is exponential, so its best member matches two moments.
  void improve(const Expected& expected) override {
    if (variables_.empty()) return;
    const Scores scores(expected.nodes);
    Vector found = kTypicalEntrants * scores.weights;
    for (const int v : variables_) found += expected.marginal(v);
    found /= found.sum();
    const Vector current = masses(scores);
    const auto variance = [&](const Vector& m) {
      return m.dot(scores.means.cwiseAbs2()) - std::pow(m.dot(scores.means), 2);
    };
    mean_ += (found - current).dot(scores.means);
    sd_ *= std::sqrt(variance(found) / variance(current));
  }
  Vector state() const override {
    return Eigen::Vector2d(mean_, std::log(sd_));
  }
  void set_state(const Vector& state) override {
    mean_ = std::clamp(state[0], -4.0, 4.0);
    sd_ = std::clamp(std::exp(state[1]), 0.2, 3.0);
  }

  std::vector<Role> roles() const override {
    return std::vector<Role>(variables_.empty() ? 0 : 2, Role::kScores);
  }
  double log_prior(double* gradient) const override {
    return log_bell(mean_, 0, 0.7, gradient[0]) +
           log_bell(std::log(sd_), 0, 0.3, gradient[1]);
  }
  void from_scores(const ScoreSlopes& slopes, double* gradient) const override {
    for (const int v : variables_) {
      gradient[0] += slopes.of(v).mean;
      gradient[1] += slopes.of(v).log_sd;
    }
  }
  void set_pulls(Pulls& pulls) const override {
    for (const int v : variables_) pulls.at(v) = {mean_, 0, sd_, std::log(sd_)};
  }

 private:
  Vector masses(const Scores& scores) const {
    const Array z = scores.means;
    const Vector masses =
        scores.weights.array() *
        exp_of(0.5 * (z.square() - ((z - mean_) / sd_).square()));
    return masses / masses.sum();
  }

  double mean_, sd_;
  std::vector<int> variables_;
};

const Known<Entrants> kKnown("entrants");

}  // namespace
}  // namespace pairkern
