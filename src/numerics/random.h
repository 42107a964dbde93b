// Random numbers that are the same on every platform for a given seed.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <utility>

#include "numerics/special.h"

namespace pairkern {

class Random {
 public:
  Random(std::uint32_t seed, std::uint32_t stream)
      : engine_(std::uint64_t{seed} << 32U | stream) {}

  // Strictly between 0 and 1.
  double uniform() {
    return (static_cast<double>(engine_() >> 12U) + 0.5) * 0x1p-52;
  }

  // Symmetric about 0, with a standard deviation near 1 and little mass near
  // 0: a Metropolis step that is always worth taking.
  double step() {
    const double u = 2 * uniform() - 1;
    return u < 0 ? 1.3 * u - 0.3 : 1.3 * u + 0.3;
  }

  // Marsaglia's polar method, which gives two at a time.
  double normal() {
    if (spare_ != 0) return std::exchange(spare_, 0);
    for (;;) {
      const double u = 2 * uniform() - 1;
      const double v = 2 * uniform() - 1;
      const double square = u * u + v * v;
      if (square >= 1) continue;
      const double factor = std::sqrt(-2 * std::log(square) / square);
      spare_ = v * factor;
      return u * factor;
    }
  }

  // Some Metropolis steps on one number, under a log density.
  template <class Density>
  double wander(double x, double size, const Density& density) {
    double current = density(x);
    for (int tries = 0; tries < 6; ++tries) {
      const double to = x + size * step();
      const double proposed = density(to);
      if (!(std::log(uniform()) < proposed - current)) continue;
      x = to;
      current = proposed;
    }
    return x;
  }

  int below(int count) { return static_cast<int>(uniform() * count); }

  void shuffle(int* values, int count) {
    for (int k = count - 1; k > 0; --k)
      std::swap(values[k], values[below(k + 1)]);
  }

 private:
  std::mt19937_64 engine_;
  double spare_ = 0;
};

}  // namespace pairkern
