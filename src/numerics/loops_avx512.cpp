// The hot loops for AVX-512.
#include <cstdint>
#include <cstring>

#include "numerics/loops.h"

#ifdef PAIRKERN_X86_DISPATCH

#include <immintrin.h>

// Library headers stay above this line, so that none of their inline functions
// is compiled with instructions that the processor may lack.
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,fma"))), \
                             apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx512f,avx512dq,fma")
#endif

#define PAIRKERN_VECTOR_BYTES 64
#include "numerics/loops_body.h"

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

const pairkern::InstructionSet& pairkern::avx512_instructions() {
  static constexpr InstructionSet kSet{
      "avx512",  kLoops<float>,  kLoops<double>, logistic,
      add_drawn, add_mixed_odds, add_scaled,     by_scale};
  return kSet;
}

#endif  // PAIRKERN_X86_DISPATCH
