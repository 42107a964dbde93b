// The hot loops, compiled once per instruction set and chosen at run time.
// Rows are `width` long, a multiple of kBlock; matrices are row-major.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

// On Windows, older GCC can write unwind tables for AVX-512 that do not
// assemble.
#if defined(__x86_64__) && \
    (!defined(_WIN32) || defined(__clang__) || __GNUC__ >= 10)
#define PAIRKERN_X86_DISPATCH
#endif

namespace pairkern {

constexpr int kBlock = 32;
constexpr int padded(int size) { return (size + kBlock - 1) / kBlock * kBlock; }

// Messages lie in [kMessage, 1], so that kRun of them multiply without
// underflow. Factors lie in [kFactor, 1], so that no message is all zero.
template <class Real>
struct Floor;
template <>
struct Floor<float> {
  static constexpr float kMessage = 0x1p-40F;
  static constexpr float kFactor = 0x1p-80F;
  static constexpr int kRun = 3;
};
template <>
struct Floor<double> {
  static constexpr double kMessage = 0x1p-240;
  static constexpr double kFactor = 0x1p-700;
  static constexpr int kRun = 4;
};

// c = a b, c += a b or c -= a b, with a(i, k) = a[i * a_row + k * a_column].
enum class Store { kSet, kAdd, kSubtract };
template <class Real>
struct Product {
  const Real* a;
  std::ptrdiff_t a_row, a_column;
  const Real* b;
  std::ptrdiff_t b_row;
  Real* c;
  std::ptrdiff_t c_row;
  int rows, depth, width;
  Store store;
};

template <class Real>
struct Weighted {
  Real weight;
  const Real* values;
};

// One end of an edge: the rows of its incoming message and of its belief.
struct End {
  int slot, belief;
};
// A message to send: from this end, into the slot at the other.
struct Route {
  End from;
  int target;
};
struct Link {
  End first, second;
};

template <class Real>
struct Messages {
  Real* messages;
  Real* beliefs;
  int width;
  Real* scratch;  // kScratchRows rows
  bool stream;    // too many messages for any cache: write them past it
};
// About this many slots are combined, and then sent, at a time.
constexpr int kChunkSlots = 512;
constexpr int kBatch = 32;
constexpr int kScratchRows = 3 * kBatch;

// The product of a prior and messages is belief * sum * 2^exponent.
struct Combined {
  double sum, exponent;
  double change;  // summed absolute change of the belief
};

// The 2-64-64-1 network: offsets into one vector of weights. A hidden weight
// matrix is stored a row per input.
struct NetworkLayout {
  static constexpr int kWidth = 64;
  static constexpr int kInput = 0;
  static constexpr int kBias1 = kInput + 2 * kWidth;
  static constexpr int kHidden = kBias1 + kWidth;
  static constexpr int kBias2 = kHidden + kWidth * kWidth;
  static constexpr int kOutput = kBias2 + kWidth;
  static constexpr int kSize = kOutput + kWidth;
};
template <class Real>
struct NetworkPass {
  const Real* weights;
  const Real* x;
  const Real* y;
  int count;
  Real* layer1;  // count rows of activations each
  Real* layer2;
};

// The loops over cells may touch this many numbers beyond the last.
constexpr int kSpareCells = 8;

// Games that are won or lost at known log odds. The loop gives the derivatives
// of their log likelihoods, and unless that is null, their `values`.
struct Logistic {
  const double* log_odds;
  const double* wins;
  const double* losses;
  int count;
  double* values;
  double* slopes;
};

// Games that are drawn or decided, with the chances exp(draw) to 2 cosh(win /
// 2). The loop adds to `by_win`, sets `by_draw`, and unless that is null, adds
// to the `values`.
struct Drawn {
  const double* win;
  const double* draw;
  const double* drawn;
  const double* decided;
  int count;
  double* values;
  double* by_win;
  double* by_draw;
  double* either;  // scratch
};

// A column of small numbers, which are scaled, and if `raised`, then stand for
// their exponentials less 1.
struct Scaled {
  const float* units;
  int count;
  double scale;
  bool raised;
};

// The log odds of (1 - share) logistic(gap) + share logistic(gentleness gap),
// which the loop adds to `log_odds`, and their derivatives.
struct MixedOdds {
  const double* first;
  const double* second;
  int count;
  double scale;  // from first - second to the gap
  double share, gentleness;
  double* log_odds;
  double* by_first;
  double* by_share;
  double* by_gentleness;
  double* odds;  // scratch
};

template <class Real>
struct Loops {
  void (*multiply)(const Product<Real>&);
  // belief = the normalised product of the prior and `count` messages.
  Combined (*combine)(const Real* prior, const Real* messages, int count,
                      Real* belief, int width, Real* scratch);
  // Each target = normalised (belief / message) * matrix.
  void (*send)(const Messages<Real>&, const Real* matrix, const Route* routes,
               int count);
  // sums[e] = cavity1 * matrix * cavity2, for the first kBatch of `count`
  // links. Unless `outer` is null, stores the total of cavity2 cavity1' /
  // sums[e] there.
  void (*contract)(const Messages<Real>&, const Real* matrix, const Link* links,
                   int count, double* sums, Real* outer, Store store);
  void (*exp)(const Real* in, Real* out, std::size_t count);
  void (*log)(const Real* in, Real* out, std::size_t count);
  // out = exp(in - the largest of `in`), or Floor's kFactor if that is more.
  // Returns that largest.
  double (*scaled_exp)(const double* in, Real* out, std::size_t count);
  // The next two take a multiple of kBlock numbers. out = a b, elementwise.
  void (*widened_product)(const Real* a, const Real* b, double* out,
                          std::size_t count);
  // out = the sum of the `terms`.
  void (*weighted_sum)(const Weighted<Real>* terms, std::size_t term_count,
                       Real* out, std::size_t count);
  void (*forward)(const NetworkPass<Real>&, Real* outputs);
  // Adds the gradient of sum(slopes * outputs); overwrites the activations.
  void (*backward)(const NetworkPass<Real>&, const Real* slopes,
                   Real* gradient);
};

struct InstructionSet {
  const char* name;
  Loops<float> single;
  Loops<double> full;
  void (*logistic)(const Logistic&);
  void (*add_drawn)(const Drawn&);
  void (*add_mixed_odds)(const MixedOdds&);
  // Adds the numbers to `sums`; and the derivative by the scale, of a function
  // that has these `slopes` by them. Neither needs room beyond the last.
  void (*add_scaled)(const Scaled&, double* sums);
  double (*by_scale)(const Scaled&, const double* slopes);
};

// Those that this processor runs, the widest last.
std::vector<const InstructionSet*> instruction_sets();
const InstructionSet& instruction_set();
// An empty name selects the widest.
void select_instruction_set(const std::string& name);

template <class Real>
const Loops<Real>& loops();
template <>
inline const Loops<float>& loops<float>() {
  return instruction_set().single;
}
template <>
inline const Loops<double>& loops<double>() {
  return instruction_set().full;
}

// While one lives, this thread rounds subnormal numbers to zero: they carry no
// probability, and cost some processors a hundred cycles each. Its end also
// completes streamed writes, so that other threads can read them.
class FlushSubnormals {
 public:
  FlushSubnormals();
  ~FlushSubnormals();
  FlushSubnormals(const FlushSubnormals&) = delete;
  FlushSubnormals& operator=(const FlushSubnormals&) = delete;

 private:
  [[maybe_unused]] unsigned saved_ = 0;
};

// What every processor of the build's kind runs: NEON on 64-bit ARM.
const InstructionSet& portable_instructions();
const InstructionSet& avx2_instructions();
const InstructionSet& avx512_instructions();

}  // namespace pairkern
