// The loops that loops.h declares. Each loops_*.cpp includes this fragment
// under its own instruction set, so everything here has internal linkage.
#pragma once

#include "numerics/loops_odds.h"
#include "numerics/loops_vector.h"

namespace pairkern {
namespace {

// The row loops below take kWidth = kBlock, which unrolls them, or 0 for any.

// The row need not exist, so its address is worked out as an integer.
template <class Real>
PAIRKERN_INLINE void prefetch(const Real* rows, int row, std::ptrdiff_t width) {
  const std::uintptr_t bytes = width * sizeof(Real);
  const auto start = reinterpret_cast<std::uintptr_t>(rows) + row * bytes;
  PAIRKERN_UNROLL
  for (std::uintptr_t k = 0; k < bytes; k += 64) {
    __builtin_prefetch(reinterpret_cast<const void*>(start + k));  // NOLINT
  }
}

// Each node keeps its own exponent, so a product over any number of opponents
// in any order neither underflows nor needs a logarithm.
template <class Real>
Combined combine(const Real* prior, const Real* messages, int count,
                 Real* belief, int width, Real* scratch) {
  using F = Format<Real>;
  using Int = typename F::Int;
  constexpr int kVectors = kAcross<Real>;
  constexpr std::ptrdiff_t kStep = kLanes<Real>;
  Real* exponents = scratch + width;
  Vec<Int> top{};
  for (int column = 0; column < width; column += kVectors * kStep) {
    Vec<Real> product[kVectors];
    Bits<Real> exponent[kVectors];
    PAIRKERN_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      product[v] = load(prior + column + v * kStep);
      exponent[v] = take_exponent<Real>(product[v]);
    }
    for (std::ptrdiff_t m = 0; m < count;) {
      for (int run = 0; run < Floor<Real>::kRun && m < count; ++run, ++m) {
        PAIRKERN_UNROLL
        for (int v = 0; v < kVectors; ++v) {
          product[v] *= load(messages + m * width + column + v * kStep);
        }
      }
      PAIRKERN_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        exponent[v] += take_exponent<Real>(product[v]);
      }
    }
    PAIRKERN_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      store(scratch + column + v * kStep, product[v]);
      store(exponents + column + v * kStep, exponent[v]);
      top = larger(top, cast<Vec<Int>>(exponent[v]));
    }
  }
  const Int largest = fold<Int, true>(top);
  Vec<Real> total{};
  for (int k = 0; k < width; k += kStep) {
    const Vec<Int> biased = larger(
        cast<Vec<Int>>(load(exponents + k)) - (largest - F::kBias), Vec<Int>{});
    const Vec<Real> mass =
        load(scratch + k) * cast<Vec<Real>>(biased << F::kMantissa);
    store(scratch + k, mass);
    total += mass;
  }
  const Real sum = fold<Real>(total);
  const Real scale = 1 / sum;
  Vec<Real> change{};
  for (int k = 0; k < width; k += kStep) {
    const Vec<Real> mass = load(scratch + k) * scale;
    const Vec<Real> difference = mass - load(belief + k);
    change += larger(difference, -difference);
    store(belief + k, mass);
  }
  const int splits = 1 + (count + Floor<Real>::kRun - 1) / Floor<Real>::kRun;
  return {sum, static_cast<double>(largest) - 1.0 * splits * F::kBias,
          fold<Real>(change)};
}

template <class Real>
PAIRKERN_INLINE void cavity(const Messages<Real>& state, End end,
                            std::ptrdiff_t width, Real* out) {
  const Real* belief = state.beliefs + end.belief * width;
  const Real* message = state.messages + end.slot * width;
  PAIRKERN_UNROLL
  for (std::ptrdiff_t k = 0; k < width; k += kLanes<Real>) {
    store(out + k, load(belief + k) / load(message + k));
  }
}

template <class Real, bool kStream>
PAIRKERN_INLINE void deliver(const Real* row, std::ptrdiff_t width,
                             Real* target) {
  Vec<Real> total = load(row);
  PAIRKERN_UNROLL
  for (std::ptrdiff_t k = kLanes<Real>; k < width; k += kLanes<Real>) {
    total += load(row + k);
  }
  const Real scale = 1 / fold<Real>(total);
  PAIRKERN_UNROLL
  for (std::ptrdiff_t k = 0; k < width; k += kLanes<Real>) {
    const Vec<Real> message =
        larger(load(row + k) * scale, splat(Floor<Real>::kMessage));
    kStream ? stream(target + k, message) : store(target + k, message);
  }
}

template <class Real, int kWidth, bool kStream>
void send_rows(const Messages<Real> state, const Real* matrix,
               const Route* routes, int count) {
  const std::ptrdiff_t width = kWidth > 0 ? kWidth : state.width;
  const int nodes = static_cast<int>(width);
  Real* in = state.scratch;
  Real* out = in + kBatch * width;
  for (int begin = 0; begin < count; begin += kBatch) {
    const int rows = count - begin < kBatch ? count - begin : kBatch;
    const Route* batch = routes + begin;
    for (int r = 0; r < rows; ++r) {
      if (!kStream) prefetch(state.messages, batch[r].target, width);
      cavity(state, batch[r].from, width, in + r * width);
    }
    multiply<Real>({in, width, 1, matrix, width, out, width, rows, nodes, nodes,
                    Store::kSet});
    for (int r = 0; r < rows; ++r) {
      deliver<Real, kStream>(out + r * width, width,
                             state.messages + batch[r].target * width);
    }
  }
}

