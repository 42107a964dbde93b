// Skills that move from each of a player's periods to the next.
#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "model/grid_term.h"
#include "numerics/diffusion.h"

namespace pairkern {
namespace {

// Plain EM would hardly move a rate, since a day's step says next to nothing
// about it. This takes Newton steps on the evidence itself, by the logarithm of
// the rate, and shortens them whenever one overshoots.
class RateSearch {
 public:
  // From each player's share of the slope. The sum of their squares estimates
  // the curvature, and overstates it far from the optimum.
  double step(double rate, double year, const Vector& shares) {
    const double slope = shares.sum();
    gain_ = slope * last_slope_ < 0 ? gain_ / 2 : std::min(2.0, gain_ * 1.2);
    last_slope_ = slope;
    const double change = gain_ * slope / (shares.squaredNorm() + 0.1);
    return std::clamp(rate * std::exp(std::clamp(change, -0.7, 0.7)),
                      1e-5 / year, 1e3 / year);
  }

 private:
  double gain_ = 1;
  double last_slope_ = 0;
};

class Drift final : public GridTerm {
 public:
  explicit Drift(const Recipe& recipe)
      : motion_{recipe["rate"], recipe["jumps"], recipe["span"]},
        year_(recipe["year"]),
        free_(recipe.free) {
    const std::vector<int> to = recipe.variables("to");
    const Matrix& years = recipe.matrix("years");
    if (years.size() != static_cast<Index>(to.size()) || !years.allFinite()) {
      throw std::invalid_argument("each step needs its years");
    }
    const std::set<double> distinct(years.data(), years.data() + years.size());
    years_.assign(distinct.begin(), distinct.end());
    steps_.factors = static_cast<int>(years_.size());
    examples_.resize(years_.size());
    for (Index s = 0; s < years.size(); ++s) {
      steps_.edges.push_back({to[s] - 1, to[s]});
      steps_.factor.push_back(static_cast<int>(
          std::lower_bound(years_.begin(), years_.end(), years(s)) -
          years_.begin()));
      examples_[steps_.factor.back()] = to[s];
    }
  }

  Values values() const override {
    return {{"rate", number(motion_.rate)}, {"jumps", number(motion_.jumps)}};
  }
  Steps steps() const override { return steps_; }
  std::vector<Matrix> transitions(Index nodes,
                                  const Runtime& runtime) const override {
    return Flow(nodes, motion_, runtime).transitions(years_);
  }

  void improve(const Expected& expected) override {
    const std::vector<Matrix> now =
        transitions(expected.nodes, expected.runtime);
    Motion next = motion_;
    if (free_.count("rate") > 0) {
      next.rate =
          rate_.step(next.rate, year_, shares(&Motion::rate, now, expected));
    }
    if (free_.count("jumps") > 0) {
      next.jumps =
          jumps_.step(next.jumps, year_, shares(&Motion::jumps, now, expected));
    }
    motion_ = next;
  }

  // The logarithms of the rate and, if they are learned, of the jumps.
  Vector state() const override {
    const Eigen::Vector2d rates(motion_.rate, motion_.jumps);
    return rates.head(static_cast<Index>(free_.size())).array().log();
  }
  void set_state(const Vector& state) override {
    motion_.rate = std::exp(state[0]);
    if (state.size() > 1) motion_.jumps = std::exp(state[1]);
  }
  bool may_extrapolate() const override { return false; }

  std::vector<Role> roles() const override {
    return std::vector<Role>(free_.size(), Role::kScores);
  }
  double log_prior(double* gradient) const override {
    double total = 0;
    const Vector logs = state();
    for (Index i = 0; i < logs.size(); ++i) {
      total += log_wide_bell(logs[i], std::log((i == 0 ? 0.1 : 0.03) / year_),
                             1.5, gradient[i]);
    }
    return total;
  }
  void set_pulls(Pulls& pulls) const override {
    for (std::size_t f = 0; f < years_.size(); ++f) {
      const double decay = motion_.rate * years_[f];
      const double sd = std::sqrt(-std::expm1(-2 * decay));
      const double jumps = motion_.jumps * years_[f];
      pulls.at(examples_[f]) = {
          0,   std::exp(-decay), sd, std::log(sd), -std::expm1(-jumps), -jumps,
          true};
    }
  }
  void from_scores(const ScoreSlopes& slopes, double* gradient) const override {
    for (std::size_t f = 0; f < years_.size(); ++f) {
      const PullSlope& slope = slopes.of(examples_[f]);
      const double decay = motion_.rate * years_[f];
      gradient[0] += decay * (slope.log_sd / std::expm1(2 * decay) -
                              slope.keep * std::exp(-decay));
      if (free_.size() > 1)
        gradient[1] -= slope.log_no_jump * motion_.jumps * years_[f];
    }
  }

 private:
  // By player, the derivative of the evidence by the logarithm of a rate.
  Vector shares(double Motion::*rate, const std::vector<Matrix>& now,
                const Expected& expected) const {
    constexpr double kNudge = 1e-6;
    Motion nudged = motion_;
    nudged.*rate *= 1 + kNudge;
    std::vector<Matrix> slopes =
        Flow(expected.nodes, nudged, expected.runtime).transitions(years_);
    for (std::size_t f = 0; f < now.size(); ++f) {
      slopes[f] = (slopes[f] - now[f]) / kNudge;
    }
    const std::vector<double> means = expected.step_means(slopes);
    Vector totals = Vector::Zero(static_cast<Index>(means.size()));
    for (Index s = 0, player = 0; s < totals.size(); ++s) {
      if (s > 0 && steps_.edges[s].first != steps_.edges[s - 1].second)
        ++player;
      totals[player] += means[s];
    }
    return totals;
  }

  Motion motion_;
  double year_;  // its length in the unit of time, for the priors
  std::set<std::string> free_;
  Steps steps_;
  std::vector<double> years_;  // distinct and rising
  std::vector<int> examples_;  // a variable that follows by each of them
  RateSearch rate_, jumps_;
};

const Known<Drift> kKnown("drift");

}  // namespace
}  // namespace pairkern
