#include "latent/chain.h"

#include <algorithm>
#include <cmath>

#include "policy.h"

namespace pairkern {
namespace {

// Each path's jumps move in one of so many iterations.
constexpr int kJumpTurns = 8;

}  // namespace

Chain::Chain(const Field& field, const CellOdds& odds, const Frame& frame,
             const Guesses& guesses, const Random& random)
    : field_(field),
      frame_(frame),
      guesses_(guesses),
      target_(field, odds),
      chart_(target_, frame),
      random_(random),
      offsets_(target_, random_),
      heading_(Vector::Zero(target_.state.parameters.size())),
      level_steps_(field.paths.size()),
      steps_(odds.roles().size() + 1) {}

void Chain::guess() {
  for (int v = 0; v < field_.variables; ++v) {
    const int p = field_.path[v];
    target_.state.scores[v] =
        guesses_.mean[p] + guesses_.sd[p] * random_.normal();
    level_steps_[p].size = 2 * guesses_.sd[p];
  }
  target_.place();
}

void Chain::set_metric(const Metric& metric, double leap) {
  for (int p = 0; !metric_ && p < field_.path_count(); ++p) {
    const Span path = field_.paths[p];
    level_steps_[p].size =
        2 /
        (1 +
         std::sqrt(frame_.information.segment(path.begin, path.size()).sum()));
  }
  metric_ = metric;
  leap_ = leap;
  // A leap that has served for draws is nearly right, and so changes gently.
  leap_tries_ = warming_ ? 0 : 20;
  shortfall_.reset();
}

void Chain::scatter() {
  Vector point = chart_.locate();
  Vector noise = Vector::Zero(point.size());
  for (int v = 0; v < field_.variables; ++v) noise[v] = random_.normal();
  metric_->colour(noise);
  chart_.evaluate(point + noise, noise, false);
}

void Chain::iterate(bool warming) {
  warming_ = warming;
  target_.orders().shuffle(random_);
  for (int p = 0; p < field_.path_count(); ++p) {
    const Span path = field_.paths[p];
    if (!metric_ || (due(level_steps_[p]) && affords(0.5))) move_level(p);
    if (path.size() == 1) continue;
    // The lattice is too coarse for a path that neither jumps nor strides.
    const Pull& step = target_.pulls()[path.begin + 1];
    if (step.jump == 0 && step.sd < 0.25) continue;
    if ((p + iterations_) % kJumpTurns == 0 && affords(32)) move_jumps(path);
    pass_jump();
  }
  offsets_.sweep(warming);
  for (int p = 0; p < field_.players; ++p) trade_level(p);
  trade_scale();
  std::optional<double> current;
  State& state = target_.state;
  const std::vector<Role>& roles = target_.odds().roles();
  for (std::size_t k = 0; k < roles.size(); ++k) {
    if (roles[k] == Role::kShape || roles[k] == Role::kScores)
      move_together(state.parameters.segment(k, 1), steps_[k], current);
  }
  move_together(state.scores, steps_.back(), current);
  if (metric_) glide();
  ++iterations_;
}

bool Chain::due(const Step& step) {
  return random_.uniform() < 4 * step.size * step.size;
}

// To move one entrant is to read their orders whole. In fields beyond some size
// it is done more seldom, unless the seats are few, or the work would grow as
// their square.
bool Chain::affords(double size) {
  const OrderList& orders = field_.orders;
  size *= std::max(1.0, policy("large") / (orders.seat_count() + 1));
  return orders.usual_size <= size ||
         random_.uniform() * orders.usual_size < size;
}

// A step grows or shrinks until about a third of its moves are accepted. One
// that is far too long shows by how much.
bool Chain::accept(double log_ratio, Step* step) {
  const bool accepted =
      log_ratio >= 0 || random_.uniform() < std::exp(log_ratio);
  if (accepted) shortfall_.reset();
  if (step == nullptr || !warming_) return accepted;
  const double pace = 2 / std::sqrt(std::min(++step->tries, 400) + 3.0);
  step->size *= std::exp(pace * (accepted ? 0.65 : -0.35));
  if (step->tries < 3 && log_ratio < -50)
    step->size /= std::sqrt(std::min(-log_ratio, 1e4) / 50);
  step->size = std::min(step->size, 3.0);
  return accepted;
}

// The whole path shifts by a random step, and then to an independent draw,
// which can cross between modes.
void Chain::move_level(int p) {
  const Span path = field_.paths[p];
  auto scores = target_.state.scores.segment(path.begin, path.size());
  const auto log_density = [&] {
    target_.place(path);
    return target_.log_likelihood(path) + target_.log_prior(path);
  };
  double current = log_density();
  const auto attempt = [&](double by, double log_odds, Step* step) {
    scores.array() += by;
    const double proposed = log_density();
    if (accept(proposed - current + log_odds, step)) {
      current = proposed;
    } else {
      scores.array() -= by;
    }
  };
  attempt(level_steps_[p].size * random_.step(), 0, &level_steps_[p]);
  const double sd = 1.2 * guesses_.sd[p];
  const double from = (scores.mean() - guesses_.mean[p]) / sd;
  const double to = random_.normal();
  attempt(sd * (to - from), (to * to - from * from) / 2, nullptr);
  target_.place(path);
}

// Adds one random step to each of some values of the state, whose log posterior
// is `current` if that is known.
void Chain::move_together(Eigen::Ref<Vector> values, Step& step,
                          std::optional<double>& current) {
  if (target_.is_condensed() || !due(step)) return;
  if (!current) current = target_.log_posterior();
  const State before = target_.state;
  values.array() += step.size * random_.step();
  target_.take_parameters();
  target_.place();
  const double proposed =
      target_.within_bounds() ? target_.log_posterior() : -HUGE_VAL;
  if (accept(proposed - *current, &step)) {
    current = proposed;
  } else {
    target_.move_to(before);
  }
}

}  // namespace pairkern