template <class Real>
void send(const Messages<Real>& state, const Real* matrix, const Route* routes,
          int count) {
  if (state.width != kBlock) {
    send_rows<Real, 0, false>(state, matrix, routes, count);
  } else if (state.stream) {
    send_rows<Real, kBlock, kCanStream>(state, matrix, routes, count);
  } else {
    send_rows<Real, kBlock, false>(state, matrix, routes, count);
  }
}

template <class Real>
PAIRKERN_INLINE void fetch_end(const Messages<Real>& state, End end,
                               std::ptrdiff_t width) {
  prefetch(state.messages, end.slot, width);
  prefetch(state.beliefs, end.belief, width);
}

template <class Real, int kWidth>
void contract_rows(const Messages<Real> state, const Real* matrix,
                   const Link* links, int remaining, double* sums, Real* outer,
                   Store how) {
  const std::ptrdiff_t width = kWidth > 0 ? kWidth : state.width;
  const int nodes = static_cast<int>(width);
  const int count = remaining < kBatch ? remaining : kBatch;
  Real* first = state.scratch;
  Real* second = first + kBatch * width;
  Real* sent = second + kBatch * width;
  for (int r = 0; r < count; ++r) {
    if (r + kBatch < remaining)
      fetch_end(state, links[r + kBatch].first, width);
    cavity(state, links[r].first, width, first + r * width);
  }
  multiply<Real>({first, width, 1, matrix, width, sent, width, count, nodes,
                  nodes, Store::kSet});
  for (int r = 0; r < count; ++r) {
    if (r + kBatch < remaining)
      fetch_end(state, links[r + kBatch].second, width);
    Real* row = second + r * width;
    cavity(state, links[r].second, width, row);
    Vec<Real> total{};
    for (std::ptrdiff_t k = 0; k < width; k += kLanes<Real>) {
      total += load(row + k) * load(sent + r * width + k);
    }
    const Real sum = fold<Real>(total);
    sums[r] = sum;
    if (outer == nullptr) continue;
    const Real scale = 1 / sum;
    for (std::ptrdiff_t k = 0; k < width; k += kLanes<Real>) {
      store(row + k, load(row + k) * scale);
    }
  }
  if (outer == nullptr) return;
  multiply<Real>(
      {second, 1, width, first, width, outer, width, nodes, count, nodes, how});
}

template <class Real>
void contract(const Messages<Real>& state, const Real* matrix,
              const Link* links, int count, double* sums, Real* outer,
              Store how) {
  if (state.width == kBlock) {
    contract_rows<Real, kBlock>(state, matrix, links, count, sums, outer, how);
  } else {
    contract_rows<Real, 0>(state, matrix, links, count, sums, outer, how);
  }
}

template <class Real>
double scaled_exp(const double* in, Real* out, std::size_t count) {
  constexpr std::size_t kStep = kLanes<double>;
  const std::size_t whole = count - count % (2 * kStep);
  Vec<double> tops[2] = {splat(in[0]), splat(in[0])};
  for (std::size_t i = 0; i < whole; i += 2 * kStep) {
    tops[0] = larger(tops[0], load(in + i));
    tops[1] = larger(tops[1], load(in + i + kStep));
  }
  auto top = fold<double, true>(larger(tops[0], tops[1]));
  for (std::size_t i = whole; i < count; ++i) top = larger(top, in[i]);
  const double least = __builtin_log(double{Floor<Real>::kFactor});
  using Narrow = typename VectorOf<Real, kStep * sizeof(Real)>::Type;
  for (std::size_t i = 0; i < whole; i += kStep) {
    const Vec<double> logs = larger(load(in + i) - top, splat(least));
    store(out + i, __builtin_convertvector(logs, Narrow));
  }
  for (std::size_t i = whole; i < count; ++i)
    out[i] = static_cast<Real>(larger(in[i] - top, least));
  elementwise<Real, vector_exp<Real>>(out, out, count);
  return top;
}

template <class Real>
void widened_product(const Real* a, const Real* b, double* out,
                     std::size_t count) {
  using Wide = typename VectorOf<double, kLanes<Real> * sizeof(double)>::Type;
  for (std::size_t i = 0; i < count; i += kLanes<Real>) {
    const Wide product =
        __builtin_convertvector(load(a + i) * load(b + i), Wide);
    std::memcpy(out + i, &product, sizeof product);
  }
}

