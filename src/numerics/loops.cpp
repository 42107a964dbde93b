#include "numerics/loops.h"

#include <cstdint>
#include <stdexcept>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace pairkern {
namespace {

const InstructionSet*& selected() {
  static const InstructionSet* set = instruction_sets().back();
  return set;
}

}  // namespace

std::vector<const InstructionSet*> instruction_sets() {
  std::vector<const InstructionSet*> sets{&portable_instructions()};
#ifdef PAIRKERN_X86_DISPATCH
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back(&avx2_instructions());
    if (__builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512dq")) {
      sets.push_back(&avx512_instructions());
    }
  }
#endif
  return sets;
}

const InstructionSet& instruction_set() { return *selected(); }

void select_instruction_set(const std::string& name) {
  const InstructionSet* found = nullptr;
  for (const InstructionSet* set : instruction_sets()) {
    if (name.empty() || name == set->name) found = set;
  }
  if (found == nullptr) {
    throw std::invalid_argument("this processor lacks " + name);
  }
  selected() = found;
}

#ifdef __x86_64__
FlushSubnormals::FlushSubnormals() : saved_(_mm_getcsr()) {
  _mm_setcsr(saved_ | 0x8040U);
}
FlushSubnormals::~FlushSubnormals() {
  _mm_setcsr(saved_);
  _mm_sfence();
}
#elif defined(__aarch64__)
namespace {

std::uint64_t float_control() {
  std::uint64_t bits = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
  return bits;
}

void set_float_control(std::uint64_t bits) {
  __asm__ volatile("msr fpcr, %0" : : "r"(bits) : "memory");
}

constexpr unsigned kFlushToZero = 1U << 24U;

}  // namespace

FlushSubnormals::FlushSubnormals() : saved_(float_control() & kFlushToZero) {
  // Writing the register stalls the processor, and these nest.
  if (saved_ == 0) set_float_control(float_control() | kFlushToZero);
}
FlushSubnormals::~FlushSubnormals() {
  if (saved_ == 0)
    set_float_control(float_control() & ~std::uint64_t{kFlushToZero});
}
#else
FlushSubnormals::FlushSubnormals() = default;
FlushSubnormals::~FlushSubnormals() = default;
#endif

}  // namespace pairkern
