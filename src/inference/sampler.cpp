#include "inference/sampler.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/special.h"

namespace pairkern {

Chain::Chain(std::unique_ptr<Target> target, const Field& field, int warm_up,
             const Random& random)
    : target_(std::move(target)),
      field_(field),
      all_{0, static_cast<int>(field.start.size())},
      linked_(all_.size() > static_cast<int>(field.players.size()) ||
              target_->sums() != nullptr),
      paths_(all_.size()),
      random_(random),
      saved_(all_.size()),
      warm_up_(warm_up),
      level_steps_(field.players.size()),
      partner_steps_(field.partners.size(), {0.5}),
      window_steps_(linked_ ? field.players.size() : 0),
      block_steps_(field.blocks.size()),
      parameter_steps_(target_->roles().size()) {
  target_->set_pulls(paths_.pulls);
  paths_.scores = field.start;
  for (const Span path : field.players) paths_.smooth(path);
  for (auto& steps : window_steps_) steps[0].size = 1;
  target_->place(paths_.scores, all_);
}

void Chain::iterate() {
  for (int p = 0; p < static_cast<int>(field_.players.size()); ++p) {
    move_level(p);
    if (field_.players[p].size() == 1) continue;
    move_windows(p);
    if (paths_.pulls[field_.players[p].begin + 1].jump == 0) continue;
    move_jumps(field_.players[p]);
    pass_jump();
  }
  for (int b = 0; b < static_cast<int>(field_.blocks.size()); ++b)
    move_block(b);
  if (target_->sums() != nullptr) move_shares();
  move_partners();
  move_parameters();
  ++iterations_;
}

// A step grows or shrinks until about a third of its moves are accepted.
bool Chain::accept(double log_ratio, StepSize* step, double most) {
  const bool accepted =
      log_ratio >= 0 || random_.uniform() < std::exp(log_ratio);
  if (step != nullptr && iterations_ < warm_up_) {
    const double pace = 2 / std::sqrt(std::min(++step->tries, 400) + 3.0);
    step->size =
        std::min(most, step->size * std::exp(pace * (accepted ? 0.65 : -0.35)));
  }
  return accepted;
}

double Chain::shift(Span path, double by) {
  const double before = paths_.log_density(path);
  paths_.of(path).array() += by;
  return paths_.log_density(path) - before;
}

void Chain::move_level(int player) {
  const Span path = field_.players[player];
  double current = target_->log_likelihood(path);
  StepSize& step = level_steps_[player];
  attempt(
      path, current, [&] { return shift(path, step.size * random_.step()); },
      &step);
  if (linked_ && iterations_ % 4 != 0) return;
  attempt(path, current, [&] {
    const Proposal& proposal = field_.proposals[player];
    const double from = paths_.level(path);
    const double skill = std::clamp(proposal.draw(random_), 1e-15, 1 - 1e-15);
    const double to = normal_quantile(skill);
    return shift(path, to - from) + (to * to - from * from) / 2 +
           std::log(proposal.density(normal_cdf(from)) /
                    proposal.density(skill));
  });
}

// Short windows renew the day-to-day noise, which results hardly see, and long
// ones the slow swings. The sizes take turns.
void Chain::move_windows(int player) {
  const Span path = field_.players[player];
  int sizes = 1;
  while (sizes < kWindowSizes && (2 << 2 * sizes) < 2 * path.size()) ++sizes;
  const int turn = iterations_ % sizes;
  const int width = 8 << 2 * turn;
  StepSize& step = window_steps_[player][turn];
  for (int at = path.begin - random_.below(width); at < path.end; at += width) {
    const Span window{std::max(at, path.begin), std::min(at + width, path.end)};
    double current = target_->log_likelihood(window);
    const auto renew = [&] {
      paths_.renew(window, path, step.size, random_);
      return 0.0;
    };
    attempt(window, current, renew, &step, 1);
  }
}

Vector Chain::levels(const std::vector<int>& players) const {
  Vector values(players.size());
  for (Index i = 0; i < values.size(); ++i) {
    values[i] = paths_.level(field_.players[players[i]]);
    const int owner = field_.owner[players[i]];
    if (owner < 0) continue;
    values[i] = target_->sums()->apart * values[i] +
                target_->sums()->shared * paths_.level(field_.players[owner]);
  }
  return values;
}

Vector Chain::shifts(const std::vector<int>& players, Vector by) const {
  const Sums* sums = target_->sums();
  for (Index i = 0; sums != nullptr && i < by.size(); ++i) {
    const int owner = field_.owner[players[i]];
    if (owner < 0) continue;
    const Index at = std::lower_bound(players.begin(), players.end(), owner) -
                     players.begin();
    by[i] = (by[i] - sums->shared * by[at]) / sums->apart;
  }
  return by;
}

// Results see only the sums, so a player's overall level can be traded against
// their lasting scores at no cost. The prior is normal along that line, and
// three points of it give an exact draw.
void Chain::move_shares() {
  const Sums& sums = *target_->sums();
  const int players = static_cast<int>(field_.players.size());
  for (int p = players - static_cast<int>(sums.owner.size()); p < players;) {
    const int owner = field_.owner[p];
    Span own{field_.players[p].begin, field_.players[p].begin};
    for (; p < players && field_.owner[p] == owner; ++p) ++own.end;
    const auto trade = [&](double by) {
      return shift(field_.players[owner], by * sums.apart) +
             shift(own, -by * sums.shared);
    };
    const double above = trade(1);
    const double below = above + trade(-2);
    const double precision = -(above + below);
    trade(1 + (above - below) / (2 * precision) +
          random_.normal() / std::sqrt(precision));
  }
}

// One partner gains what the other loses, which their games together cannot
// see. They move one after the other, so that no match is counted twice.
void Chain::move_partners() {
  for (std::size_t i = iterations_ % 2; i < partner_steps_.size(); i += 2) {
    const Span first = field_.players[field_.partners[i].first];
    const Span second = field_.players[field_.partners[i].second];
    const double by = partner_steps_[i].size * random_.step();
    const auto move = [&](Span path, double change) {
      const double log_prior = shift(path, change);
      target_->place(paths_.scores, path);
      return log_prior;
    };
    double log_ratio = 0;
    for (const auto& [path, change] : {std::pair(first, by), {second, -by}}) {
      log_ratio -= target_->log_likelihood(path);
      log_ratio += move(path, change);
      log_ratio += target_->log_likelihood(path);
    }
    if (accept(log_ratio, &partner_steps_[i])) continue;
    move(first, -by);
    move(second, by);
  }
}

// Where the spacing is learned, its moves do most of this work.
void Chain::move_block(int block) {
  const std::vector<int>& players = field_.blocks[block];
  const auto& roles = target_->roles();
  const bool spaced = !roles.empty() && roles[0].kind == Role::kSpacing;
  if (spaced && iterations_ % 4 != 0) return;
  double current = target_->log_likelihood(block);
  const auto shift_all = [&](const Vector& by) {
    double log_prior = 0;
    for (Index i = 0; i < by.size(); ++i) {
      log_prior += shift(field_.players[players[i]], by[i]);
      if (block > 0) target_->place(paths_.scores, field_.players[players[i]]);
    }
    if (block == 0) target_->place(paths_.scores, all_);
    return log_prior;
  };
  const int scale = iterations_ % kScales;
  const int slide = scale == kPercentile ? kLogit : scale;
  for (const int move : {int{kPercentile}, slide, kScales + scale, kBend}) {
    StepSize& step = block_steps_[block][move];
    const Vector from = levels(players);
    Vector to = from;
    const double log_jacobian =
        move_together(to, move, step.size * random_.step(), random_);
    if (!std::isfinite(log_jacobian)) {
      accept(log_jacobian, &step);
      continue;
    }
    const Vector by = shifts(players, to - from);
    const double log_prior = shift_all(by);
    const double proposed = target_->log_likelihood(block);
    if (accept(proposed - current + log_prior + log_jacobian, &step)) {
      current = proposed;
    } else {
      shift_all(-by);
    }
  }
}

}  // namespace pairkern
