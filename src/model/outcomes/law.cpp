#include "model/outcomes/law.h"

#include "numerics/linear.h"

namespace pairkern {

// The sampler's vectorised copy is log_likelihood() in numerics/loops_body.h.
ByResult log_chances(const Odds& odds) {
  const Array half = 0.5 * odds.win;
  const Array size = half.abs();
  const Array decided = 1 + exp_of(-2 * size);
  if (odds.draw.size() == 0) {
    const Array rest = log_of(decided);
    return {half - size - rest, -half - size - rest, Array()};
  }
  const Array lesser = exp_of(-(odds.draw - size).abs());
  const Array total =
      size.max(odds.draw) +
      log_of((odds.draw < size).select(decided + lesser, decided * lesser + 1));
  return {half - total, -half - total, odds.draw - total};
}

Slope log_likelihood(const ByResult& counts, const Odds& odds,
                     Array Odds::*part) {
  const ByResult logs = log_chances(odds);
  const Array zero = Array::Zero(odds.win.rows(), odds.win.cols());
  ByResult n{zero, zero, zero};
  ByResult p = n;
  double value = 0;
  for (int r = 0; r < kResults && logs[r].size() > 0; ++r) {
    if (counts[r].size() > 0) n[r] = counts[r];
    value += (n[r] * logs[r]).sum();
    p[r] = exp_of(logs[r]);
  }
  const Array games = n[kWin] + n[kLoss] + n[kDraw];
  const Array draw_variance = p[kDraw] * (1 - p[kDraw]);
  if (part == &Odds::draw) {
    return {value, n[kDraw] - games * p[kDraw], games * draw_variance};
  }
  return {value, (n[kWin] - n[kLoss] - games * (p[kWin] - p[kLoss])) / 2,
          games * (p[kWin] * p[kLoss] + draw_variance / 4)};
}

}  // namespace pairkern
