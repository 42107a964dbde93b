// A chain's Hamiltonian move.
#include <algorithm>
#include <cmath>

#include "latent/chain.h"
#include "latent/leap.h"

namespace pairkern {
namespace {

// A move lasts a little over a quarter of a standard normal's orbit.
constexpr double kDuration = 1.9;
constexpr double kMostLeaps = 40;
// The share of first tries that warming up aims to have accepted.
constexpr double kAccepted = 0.8;

// That a refused move is tried again. Near misses seldom are.
double second_chance(double log_ratio) {
  return std::pow(chance_to_refuse(log_ratio), 3);
}

}  // namespace

double Chain::leaps() const {
  return std::min(std::ceil(kDuration / leap_), kMostLeaps);
}

// It leaves the target where it ends.
Chain::Phase Chain::leap_from(Phase phase, double angle, int count) {
  const auto [kick, drift] = Leap(angle);
  const auto is_tame = [&] { return phase.force.squaredNorm() < 1e12; };
  Vector velocity;
  double value = 0;
  for (int left = count; left > 0 && is_tame(); --left) {
    phase.momentum += kick * phase.force;
    velocity = phase.momentum;
    metric_->colour(velocity);
    phase.point += drift * velocity;
    value = chart_.evaluate(phase.point, phase.force, left == 1);
    metric_->whiten(phase.force);
    phase.momentum += kick * phase.force;
  }
  value -= phase.momentum.squaredNorm() / 2;
  const bool valid = is_tame() && !std::isnan(value) && target_.within_bounds();
  // Warming up need not be exact, and so does with any stand-in.
  phase.shortfall = valid && !warming_ ? target_.shortfall() : 0;
  phase.log_density = valid ? value + phase.shortfall : -HUGE_VAL;
  return phase;
}

// The scores' momentum starts afresh.
Chain::Phase Chain::push_off() {
  metric_->set_jumps(target_.state.jumped);
  Phase phase;
  phase.point = chart_.locate();
  phase.momentum.resize(phase.point.size());
  for (int v = 0; v < field_.variables; ++v)
    phase.momentum[v] = random_.normal();
  for (Index k = 0; k < heading_.size(); ++k)
    phase.momentum[field_.variables + k] = refreshed(heading_[k], random_);
  const double value = chart_.evaluate(phase.point, phase.force);
  metric_->whiten(phase.force);
  if (!warming_ && !shortfall_) shortfall_ = target_.shortfall();
  phase.shortfall = shortfall_.value_or(0);
  phase.log_density =
      value + phase.shortfall - phase.momentum.squaredNorm() / 2;
  return phase;
}

// Where the posterior is narrower than warming up has seen, nearly every move
// fails, and the chain would stay for hundreds of iterations. So a bad failure
// is tried again in finer leaps. That is exact if it allows for whether the way
// back would get a second try (Modi, Barnett and Carpenter, 2024).
std::optional<Chain::Phase> Chain::try_finer(const Phase& start, double angle,
                                             int count, double log_ratio) {
  if (warming_ || !(random_.uniform() < second_chance(log_ratio))) return {};
  Phase end = leap_from(start, angle / 3, 2 * count);
  if (!std::isfinite(end.log_density)) return {};
  const State reached = target_.state;
  Phase back = end;
  back.momentum = -back.momentum;
  const auto log_retried = [](double ratio) {
    return std::log(chance_to_refuse(ratio) * second_chance(ratio));
  };
  const double log_back =
      log_retried(leap_from(back, angle, count).log_density - end.log_density);
  if (!accept(end.log_density - start.log_density + log_back -
              log_retried(log_ratio)))
    return {};
  target_.move_to(reached);
  return end;
}

void Chain::glide() {
  const State before = target_.state;
  const Phase start = push_off();
  const double angle = varied_angle(leap_, random_);
  // The first metrics are poor, and not worth long moves.
  const double most = warming_ ? kMostLeaps / 3 : kMostLeaps;
  const double duration = kDuration * (0.6 + 0.8 * random_.uniform());
  const int count = static_cast<int>(
      std::ceil(std::min(duration / std::max(angle, 0.7 * leap_), most)));
  std::optional<Phase> end = leap_from(start, angle, count);
  const double log_ratio = end->log_density - start.log_density;
  if (!accept(log_ratio)) end = try_finer(start, angle, count, log_ratio);
  if (end) {
    heading_ = end->momentum.tail(heading_.size());
    if (!warming_) shortfall_ = end->shortfall;
  } else {
    heading_ = -start.momentum.tail(heading_.size());
    target_.move_to(before);
  }
  if (warming_) {
    leap_ = adapted_angle(leap_, 1 - chance_to_refuse(log_ratio) - kAccepted,
                          ++leap_tries_);
  }
}

}  // namespace pairkern
