// How much each depth of a finishing order says. Its places are filled from the
// first down, each by a pick among those left, with weights exp(sharpness times
// strength). Where every sharpness is 1, that is the Plackett-Luce model.
#pragma once

#include <vector>

#include "model/kernels/spacing.h"

namespace pairkern {

// The picks of a field of one size fall into bands, by their depth rounded up
// to a power of two, so that each entrant needs but a few weights. From one
// band to the next, the logarithm of the sharpness falls by a `fade`. Among
// equals, the pick that parts two entrants has a mean sharpness of 1, so a
// small gap is worth as much in any field, and a field of two is a match.
class Bands {
 public:
  // The last of the `most` bands takes all further picks.
  Bands(int size, Index most);

  int count() const { return static_cast<int>(pairs_.size()); }
  // Picks count from 0.
  int first_pick(int band) const { return (1 << band) / 2; }
  int of(int pick) const { return band_of_[pick]; }
  const int* of_picks() const { return band_of_.data(); }
  // By band, the share of pairs that it parts.
  const Eigen::ArrayXd& pairs() const { return pairs_; }

  void set_fades(const Vector& fades);
  const Eigen::ArrayXd& sharpness() const { return sharpness_; }
  // The chain rule through that, to the slopes by the state of Places.
  void from_sharpness(const Eigen::ArrayXd& slopes, double* gradient) const;

 private:
  std::vector<int> band_of_;
  Eigen::ArrayXd pairs_, sharpness_, fades_;
};

// Its state is the logarithm of the first fade, and of each other over the
// last. None may be negative, or a ranking could go by who is seldom last
// rather than by who wins. Given the scores of a usual `field` and its `size`,
// as readers are and chains are not, it makes the odds of a pair those of
// finishing ahead in such a field: the strong are parted by the first picks,
// and the weak by the last.
class Places final : public Term {
 public:
  explicit Places(const Recipe& recipe);

  Values values() const override { return {{"fades", fades_}}; }
  Vector state() const override { return steps_; }
  void set_state(const Vector& state) override;
  std::vector<Role> roles() const override {
    return std::vector<Role>(steps_.size(), Role::kOdds);
  }
  double log_prior(double* gradient) const override;

  const Vector& fades() const { return fades_; }
  // It must follow any change in the parameters.
  void meet(const Spacing& spacing);
  void add_cells(const Cells& cells) const override;

 private:
  Vector steps_, fades_, field_;
  int size_;
  Bands usual_;
  Eigen::ArrayXd rivals_;  // by band, the logarithm of the field's weight
};

}  // namespace pairkern
