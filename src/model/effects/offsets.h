// Offsets are small effects that come in blocks, each of one learned spread: a
// judge's taste for each player, or each player's propensity to draw.
#pragma once

#include "model/term.h"

namespace pairkern {

// The `gap` widens that between the two strengths, in log odds. The kernel's
// log odds K then become (1 + factor) (K + style) + lean, and `tie` is added to
// the log weight of a draw. A block's sum is the logarithm of 1 + factor, and
// in the other channels the value itself.
enum OffsetChannel { kGap, kFactor, kLean, kTie, kStyle, kOffsetChannels };

inline bool has_fixed_part(OffsetChannel channel) {
  return channel == kFactor || channel == kLean;
}

// A block's sum is a product of so many offsets: for a style, the cross product
// of two positions in a plane.
inline int degree_of(OffsetChannel channel) {
  return channel == kStyle ? 2 : 1;
}

// A spread has either sign, so that a chain can pass through 0. Most planes of
// styles are taken to be next to nothing.
inline double log_prior_of_spread(OffsetChannel channel, double spread,
                                  double& slope) {
  return log_wide_bell(spread, 0, channel == kStyle ? 0.15 : 0.3, slope);
}

// Its state is the spreads. It follows the kernel in a model.
class OffsetSpreads final : public Term {
 public:
  explicit OffsetSpreads(const Recipe& recipe);

  Values values() const override { return {{"spreads", spreads_}}; }
  Vector state() const override { return spreads_; }
  void set_state(const Vector& state) override { spreads_ = state; }
  std::vector<Role> roles() const override {
    return std::vector<Role>(spreads_.size(), Role::kSpread);
  }
  double log_prior(double* gradient) const override;

  // Before the kernel: fills the offsets' slopes with the sum in each channel.
  void sum(const Cells& cells) const;
  void add_cells(const Cells& cells) const override;
  // It leaves the slopes by each channel but the gap.
  void from_cells(const Cells& cells, double* gradient) const override;
  // The chain rule through sum(), once that too is known.
  void from_sums(const Cells& cells, double* gradient) const;

 private:
  double scale(Index block) const {
    return spreads_[block] * (channels_[block] == kStyle ? spreads_[block] : 1);
  }

  Vector spreads_;
  std::vector<OffsetChannel> channels_;
};

}  // namespace pairkern
