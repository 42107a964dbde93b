// The hot loops for any processor: 128-bit vectors, or none.
#include <cstdint>
#include <cstring>

#include "numerics/loops.h"

#define PAIRKERN_VECTOR_BYTES 16
#include "numerics/loops_body.h"

const pairkern::InstructionSet& pairkern::portable_instructions() {
#if defined(__aarch64__) && defined(__ARM_NEON)
  constexpr const char* kName = "neon";
#else
  constexpr const char* kName = "portable";
#endif
  static constexpr InstructionSet kSet{
      kName,     kLoops<float>,  kLoops<double>, logistic,
      add_drawn, add_mixed_odds, add_scaled,     by_scale};
  return kSet;
}
