// One step of a Hamiltonian move, in coordinates that are nearly standard
// normal.
#pragma once

#include <algorithm>
#include <cmath>

#include "numerics/random.h"

namespace pairkern {

// A kick, a drift and a kick. Leapfrog's would be angle / 2 and angle; these
// follow a standard normal's orbit exactly, so only what is not normal in the
// posterior limits the angle, however many coordinates there are.
struct Leap {
  explicit Leap(double angle)
      : kick(std::tan(angle / 2)), drift(std::sin(angle)) {}

  double kick, drift;
};

// A move starts with most of the momentum that the last one ended with, or with
// the reverse of that one's if it was refused (Horowitz, 1991). What moves
// slowly then keeps its heading, and does not wander to and fro.
inline double refreshed(double momentum, Random& random) {
  constexpr double kKept = 0.9;
  return kKept * momentum + std::sqrt(1 - kKept * kKept) * random.normal();
}

// Varied, so that no orbit closes and no narrow place traps the chain.
inline double varied_angle(double angle, Random& random) {
  return angle * 1.2 * std::cbrt(random.uniform());
}

inline double chance_to_refuse(double log_ratio) {
  return std::isnan(log_ratio) ? 1 : -std::expm1(std::min(log_ratio, 0.0));
}

// The angle to try after a move whose chance had this `excess` over the aim, in
// a warm-up that has seen so many.
inline double adapted_angle(double angle, double excess, int tries) {
  return std::min(1.0, angle * std::exp(excess / std::sqrt(tries + 1)));
}

}  // namespace pairkern
