// The kernels over which a flexible fit is averaged. Strength is a smooth
// rising function of the normal score, and some games are mostly luck.
#include <cmath>

#include "model/kernels/spacing.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

constexpr int kPieces = 16;
using Slopes = Warp<kPieces>::Slopes;
using Weights = Eigen::Matrix<double, kPieces - 1, 1>;

// The state: the logarithm of the mean slope; the logits of the luck's share
// and gentleness; the logarithm of the roughness; where the pieces are centred,
// and the logarithm of how narrow they are; and the weights of the waves. The
// pieces move so that all the scores can slide or stretch beneath one shape.
enum { kSpread, kShare, kGentleness, kRoughness, kCentre, kZoom, kWaves };
constexpr int kState = kWaves + kPieces - 1;

class Warped final : public Term, public Spacing {
  // Of one score, or of an array.
  template <class Scores>
  auto place_of(const Scores& scores) const {
    return zoom_ * (scores - state_[kCentre]);
  }

 public:
  // Strengths have a mean of 0. With `straight` pieces, which saved fits may
  // have, it is their median, and the heights of waves do not level off.
  explicit Warped(const Recipe& recipe)
      : log_roughness_(std::log(recipe["roughness"])),
        drawn_(recipe["drawn"] != 0),
        ordered_(recipe.value_or("ordered", 0) != 0) {
    const double inset = recipe.value_or("straight", 0) / 2;
    levelling_ = inset > 0 ? 0 : 8;
    freedom_.setZero().head<2>() << recipe["freedom"], 2 * recipe["freedom"];
    for (int end = 0; end < 2 * kPieces; ++end) {
      const int k = end % kPieces;
      masses_[end] = ((k + 1 < kPieces ? normal_cdf(warp_.border(k + 1)) : 1) -
                      (k > 0 ? normal_cdf(warp_.border(k)) : 0)) /
                     2;
      const double at = k + (end < kPieces ? inset : 1 - inset);
      for (int j = 1; j < kPieces; ++j)
        waves_(end, j - 1) = std::cos(kPi * j * at / kPieces) / j;
    }
    Warp<kPieces>::Gradient sums(warp_);
    const Eigen::ArrayXd points = Eigen::ArrayXd::LinSpaced(101, -5, 5);
    const Eigen::ArrayXd weights = 0.1 * points.unaryExpr(&normal_density);
    if (inset == 0) sums.add(points, weights.data());
    mean_weights_ = sums.by_slopes();
    Vector state = Vector::Zero(kState);
    state.head(kWaves) << 0, -5, -2, log_roughness_, 0, 0;
    set_state(state);
  }

  Values values() const override { return {}; }
  Vector state() const override { return state_; }

  // The logarithm of the slope is a Brownian motion across the pieces. Its
  // first two waves, which skew strengths and shape their tails, can have more
  // freedom. Results pin high waves but not low ones, so the height that a unit
  // of the state stands for levels off as the roughness grows, and the state's
  // prior widens in its place.
  void set_state(const Vector& state) override {
    state_ = state;
    luck_ = {logistic(state[kShare]), logistic(state[kGentleness])};
    spread_ = std::exp(state[kSpread]);
    roughness_ = std::exp(state[kRoughness]);
    zoom_ = std::exp(state[kZoom]);
    const double share = 1 / (1 + levelling_ * roughness_ * roughness_);
    heights_ = roughness_ * std::sqrt(share) + freedom_.array();
    height_slope_ = roughness_ * std::sqrt(share) * share;
    const Weights weights = heights_.cwiseProduct(noise());
    Slopes slopes = waves_.lazyProduct(weights);
    slopes = (slopes - slopes.maxCoeff()).max(-16.0);
    loops<double>().exp(slopes.data(), slopes.data(), slopes.size());
    warp_.set_slopes(slopes * (spread_ / (slopes * masses_).sum()));
    mean_ = (warp_.slopes() * mean_weights_).sum();
  }

