// Vectors of PAIRKERN_VECTOR_BYTES bytes and arithmetic on them: a fragment of
// loops_body.h.
#pragma once

#define PAIRKERN_INLINE inline __attribute__((always_inline))
#define PAIRKERN_UNROLL _Pragma("GCC unroll 16")

// On Windows GCC aligns the stack to 16 bytes, yet may move wider vectors to
// and from it with instructions that fault unless it is aligned to their size
// (GCC bug 54412). These assembler macros turn each such move in this file into
// its unaligned twin, which is as fast where the address is aligned.
#if defined(_WIN32) && !defined(__clang__) && PAIRKERN_VECTOR_BYTES > 16
__asm__(R"(
.ifndef .Lpairkern_unaligned
.set .Lpairkern_unaligned, 1
.irp kind, ps, pd
.macro vmova\kind operands:vararg
  vmovu\kind \operands
.endm
.endr
.irp bits, , 32, 64
.macro vmovdqa\bits operands:vararg
  vmovdqu\bits \operands
.endm
.endr
.endif
)");
#endif

// GCC fuses a product with its sum unasked, and clang only from version 14.
#ifdef __clang__
#pragma STDC FP_CONTRACT ON
#endif

namespace pairkern {
namespace {

template <class T, int kBytes = PAIRKERN_VECTOR_BYTES>
struct VectorOf {
  typedef T Type __attribute__((vector_size(kBytes)));  // NOLINT
};
template <class T>
using Vec = typename VectorOf<T>::Type;

template <class Real>
constexpr int kLanes = PAIRKERN_VECTOR_BYTES / sizeof(Real);

template <class Real>
struct Format;
template <>
struct Format<float> {
  using Bits = std::uint32_t;
  using Int = std::int32_t;
  static constexpr int kMantissa = 23, kBias = 127;
  static constexpr int kExpTerms = 7, kLogTerms = 5;
  static constexpr float kLeastExponent = -87;
};
template <>
struct Format<double> {
  using Bits = std::uint64_t;
  using Int = std::int64_t;
  static constexpr int kMantissa = 52, kBias = 1023;
  static constexpr int kExpTerms = 13, kLogTerms = 10;
  static constexpr double kLeastExponent = -708;
};
template <class Real>
using Bits = Vec<typename Format<Real>::Bits>;

template <class To, class From>
PAIRKERN_INLINE To cast(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <class T>
PAIRKERN_INLINE Vec<T> load(const T* from) {
  Vec<T> v;
  std::memcpy(&v, from, sizeof v);
  return v;
}

template <class T, class V>
PAIRKERN_INLINE void store(T* to, V v) {
  std::memcpy(to, &v, sizeof v);
}

// A store that does not first read the cache line that it overwrites.
template <class T>
PAIRKERN_INLINE void stream(T* to, Vec<T> v) {
#if PAIRKERN_VECTOR_BYTES == 64
  _mm512_stream_si512(reinterpret_cast<__m512i*>(to), cast<__m512i>(v));
#elif PAIRKERN_VECTOR_BYTES == 32
  _mm256_stream_si256(reinterpret_cast<__m256i*>(to), cast<__m256i>(v));
#else
  store(to, v);
#endif
}
constexpr bool kCanStream = PAIRKERN_VECTOR_BYTES > 16;

template <class T>
PAIRKERN_INLINE Vec<T> splat(T value) {
  return value - Vec<T>{};
}

template <class V>
PAIRKERN_INLINE V larger(V a, V b) {
  return a > b ? a : b;
}

// The sum or the largest of the lanes, by repeated halving.
template <class T, bool kLargest = false, class V>
PAIRKERN_INLINE T fold(V v) {
  if constexpr (sizeof v == 2 * sizeof(T)) {
    return kLargest ? larger<T>(v[0], v[1]) : v[0] + v[1];
  } else {
    using Half = typename VectorOf<T, sizeof v / 2>::Type;
    Half low;
    Half high;
    std::memcpy(&low, &v, sizeof low);
    std::memcpy(&high, reinterpret_cast<char*>(&v) + sizeof low, sizeof high);
    return fold<T, kLargest>(kLargest ? larger(low, high) : low + high);
  }
}

// Splits positive numbers: returns the biased exponents and leaves the
// mantissas, in [1, 2).
template <class Real>
PAIRKERN_INLINE Bits<Real> take_exponent(Vec<Real>& v) {
  using F = Format<Real>;
  constexpr typename F::Bits kOne = 1;
  const auto bits = cast<Bits<Real>>(v);
  v = cast<Vec<Real>>((bits & ((kOne << F::kMantissa) - 1)) |
                      ((kOne * F::kBias) << F::kMantissa));
  return bits >> F::kMantissa;
}

// The sum of kCoefficient(kFirst + k) x^k for k below kTerms, by Estrin's
// scheme. Horner's would make each product wait for the last.
template <class Real, Real (*kCoefficient)(int), int kTerms, int kFirst = 0>
PAIRKERN_INLINE Vec<Real> polynomial(Vec<Real> x) {
  if constexpr (kTerms == 1) {
    constexpr Real kValue = kCoefficient(kFirst);
    return splat(kValue);
  } else {
    constexpr int kLow = kTerms > 8 ? 8 : kTerms > 4 ? 4 : kTerms > 2 ? 2 : 1;
    Vec<Real> power = x;
    PAIRKERN_UNROLL
    for (int degree = 1; degree < kLow; degree *= 2) power *= power;
    return polynomial<Real, kCoefficient, kLow, kFirst>(x) +
           power *
               polynomial<Real, kCoefficient, kTerms - kLow, kFirst + kLow>(x);
  }
}

template <class Real>
constexpr Real exp_coefficient(int k) {
  double value = 1;
  for (int j = 2; j <= k; ++j) value /= j;
  return static_cast<Real>(value);
}

template <class Real>
constexpr Real atanh_coefficient(int k) {
  return Real(2) / Real(2 * k + 1);
}

// exp(x) = 2^n exp(r) with |r| <= log(2) / 2, and a Taylor series for exp(r).
template <class Real>
PAIRKERN_INLINE Vec<Real> vector_exp(Vec<Real> x) {
  using F = Format<Real>;
  // Adding this rounds to an integer, which the low bits then hold.
  constexpr Real kRound = Real(3) * Real(1ULL << (F::kMantissa - 1));
  const Vec<Real> least = splat(F::kLeastExponent);
  x = -larger(-larger(x, least), least);
  const Vec<Real> shifted = x * Real(1.4426950408889634) + kRound;
  const Vec<Real> n = shifted - kRound;
  const Vec<Real> r =
      x - n * Real(0.693359375) + n * Real(2.1219444005469058e-4);
  const Vec<Real> sum =
      Real(1) + r * polynomial<Real, exp_coefficient<Real>, F::kExpTerms, 1>(r);
  return sum * cast<Vec<Real>>((cast<Bits<Real>>(shifted) + F::kBias)
                               << F::kMantissa);
}

// log(m 2^n) = n log(2) + 2 atanh((m - 1) / (m + 1)), for m within a factor
// sqrt(2) of 1. Zero gives the logarithm of the least normal number over 2.
template <class Real>
PAIRKERN_INLINE Vec<Real> vector_log(Vec<Real> m) {
  using F = Format<Real>;
  constexpr Real kUnit = Real(1ULL << F::kMantissa);
  const Bits<Real> biased = take_exponent<Real>(m);
  Vec<Real> n = cast<Vec<Real>>(biased | cast<Bits<Real>>(splat(kUnit))) -
                (kUnit + F::kBias);
  const auto high = m > Real(1.4142135623730951);
  n = high ? n + Real(1) : n;
  m = high ? m * Real(0.5) : m;
  const Vec<Real> s = (m - Real(1)) / (m + Real(1));
  const Vec<Real> sum =
      polynomial<Real, atanh_coefficient<Real>, F::kLogTerms>(s * s);
  return n * Real(0.6931471805599453) + s * sum;
}

template <class Real, Vec<Real> (*kFunction)(Vec<Real>)>
void elementwise(const Real* in, Real* out, std::size_t count) {
  std::size_t i = 0;
  for (; i + kLanes<Real> <= count; i += kLanes<Real>) {
    store(out + i, kFunction(load(in + i)));
  }
  if (i == count) return;
  Vec<Real> rest{};
  std::memcpy(&rest, in + i, (count - i) * sizeof(Real));
  rest = kFunction(rest);
  std::memcpy(out + i, &rest, (count - i) * sizeof(Real));
}

// The registers that hold the sums of a product. AVX2 has 16 in all, and its
// operands need four. SSE2 cannot fuse, so its products need some too.
#if PAIRKERN_VECTOR_BYTES == 64 || defined(__aarch64__)
constexpr int kSums = 16;
#elif PAIRKERN_VECTOR_BYTES == 32
constexpr int kSums = 12;
#else
constexpr int kSums = 8;
#endif

// Vectors across, and rows down, that one tile of a product keeps in registers.
template <class Real>
constexpr int kAcross = PAIRKERN_VECTOR_BYTES == 64 ? kBlock / kLanes<Real> : 4;
template <class Real>
constexpr int kDown = kSums / kAcross<Real>;

template <class Real, int kRows>
PAIRKERN_INLINE void multiply_tile(const Product<Real>& p, std::ptrdiff_t row,
                                   std::ptrdiff_t column) {
  constexpr int kVectors = kAcross<Real>;
  Vec<Real> sum[kRows][kVectors];
  PAIRKERN_UNROLL
  for (int r = 0; r < kRows; ++r) {
    PAIRKERN_UNROLL
    for (int v = 0; v < kVectors; ++v) sum[r][v] = Vec<Real>{};
  }
  const Real* a = p.a + row * p.a_row;
  const Real* b = p.b + column;
  // AVX2 has no room for a row of b, so it holds a column of a instead and
  // finishes with one vector of b before it loads the next.
  constexpr bool kByRow = PAIRKERN_VECTOR_BYTES != 32;
  for (std::ptrdiff_t k = 0; k < p.depth; ++k) {
    Vec<Real> from_b[kVectors];
    PAIRKERN_UNROLL
    for (int i = 0; i < kRows * kVectors; ++i) {
      const int r = kByRow ? i / kVectors : i % kRows;
      const int v = kByRow ? i % kVectors : i / kRows;
      if (r == 0) from_b[v] = load(b + k * p.b_row + v * kLanes<Real>);
      sum[r][v] += a[r * p.a_row + k * p.a_column] * from_b[v];
    }
  }
  const Real sign = p.store == Store::kSubtract ? -1 : 1;
  PAIRKERN_UNROLL
  for (int r = 0; r < kRows; ++r) {
    PAIRKERN_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      Real* c = p.c + (row + r) * p.c_row + column + v * kLanes<Real>;
      store(c, p.store == Store::kSet ? sum[r][v] : load(c) + sign * sum[r][v]);
    }
  }
}

template <class Real>
PAIRKERN_INLINE void multiply(const Product<Real>& product) {
  const Product<Real> p = product;  // a copy that no store can alias
  constexpr int kRows = kDown<Real>;
  constexpr int kColumns = kAcross<Real> * kLanes<Real>;
  // Single rows are mostly too shallow to repay setting up the taller tiles.
  if (p.rows == 1) {
    for (int c = 0; c < p.width; c += kColumns) multiply_tile<Real, 1>(p, 0, c);
    return;
  }
  for (int c = 0; c < p.width; c += kColumns) {
    int r = 0;
    for (; r + kRows <= p.rows; r += kRows) multiply_tile<Real, kRows>(p, r, c);
    for (; r + 2 <= p.rows; r += 2) multiply_tile<Real, 2>(p, r, c);
    if (r < p.rows) multiply_tile<Real, 1>(p, r, c);
  }
}

template <class Real>
PAIRKERN_INLINE void add_to(Real* to, Vec<Real> amount) {
  store(to, load(to) + amount);
}

}  // namespace
}  // namespace pairkern
