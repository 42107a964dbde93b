// The kernels over which a flexible fit is averaged. Strength is a rising,
// piecewise linear function of the normal score. A game is logistic in the gap
// between two strengths; in a share of games the gap counts for less.
#include <algorithm>
#include <array>
#include <cmath>

#include "model/kernels/kernel.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

constexpr int kPieces = 16;
constexpr double kWidth = 0.3;  // of a piece; the outer two have no end
using Pieces = Eigen::Array<double, kPieces, 1>;

// The state: the logarithm of the mean slope; the strength at the median, in
// slopes; the logits of that share of games and of what the gap counts for in
// them; the logarithm of the roughness; and the weights of the waves.
enum { kSpread, kCentre, kShare, kGentleness, kRoughness, kWaves };
constexpr int kState = kWaves + kPieces - 1;

// Where piece k would begin.
double border(int k) { return kWidth * (k - kPieces / 2.0); }

class Warped final : public Term {
 public:
  explicit Warped(const Recipe& recipe)
      : log_roughness_(std::log(recipe["roughness"])),
        freedom_(recipe["freedom"]),
        drawn_(recipe["drawn"] != 0) {
    for (int k = 0; k < kPieces; ++k) {
      masses_[k] = (k + 1 < kPieces ? normal_cdf(border(k + 1)) : 1) -
                   (k > 0 ? normal_cdf(border(k)) : 0);
      for (int j = 1; j < kPieces; ++j) {
        waves_(k, j - 1) = std::cos(kPi * j * (k + 0.5) / kPieces) / j;
      }
    }
    Vector state = Vector::Zero(kState);
    state.head(kWaves) << 0, 0, -5, -2, log_roughness_;
    set_state(state);
  }

  Values values() const override { return {}; }
  Vector state() const override { return state_; }

  // The logarithm of the slope is a Brownian motion across the pieces. Its
  // first two waves, which skew strengths and shape their tails, can have more
  // freedom.
  void set_state(const Vector& state) override {
    state_ = state;
    share_ = logistic(state[kShare]);
    gentleness_ = logistic(state[kGentleness]);
    Eigen::Matrix<double, kPieces - 1, 1> weights =
        std::exp(state[kRoughness]) * state.tail<kPieces - 1>();
    weights[0] += freedom_ * state[kWaves];
    weights[1] += 2 * freedom_ * state[kWaves + 1];
    log_slopes_ = waves_ * weights;
    log_slopes_ = (log_slopes_ - log_slopes_.maxCoeff()).max(-16.0);
    loops<double>().exp(log_slopes_.data(), slopes_.data(), kPieces);
    const double level = state[kSpread] - std::log((slopes_ * masses_).sum());
    log_slopes_ += level;
    slopes_ *= std::exp(level);
    starts_[0] = 0;
    for (int k = 1; k < kPieces; ++k)
      starts_[k] = starts_[k - 1] + kWidth * slopes_[k - 1];
    starts_ += state[kCentre] * std::exp(state[kSpread]) - starts_[kPieces / 2];
  }

  std::vector<Role> roles() const override {
    std::vector<Role> roles(kState, {Role::kSpacing, false});
    roles[kSpread].busy = roles[kCentre].busy = true;
    roles[kWaves].busy = roles[kWaves + 1].busy = freedom_ > 0;
    roles[kShare] = roles[kGentleness] = {Role::kOdds, true, true};
    return roles;
  }
  double log_prior() const override {
    return log_lucky_prior(state_[kSpread], state_[kShare], drawn_) +
           log_bell(state_[kCentre], 0, 0.5) +
           log_bell(state_[kGentleness], -4, 2) +
           log_bell(state_[kRoughness], log_roughness_, 0.8) -
           state_.tail<kPieces - 1>().squaredNorm() / 2;
  }

  void add_cells(const Cells& cells) const override {
    for (int c = 0; c < cells.count; ++c) {
      cells.scratch[c] =
          cells.strength[cells.first[c]] - cells.strength[cells.second[c]];
    }
    instruction_set().add_mixed_odds(cells.scratch, cells.count, share_,
                                     gentleness_, cells.win);
  }

  void find_strengths(const double* scores, int count,
                      double* to) const override {
    for (int i = 0; i < count; ++i) {
      const double at = scores[i] * (1 / kWidth) + kPieces / 2.0;
      const int k = at > 0 ? static_cast<int>(std::min(at, kPieces - 1.0)) : 0;
      to[i] = starts_[k] + slopes_[k] * (scores[i] - border(k));
    }
  }
  double find_scores(const Vector& strengths, Vector& to) const override {
    to.resize(strengths.size());
    double log_slope = 0;
    for (Index i = 0; i < to.size(); ++i) {
      int k = 0;
      for (int half = kPieces / 2; half > 0; half /= 2) {
        k += starts_[k + half] <= strengths[i] ? half : 0;
      }
      to[i] = border(k) + (strengths[i] - starts_[k]) / slopes_[k];
      log_slope -= log_slopes_[k];
    }
    return log_slope;
  }

 private:
  double log_roughness_;  // the centre of its prior
  double freedom_;
  bool drawn_;
  Vector state_;
  double share_ = 0, gentleness_ = 0;
  Pieces masses_, log_slopes_, slopes_, starts_;
  Eigen::Matrix<double, kPieces, kPieces - 1> waves_;
};

const Known<Warped> kKnown("warped");

}  // namespace
}  // namespace pairkern