template <class Real>
void weighted_sum(const Weighted<Real>* terms, std::size_t term_count,
                  Real* out, std::size_t count) {
  constexpr std::size_t kVectors = kAcross<Real>;
  for (std::size_t i = 0; i < count; i += kVectors * kLanes<Real>) {
    Vec<Real> sum[kVectors] = {};
    for (std::size_t t = 0; t < term_count; ++t) {
      PAIRKERN_UNROLL
      for (std::size_t v = 0; v < kVectors; ++v)
        sum[v] +=
            terms[t].weight * load(terms[t].values + i + v * kLanes<Real>);
    }
    PAIRKERN_UNROLL
    for (std::size_t v = 0; v < kVectors; ++v)
      store(out + i + v * kLanes<Real>, sum[v]);
  }
}

using Net = NetworkLayout;

template <class Real>
void forward(const NetworkPass<Real>& pass, Real* outputs) {
  constexpr std::ptrdiff_t kWidth = Net::kWidth;
  const Real* w = pass.weights;
  for (std::ptrdiff_t begin = 0; begin < pass.count; begin += kBatch) {
    const auto end = begin + kBatch < pass.count ? begin + kBatch : pass.count;
    for (std::ptrdiff_t i = begin; i < end; ++i) {
      for (int k = 0; k < kWidth; k += kLanes<Real>) {
        const Vec<Real> sum = load(w + Net::kBias1 + k) +
                              pass.x[i] * load(w + Net::kInput + k) +
                              pass.y[i] * load(w + Net::kInput + kWidth + k);
        store(pass.layer1 + i * kWidth + k, larger(sum, Vec<Real>{}));
      }
    }
    multiply<Real>({pass.layer1 + begin * kWidth, kWidth, 1, w + Net::kHidden,
                    kWidth, pass.layer2 + begin * kWidth, kWidth,
                    static_cast<int>(end - begin), kWidth, kWidth,
                    Store::kSet});
    for (std::ptrdiff_t i = begin; i < end; ++i) {
      Vec<Real> total{};
      for (int k = 0; k < kWidth; k += kLanes<Real>) {
        Real* unit = pass.layer2 + i * kWidth + k;
        const Vec<Real> active =
            larger(load(unit) + load(w + Net::kBias2 + k), Vec<Real>{});
        store(unit, active);
        total += active * load(w + Net::kOutput + k);
      }
      outputs[i] = fold<Real>(total);
    }
  }
}

template <class Real>
void backward(const NetworkPass<Real>& pass, const Real* slopes,
              Real* gradient) {
  constexpr std::ptrdiff_t kWidth = Net::kWidth;
  const Real* w = pass.weights;
  const Vec<Real> zero{};
  alignas(64) Real transposed[kWidth * kWidth];
  alignas(64) Real delta1[kBatch * kWidth];
  for (int j = 0; j < kWidth; ++j) {
    for (int k = 0; k < kWidth; ++k) {
      transposed[k * kWidth + j] = w[Net::kHidden + j * kWidth + k];
    }
  }
  for (int begin = 0; begin < pass.count; begin += kBatch) {
    const int rows = pass.count - begin < kBatch ? pass.count - begin : kBatch;
    const Real* layer1 = pass.layer1 + begin * kWidth;
    Real* delta2 = pass.layer2 + begin * kWidth;
    for (int k = 0; k < kWidth; k += kLanes<Real>) {
      const Vec<Real> weight = load(w + Net::kOutput + k);
      Vec<Real> output{};
      Vec<Real> bias{};
      for (int i = 0; i < rows; ++i) {
        const Vec<Real> active = load(delta2 + i * kWidth + k);
        const Vec<Real> delta =
            active > zero ? slopes[begin + i] * weight : zero;
        store(delta2 + i * kWidth + k, delta);
        output += slopes[begin + i] * active;
        bias += delta;
      }
      add_to(gradient + Net::kOutput + k, output);
      add_to(gradient + Net::kBias2 + k, bias);
    }
    multiply<Real>({layer1, 1, kWidth, delta2, kWidth, gradient + Net::kHidden,
                    kWidth, kWidth, rows, kWidth, Store::kAdd});
    multiply<Real>({delta2, kWidth, 1, transposed, kWidth, delta1, kWidth, rows,
                    kWidth, kWidth, Store::kSet});
    for (int k = 0; k < kWidth; k += kLanes<Real>) {
      Vec<Real> by_x{};
      Vec<Real> by_y{};
      Vec<Real> bias{};
      for (int i = 0; i < rows; ++i) {
        const Vec<Real> delta = load(layer1 + i * kWidth + k) > zero
                                    ? load(delta1 + i * kWidth + k)
                                    : zero;
        by_x += pass.x[begin + i] * delta;
        by_y += pass.y[begin + i] * delta;
        bias += delta;
      }
      add_to(gradient + Net::kInput + k, by_x);
      add_to(gradient + Net::kInput + kWidth + k, by_y);
      add_to(gradient + Net::kBias1 + k, bias);
    }
  }
}

template <class Real>
constexpr Loops<Real> kLoops{multiply<Real>,
                             combine<Real>,
                             send<Real>,
                             contract<Real>,
                             elementwise<Real, vector_exp<Real>>,
                             elementwise<Real, vector_log<Real>>,
                             scaled_exp<Real>,
                             widened_product<Real>,
                             weighted_sum<Real>,
                             forward<Real>,
                             backward<Real>};

}  // namespace
}  // namespace pairkern
