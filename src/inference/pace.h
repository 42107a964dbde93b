// Watches successive sweeps, and says when to leap ahead or to hold back.
#pragma once

#include <algorithm>
#include <cmath>

namespace pairkern {

// Once changes shrink by a steady ratio, one slow mode is left, and the rest of
// its geometric series can be taken at once (Aitken's method). If they stay
// large instead, the messages are circling, and every sweep is halved.
class Pace {
 public:
  explicit Pace(double change) : last_(change), least_(change) {}

  bool may_act() const { return circling_ || steady_ >= 2; }

  // How many more times to repeat the sweep that made this change.
  double observe(double change, bool can_act) {
    const double ratio = change / last_;
    const bool steady = ratio > 0.5 && ratio < 1.001 &&
                        std::abs(ratio - ratio_) < 0.001 + 0.05 * (1 - ratio);
    steady_ = steady ? steady_ + 1 : 0;
    stalled_ = change < least_ ? 0 : stalled_ + 1;
    least_ = std::min(least_, change);
    circling_ = circling_ || (stalled_ >= 12 && change > 0.01);
    last_ = change;
    ratio_ = ratio;
    if (!can_act) return 0;
    if (circling_) return -0.5;
    if (!steady) return 0;
    steady_ = 0;
    return ratio / std::max(1 - ratio, 1e-3);
  }

 private:
  double last_, least_;
  double ratio_ = 0;
  int steady_ = 0;
  int stalled_ = 0;
  bool circling_ = false;
};

}  // namespace pairkern
