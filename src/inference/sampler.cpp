#include "inference/sampler.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "numerics/special.h"

namespace pairkern {
namespace {

// Sliding on each of these scales leaves a classical kernel unchanged.
enum Scale { kPercentile, kLogit, kProbit, kScales };
// Moves 0 to 2 slide on a scale, 3 to 5 stretch on it, and 6 bends.
constexpr int kBend = 2 * kScales;
constexpr int kMoves = kBend + 1;
constexpr double kImpossible = -std::numeric_limits<double>::infinity();

double to_scale(int scale, double x) {
  if (scale == kPercentile) return x;
  return scale == kLogit ? logit(x) : normal_quantile(x);
}

double from_scale(int scale, double z) {
  if (scale == kPercentile) return z;
  return scale == kLogit ? logistic(z) : normal_cdf(z);
}

// log(dx / dz)
double log_slope(int scale, double x, double z) {
  if (scale == kPercentile) return 0;
  return scale == kLogit ? std::log(x * (1 - x)) : log_normal_density(z);
}

bool inside(double skill) { return skill > 0 && skill < 1; }

}  // namespace

// A fiftieth of the mass is spread evenly, so that every skill can be reached.
Proposal::Proposal(std::vector<double> edges, const std::vector<double>& masses)
    : edges_(std::move(edges)), cumulative_{0} {
  double mean = 0;
  double square = 0;
  for (std::size_t k = 0; k < masses.size(); ++k) {
    const double width = edges_[k + 1] - edges_[k];
    const double middle = edges_[k] + width / 2;
    cumulative_.push_back(cumulative_[k] + 0.98 * masses[k] + 0.02 * width);
    mean += masses[k] * middle;
    square += masses[k] * (middle * middle + width * width / 12);
  }
  spread_ = std::sqrt(std::max(square - mean * mean, 1e-14));
}

double Proposal::draw(Random& random) const {
  const double level = random.uniform() * cumulative_.back();
  const auto k =
      std::upper_bound(cumulative_.begin() + 1, cumulative_.end() - 1, level) -
      cumulative_.begin() - 1;
  return edges_[k] + random.uniform() * (edges_[k + 1] - edges_[k]);
}

double Proposal::density(double skill) const {
  const auto k = std::upper_bound(edges_.begin() + 1, edges_.end() - 1, skill) -
                 edges_.begin() - 1;
  return (cumulative_[k + 1] - cumulative_[k]) / (edges_[k + 1] - edges_[k]);
}

void Chain::StepSize::tune(bool accepted) {
  size *= std::exp((accepted ? 0.65 : -0.35) * 2 / std::sqrt(++tries + 3.0));
  size = std::min(size, 2.0);
}

Chain::Chain(std::unique_ptr<Target> target, const Blocks& blocks,
             const std::vector<Proposal>& proposals, const Random& random)
    : target_(std::move(target)),
      blocks_(blocks),
      proposals_(proposals),
      random_(random),
      steps_(blocks.size(), std::vector<StepSize>(kMoves, {0.02})) {
  for (const Proposal& proposal : proposals) {
    const int player = static_cast<int>(skills_.size());
    // The median of five draws: a stray start can trap a dense league.
    double draws[5];
    for (double& draw : draws) draw = proposal.draw(random_);
    std::sort(draws, draws + 5);
    skills_.push_back(std::clamp(draws[2], 1e-12, 1 - 1e-12));
    target_->place(player, skills_[player]);
    steps_[player] = {{2 * proposal.spread()}};
  }
}

void Chain::iterate(bool tuning) {
  const int players = static_cast<int>(skills_.size());
  for (int i = 0; i < players; ++i) move_player(i, tuning);
  for (int b = players; b < static_cast<int>(blocks_.size()); ++b) {
    move_block(b, tuning);
  }
  ++iterations_;
}

bool Chain::accept(double log_ratio) {
  return log_ratio >= 0 || random_.uniform() < std::exp(log_ratio);
}

void Chain::move_player(int player, bool tuning) {
  double& skill = skills_[player];
  double current = target_->log_likelihood(player);
  bool displaced = false;
  const auto attempt = [&](double to, double log_correction) {
    if (!inside(to)) return false;
    target_->place(player, to);
    const double proposed = target_->log_likelihood(player);
    displaced = !accept(proposed - current + log_correction);
    if (displaced) return false;
    skill = to;
    current = proposed;
    return true;
  };
  const Proposal& proposal = proposals_[player];
  const double jump = proposal.draw(random_);
  attempt(jump, std::log(proposal.density(skill) / proposal.density(jump)));
  StepSize& step = steps_[player][0];
  const bool accepted = attempt(skill + step.size * random_.step(), 0);
  if (tuning) step.tune(accepted);
  if (displaced) target_->place(player, skill);
}

void Chain::move_block(int block, bool tuning) {
  const std::vector<int>& players = blocks_[block];
  double current = target_->log_likelihood(block);
  const int scale = iterations_ % kScales;
  const int slide = scale == kPercentile ? kLogit : scale;
  for (const int move : {int{kPercentile}, slide, kScales + scale, kBend}) {
    StepSize& step = steps_[block][move];
    const double log_jacobian =
        propose_block(players, move, step.size * random_.step());
    bool accepted = false;
    if (log_jacobian > kImpossible) {
      for (std::size_t i = 0; i < players.size(); ++i) {
        target_->place(players[i], proposed_[i]);
      }
      const double proposed = target_->log_likelihood(block);
      accepted = accept(proposed - current + log_jacobian);
      if (accepted) current = proposed;
    }
    for (std::size_t i = 0; accepted && i < players.size(); ++i) {
      skills_[players[i]] = proposed_[i];
    }
    if (tuning) step.tune(accepted);
  }
  for (const int player : players) target_->place(player, skills_[player]);
}

// Fills proposed_ and returns the log Jacobian. Every map is undone by the
// opposite step, which is as likely.
double Chain::propose_block(const std::vector<int>& players, int move,
                            double step) {
  proposed_.resize(players.size());
  double log_jacobian = 0;
  if (move == kBend) {
    // A knot moves, and the skills on either side follow in proportion.
    const double middle = random_.uniform();
    const double from = middle - step / 2;
    const double to = middle + step / 2;
    if (!inside(from) || !inside(to)) return kImpossible;
    const double slopes[2] = {to / from, (1 - to) / (1 - from)};
    const double logs[2] = {std::log(slopes[0]), std::log(slopes[1])};
    for (std::size_t i = 0; i < players.size(); ++i) {
      const double x = skills_[players[i]];
      proposed_[i] = x < from ? x * slopes[0] : 1 - (1 - x) * slopes[1];
      if (!inside(proposed_[i])) return kImpossible;
      log_jacobian += logs[x < from ? 0 : 1];
    }
    return log_jacobian;
  }
  const int scale = move % kScales;
  double centre = 0;
  for (std::size_t i = 0; i < players.size(); ++i) {
    proposed_[i] = to_scale(scale, skills_[players[i]]);
    centre += proposed_[i] / static_cast<double>(players.size());
  }
  const bool slides = move < kScales;
  const double factor = slides ? 1 : std::exp(step);
  if (!slides) log_jacobian = static_cast<double>(players.size() - 1) * step;
  for (std::size_t i = 0; i < players.size(); ++i) {
    const double z = proposed_[i];
    const double moved = centre + factor * (z - centre) + (slides ? step : 0);
    proposed_[i] = from_scale(scale, moved);
    if (!inside(proposed_[i])) return kImpossible;
    log_jacobian += log_slope(scale, proposed_[i], moved) -
                    log_slope(scale, skills_[players[i]], z);
  }
  return log_jacobian;
}

}  // namespace pairkern
