// Finding a byte, sixteen at a time.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "text/blocks.h"

namespace pairkern {

// The first position from `at` whose byte passes a test, or else the size. The
// test takes one unsigned byte or a vector of them, so it has | for ||.
template <class Test>
std::size_t find_byte(Text text, std::size_t at, const Test& test) {
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  using Bytes = unsigned char __attribute__((vector_size(16)));
  for (Bytes bytes; at + sizeof bytes <= text.size(); at += sizeof bytes) {
    std::memcpy(&bytes, text.data() + at, sizeof bytes);
    const auto passed = test(bytes);
    std::array<std::uint64_t, 2> halves{};
    std::memcpy(halves.data(), &passed, sizeof bytes);
    if (halves[0] != 0) return at + __builtin_ctzll(halves[0]) / 8;
    if (halves[1] != 0) return at + 8 + __builtin_ctzll(halves[1]) / 8;
  }
#endif
  while (at < text.size() && !test(static_cast<unsigned char>(text[at]))) ++at;
  return at;
}

}  // namespace pairkern
