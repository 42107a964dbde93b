// Trades between the offsets and the rest, which results hardly notice, and
// which neither can make while the other is held.
#include <algorithm>
#include <cmath>

#include "latent/chain.h"

namespace pairkern {
namespace {

constexpr int kSteps = 16;

// A player's offsets in one block of gaps.
struct Gaps {
  int block;
  double count, sum, shift;  // in units
};

}  // namespace

// A player's strength for the mean of their gaps. Many steps under the priors
// alone make one proposal for the results to judge.
void Chain::trade_level(int p) {
  const Design& design = field_.design;
  std::vector<Gaps> blocks;
  double gain = 0;  // the variance that it frees, over that which is left
  for (int k = 0; k < static_cast<int>(design.blocks.size()); ++k) {
    const Span own = design.blocks[k].offsets_of(p);
    const int count = own.size();
    if (design.blocks[k].channel != kGap || count == 0) continue;
    blocks.push_back({k, static_cast<double>(count),
                      offsets_.units(k).segment(own.begin, count).sum(), 0});
    gain += std::pow(offsets_.spread(k), 2) *
            design.games[k].segment(own.begin, count).mean() / 5;
  }
  if (blocks.empty() || !(random_.uniform() < gain * gain)) return;

  const Span path = field_.paths[p];
  auto scores = target_.state.scores.segment(path.begin, path.size());
  const Vector before = scores;
  const Spacing& spacing = target_.odds().spacing();
  const double slope =
      spacing.odds_per_strength() *
      std::abs(spacing.strength(0.5).value - spacing.strength(-0.5).value);
  // Where the player's one strength is all that plays, no result can tell.
  const bool unseen = path.size() == 1 && target_.sums() == nullptr &&
                      !target_.odds().has_table();
  const double from = unseen ? 0 : target_.log_likelihood(path);
  for (int step = 0; step < kSteps; ++step) {
    Gaps& gaps = blocks[random_.below(static_cast<int>(blocks.size()))];
    const double spread = offsets_.spread(gaps.block);
    const double by =
        std::min(1.0, 2 * std::abs(spread) / (slope * std::sqrt(gaps.count))) *
        std::exp(0.5 * random_.normal()) * random_.step();
    const double strength = target_.strength(p);
    double log_ratio = -target_.log_prior(path);
    scores.array() += by;
    const double shift = (strength - target_.strength(p)) / spread;
    log_ratio -= shift * (gaps.sum + gaps.count * shift / 2);
    if (accept(log_ratio + target_.log_prior(path))) {
      gaps.shift += shift;
      gaps.sum += gaps.count * shift;
    } else {
      scores.array() -= by;
    }
  }
  for (const Gaps& gaps : blocks) offsets_.shift(gaps.block, p, gaps.shift);
  target_.place(path);
  if (unseen || accept(target_.log_likelihood(path) - from)) return;
  for (const Gaps& gaps : blocks) offsets_.shift(gaps.block, p, -gaps.shift);
  scores = before;
  target_.place(path);
}

// The scale of all the strengths and gaps for the sharpness of all the judges.
void Chain::trade_scale() {
  const Step step{offsets_.doubt_of_sharpness()};
  if (step.size == 0 || target_.odds().has_table() || !due(step)) return;
  const auto stretch = [&](double by) {
    const double log_ratio = offsets_.blunt(by);
    target_.state.parameters[0] += by;
    target_.take_parameters();
    target_.place();
    return log_ratio;
  };
  const double by = step.size * std::exp(random_.normal()) * random_.step();
  const double before = target_.log_posterior();
  const double log_ratio = stretch(by);
  const double after =
      target_.within_bounds() ? target_.log_posterior() : -HUGE_VAL;
  if (!accept(log_ratio + after - before)) stretch(-by);
}

}  // namespace pairkern