  std::vector<Role> roles() const override {
    std::vector<Role> roles(kState, Role::kDetail);
    roles[kSpread] = roles[kShare] = roles[kGentleness] = Role::kShape;
    return roles;
  }
  double log_prior(double* gradient) const override {
    const Weights whole = roughness_ + freedom_.array();
    const Weights per_sd = heights_.cwiseQuotient(whole);
    const Weights units = noise().cwiseProduct(per_sd);
    Eigen::Map<Weights>(gradient + kWaves) -= units.cwiseProduct(per_sd);
    gradient[kRoughness] +=
        ((units.array().square() - 1) *
         (roughness_ / whole.array() - height_slope_ / heights_.array()))
            .sum();
    double by_spread = 0;
    const double spread =
        state_[kSpread] + state_[kZoom] - std::log(luck_.unit());
    // Orders have a luck of their own, and say nothing of this one.
    const double lucky =
        ordered_ ? log_spread_prior(spread, by_spread) +
                       log_bell(state_[kShare], -8, 1.5, gradient[kShare])
                 : log_lucky_prior(spread, state_[kShare], drawn_, by_spread,
                                   gradient[kShare]);
    gradient[kSpread] += by_spread;
    gradient[kZoom] += by_spread;
    // Luck takes little over two thirds of the games. With more, a cliff that
    // follows the cycles among near equals would pass for a strict order.
    const double wall = std::exp(10 * (state_[kShare] - 0.7));
    gradient[kShare] -= 10 * wall;
    add_luck(-by_spread * luck_.log_unit_slopes(), gradient);
    // Paths would take the cliffs of a very rough warp for jumps.
    const double doubt = freedom_[0] > 0 ? 0.4 : 0.8;
    return lucky - wall + log_bell(state_[kCentre], 0, 0.4, gradient[kCentre]) +
           log_bell(state_[kZoom], 0, 0.25, gradient[kZoom]) +
           log_bell(state_[kGentleness], -4, 2, gradient[kGentleness]) +
           log_bell(state_[kRoughness], log_roughness_, doubt,
                    gradient[kRoughness]) +
           std::log(per_sd.prod()) - units.squaredNorm() / 2;
  }

  void add_cells(const Cells& cells) const override { luck_.add_cells(cells); }
  void from_cells(const Cells& cells, double* gradient) const override {
    add_luck(luck_.from_cells(cells), gradient);
  }

  Curve strength(double score) const override {
    return by_score(warp_(place_of(score)));
  }
  void strengths(const Vector& scores, Vector& values,
                 Vector& slopes) const override {
    values = place_of(scores.array());
    warp_.apply(values.data(), slopes.data(), values.size());
    values.array() -= mean_;
    slopes *= zoom_;
  }
  Curve guide(double score) const override {
    return by_score(warp_.smoothed(place_of(score)));
  }
  void from_strengths(const double* scores, const double* by_value,
                      const double* by_slope, int count,
                      double* gradient) const override {
    Slopes by_logs = -view(by_value, count).sum() * mean_weights_;
    Warp<kPieces>::Gradient sums(warp_);
    const Eigen::ArrayXd places = place_of(view(scores, count));
    const Eigen::ArrayXd by_own =
        zoom_ * view(by_slope, by_slope != nullptr ? count : 0);
    const auto moved = by_slope != nullptr
                           ? sums.add_smoothed(places, by_value, by_own.data())
                           : sums.add(places, by_value);
    gradient[kCentre] -= zoom_ * moved.by_shift;
    gradient[kZoom] += moved.by_stretch;
    by_logs = (by_logs + sums.by_slopes()) * warp_.slopes();
    const double by_spread = by_logs.sum();
    by_logs -= by_spread / spread_ * masses_ * warp_.slopes();
    gradient[kSpread] += by_spread;
    from_waves(by_logs, gradient);
  }

  double lift() const override {
    return state_[kSpread] - (masses_ * warp_.slopes().log()).sum();
  }
  void from_lift(double by_lift, double* gradient) const override {
    from_waves(by_lift * masses_ * (warp_.slopes() / spread_ - 1), gradient);
  }

 private:
  Curve by_score(Curve by_place) const {
    return {by_place.value - mean_, zoom_ * by_place.slope,
            zoom_ * zoom_ * by_place.bend};
  }
  // From the slopes by the sum of the waves at the ends of the pieces.
  void from_waves(const Slopes& by_logs, double* gradient) const {
    const Weights by_weights = waves_.transpose().lazyProduct(by_logs.matrix());
    gradient[kRoughness] += height_slope_ * by_weights.dot(noise());
    view(gradient + kWaves, kPieces - 1) +=
        heights_.array() * by_weights.array();
  }
  Weights noise() const { return state_.tail<kPieces - 1>(); }
  static void add_luck(const Luck::Slopes& slopes, double* gradient) {
    gradient[kShare] += slopes[0];
    gradient[kGentleness] += slopes[1];
  }

  double log_roughness_;  // the centre of its prior
  bool drawn_, ordered_;
  double levelling_ = 0;
  Weights freedom_, heights_;
  double height_slope_ = 0;  // by the logarithm of the roughness
  Slopes masses_, mean_weights_;
  Eigen::Matrix<double, 2 * kPieces, kPieces - 1> waves_;
  Vector state_;
  double spread_ = 0, roughness_ = 0, zoom_ = 1, mean_ = 0;
  Luck luck_;
  Warp<kPieces> warp_{0.3};
};

const Known<Warped> kKnown("warped");

}  // namespace
}  // namespace pairkern
