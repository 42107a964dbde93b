// Random numbers that are the same on every platform for a given seed.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>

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

 private:
  std::mt19937_64 engine_;
};

}  // namespace pairkern
