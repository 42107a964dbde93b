// The state of the trends of draws is Davidson's constant, and perhaps three
// numbers, of which the first is for the pair's mean strength.
#pragma once

#include <cmath>
#include <utility>

namespace pairkern {

// From a standard normal number, a trend that is mostly near 0 but can be
// large, and its slope by that number.
inline std::pair<double, double> draw_trend(double state) {
  const double rising = std::exp(1.6 * state);
  return {0.015 * (rising - 1 / rising), 0.015 * 1.6 * (rising + 1 / rising)};
}

}  // namespace pairkern
