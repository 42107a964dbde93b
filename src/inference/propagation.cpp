#include "inference/propagation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "inference/pace.h"
#include "inference/schedule.h"
#include "numerics/aligned.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

// Beyond this, messages fit no cache, and are not copied for extrapolation.
constexpr std::size_t kLargeBytes = std::size_t{1} << 26;
// Arithmetic on fewer numbers than this is not worth waking a thread for.
constexpr double kThreadedWork = 1e7;

template <class Real>
class Engine final : public Propagation {
 public:
  Engine(const Graph& graph, int nodes, const Runtime& runtime)
      : graph_(graph),
        runtime_(runtime),
        loops_(loops<Real>()),
        nodes_(nodes),
        width_(padded(nodes)),
        messages_(2 * graph.edges().size() * width_),
        beliefs_(graph.variables() * width_),
        scratch_(runtime.threads() * scratch_size()),
        kinds_(graph.variables()),
        tallied_(runtime.threads()) {
    reset();
  }

  std::unique_ptr<Propagation> in_precision(bool single) const override {
    return single ? copy_as<float>() : copy_as<double>();
  }

  void reset() override {
    fill(messages_, 1);
    fill(beliefs_, 0);
    seeded_ = false;
  }

  void set_priors(const Matrix& priors,
                  const std::vector<int>& kinds) override {
    priors_ = Aligned<Real>(priors.cols() * width_);
    fill(priors_, 0);
    rows(priors_.data(), priors.cols()) = priors.cast<Real>();
    for (int p = 0; p < graph_.variables(); ++p) {
      kinds_[p] = kinds[graph_.variable(p)];
    }
  }

  void separate_priors() override {
    std::iota(kinds_.begin(), kinds_.end(), 0);
    if (priors_.size() == beliefs_.size()) return;
    priors_ = Aligned<Real>(beliefs_.size());
    fill(priors_, 0);
  }

  void set_prior(int variable, const Vector& masses) override {
    Row(priors_.data() + graph_.position(variable) * width_, nodes_) =
        masses.cast<Real>();
  }

  void assign_factors(const std::vector<int>& factor_of_edge,
                      int factors) override {
    schedule_ = Schedule();
    factors_ = Aligned<Real>();
    schedule_ = Schedule(graph_, factor_of_edge, factors, runtime_);
    factors_ = Aligned<Real>(2 * width_ * width_ * factors);
    if (width_ != nodes_) fill(factors_, 0);
    log_scales_.assign(factors, 0);
  }

  void set_log_factor(int factor, const Matrix& logs) override {
    Real* values = matrix(2 * factor + 1);
    if (width_ == nodes_) {
      log_scales_[factor] = loops_.scaled_exp(logs.data(), values, logs.size());
    } else {
      Dense packed(nodes_, nodes_);
      log_scales_[factor] =
          loops_.scaled_exp(logs.data(), packed.data(), logs.size());
      rows(values, nodes_) = packed;
    }
    using Tile = Eigen::Matrix<Real, 16 / sizeof(Real), 16 / sizeof(Real)>;
    using At = Eigen::Map<Tile, Eigen::Aligned16, Eigen::OuterStride<>>;
    const Eigen::OuterStride<> stride(width_);
    for (Index i = 0; i < width_; i += Tile::RowsAtCompileTime) {
      for (Index j = 0; j < width_; j += Tile::RowsAtCompileTime) {
        Tile tile = At(values + i * width_ + j, stride);
        tile.transposeInPlace();
        At(matrix(2 * factor) + j * width_ + i, stride) = tile;
      }
    }
  }

  Matrix factor(int factor) const override {
    return rows(matrix(2 * factor + 1), nodes_).template cast<double>();
  }

  Vector likelihood(int variable) const override {
    const int p = graph_.position(variable);
    Dense work = Dense::Zero(width_, 4);
    work.col(0).head(nodes_).setOnes();
    loops_.combine(&work(0, 0), message(graph_.first_slot(p)), match_slots(p),
                   &work(0, 1), static_cast<int>(width_), &work(0, 2));
    return work.col(1).head(nodes_).template cast<double>();
  }

  // Every message takes an equal share of the likelihood.
  void seed(int variable, const Vector& likelihood) override {
    const int p = graph_.position(variable);
    const int count = match_slots(p);
    Dense share = (likelihood / likelihood.maxCoeff()).cast<Real>();
    if (count > 1) {
      loops_.log(share.data(), share.data(), nodes_);
      share /= static_cast<Real>(count);
      loops_.exp(share.data(), share.data(), nodes_);
    }
    rows(message(graph_.first_slot(p)), count).colwise() =
        share.col(0).cwiseMax(Real{Floor<Real>::kMessage});
    seeded_ = true;
  }

  Change sweep() override {
    ++sweeps_;
    if (!graph_.has_chains()) return pass(Order::kUp, Send::kAll);
    if (seeded_) {
      pass(Order::kUp, Send::kSteps);
      pass(Order::kDown, Send::kSteps);
      seeded_ = false;
    }
    const Change up = pass(Order::kUp, Send::kAll);
    const Change down = pass(Order::kDown, Send::kAll);
    return {up.largest + down.largest, up.mean + down.mean};
  }

  Change converge(double tolerance, int sweeps) override {
    Change change = sweep();
    Pace pace(change.mean);
    for (int done = 1; done < sweeps && change.largest > tolerance; ++done) {
      const bool acts = !large() && pace.may_act() && done + 3 < sweeps;
      if (acts) copy_messages();
      change = sweep();
      const double distance = pace.observe(change.mean, acts);
      if (distance != 0 && change.largest > tolerance) {
        // No further than the beliefs overlap.
        extrapolate(std::min(distance, 0.5 / change.largest));
      }
    }
    return change;
  }

  int sweeps() const override { return sweeps_; }

  double update(int variable, const std::vector<int>& factors) override {
    const int p = graph_.position(variable);
    const double change = combine(p, 0).change;
    Messages<Real> cached = state(0);
    cached.stream = false;
    for (int s = graph_.first_slot(p); s < graph_.first_slot(p + 1); ++s) {
      const int half = graph_.half(s);
      if (factors[half] < 0) continue;
      const Route route{{s, p}, graph_.slot(half ^ 1)};
      loops_.send(cached, matrix(2 * factors[half] + half % 2), &route, 1);
    }
    return change;
  }

  // log Z = sum of log Z_variable + sum of log(cavity' factor cavity), with
  // cavity = belief / message. It is stationary in the messages.
  double evidence(const Tally& tally) override {
    const auto& chunks = schedule_.chunks;
    std::vector<double> parts(chunks.size() + kLanes);
    for_chunks(0, static_cast<int>(chunks.size()), [&](int c, int thread) {
      double sum = 0;
      for (int p = chunks[c].begin; p < chunks[c].end; ++p) {
        const Combined total = combine(p, thread);
        sum += std::log(total.sum) + total.exponent * std::log(2.0);
      }
      parts[c] = sum;
    });
    const int runs = static_cast<int>(schedule_.runs.size());
    const int round = runs_per_round();
    for (int begin = 0; begin < runs; begin += round) {
      const int end = std::min(runs, begin + round);
      const int links =
          schedule_.runs[end - 1].end - schedule_.runs[begin].begin;
      // Each lane costs its tally a set of tables.
      const int lanes = links + 16 * (end - begin) > 32768 ? kLanes
                        : runs > round                     ? 2
                                                           : 1;
      runtime_.for_each(lanes, 2, lanes, [&](int lane, int thread) {
        const int last = begin + (end - begin) * (lane + 1) / lanes;
        for (int r = begin + (end - begin) * lane / lanes; r < last; ++r) {
          parts[chunks.size() + lane] +=
              contract(schedule_.runs[r], tally, lane, thread);
        }
      });
      runtime_.poll();
    }
    return std::accumulate(parts.begin(), parts.end(), 0.0);
  }

  Vector marginal(int variable) const override {
    Vector masses;
    find_marginal(variable, masses);
    return masses;
  }

  void find_marginal(int variable, Vector& masses) const override {
    const Real* belief = beliefs_.data() + graph_.position(variable) * width_;
    masses = ConstRow(belief, nodes_).template cast<double>();
    masses *= 1 / masses.sum();
  }

  std::vector<double> expect(
      int from, int to, const std::function<Matrix(int)>& weighted) override {
    std::vector<double> means(graph_.edge_count());
    const int runs = static_cast<int>(schedule_.runs.size());
    runtime_.for_each(runs, kLanes, runs_per_round(), [&](int r, int thread) {
      const Schedule::Run& run = schedule_.runs[r];
      if (run.factor < from || run.factor >= to) return;
      const FlushSubnormals flush;
      const Matrix given = weighted(run.factor);
      if (given.size() == 0) return;
      Dense other = Dense::Zero(width_, width_);
      rows(other.data(), nodes_) = given.transpose().cast<Real>();
      for (int begin = run.begin; begin < run.end; begin += kBatch) {
        const int count = std::min(kBatch, run.end - begin);
        const Link* links = &schedule_.links[begin];
        double above[kBatch];
        double below[kBatch];
        loops_.contract(state(thread), other.data(), links, count, above,
                        nullptr, Store::kSet);
        loops_.contract(state(thread), matrix(2 * run.factor), links, count,
                        below, nullptr, Store::kSet);
        for (int i = 0; i < count; ++i) {
          means[schedule_.edge_of_link[begin + i]] = above[i] / below[i];
        }
      }
    });
    return means;
  }

 private:
  using Dense = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
  using Row = Eigen::Map<Eigen::Matrix<Real, Eigen::Dynamic, 1>>;
  using ConstRow = Eigen::Map<const Eigen::Matrix<Real, Eigen::Dynamic, 1>>;
  enum class Order { kUp, kDown };
  enum class Send { kAll, kSteps };

  template <class Other>
  friend class Engine;

  template <class Other>
  std::unique_ptr<Propagation> copy_as() const {
    auto copy = std::make_unique<Engine<Other>>(graph_, nodes_, runtime_);
    std::transform(messages_.data(), messages_.data() + messages_.size(),
                   copy->messages_.data(), [](Real value) {
                     return std::max(static_cast<Other>(value),
                                     Other{Floor<Other>::kMessage});
                   });
    copy->seeded_ = seeded_;
    copy->sweeps_ = sweeps_;
    return copy;
  }

  // Stored rows, as the columns of a matrix.
  auto rows(Real* first, Index count) const {
    return Eigen::Map<Dense, 0, Eigen::OuterStride<>>(
        first, nodes_, count, Eigen::OuterStride<>(width_));
  }
  auto rows(const Real* first, Index count) const {
    return Eigen::Map<const Dense, 0, Eigen::OuterStride<>>(
        first, nodes_, count, Eigen::OuterStride<>(width_));
  }
  Real* message(Index slot) { return messages_.data() + slot * width_; }
  const Real* message(Index slot) const {
    return messages_.data() + slot * width_;
  }
  Real* matrix(Index m) { return factors_.data() + m * width_ * width_; }
  const Real* matrix(Index m) const {
    return factors_.data() + m * width_ * width_;
  }

  // As many runs of links as take about a tenth of a second.
  int runs_per_round() const {
    return std::max(int{kLanes},
                    static_cast<int>((1 << 18) / (width_ * width_)));
  }

  bool large() const { return messages_.size() * sizeof(Real) > kLargeBytes; }

  // A thread's scratch rows, and after them a matrix.
  Index scratch_size() const { return (kScratchRows + width_) * width_; }
  Messages<Real> state(int thread) {
    return {messages_.data(), beliefs_.data(), static_cast<int>(width_),
            scratch_.data() + thread * scratch_size(), large()};
  }

  void fill(Aligned<Real>& values, Real value) const {
    constexpr std::size_t kPiece = std::size_t{1} << 20;
    const int pieces = static_cast<int>(values.size() / kPiece) + 1;
    runtime_.for_each(pieces, 4, 16, [&](int piece, int) {
      const std::size_t begin = piece * kPiece;
      std::fill_n(values.data() + begin,
                  std::min(kPiece, values.size() - begin), value);
    });
  }

  int match_slots(int position) const {
    int end = graph_.first_slot(position + 1);
    const int begin = graph_.first_slot(position);
    while (end > begin && graph_.is_step(graph_.half(end - 1) / 2)) --end;
    return end - begin;
  }

  Combined combine(int position, int thread) {
    const int begin = graph_.first_slot(position);
    return loops_.combine(priors_.data() + kinds_[position] * width_,
                          message(begin),
                          graph_.first_slot(position + 1) - begin,
                          beliefs_.data() + position * width_,
                          static_cast<int>(width_), state(thread).scratch);
  }

  template <class Task>
  void for_chunks(int begin, int end, const Task& task) {
    const double work =
        static_cast<double>(schedule_.chunk_slots * width_ * width_);
    const int grain = std::max(2, static_cast<int>(kThreadedWork / work));
    const int stride = std::max(8, static_cast<int>(1e9 / work));
    runtime_.for_each(end - begin, grain, stride, [&](int c, int thread) {
      const FlushSubnormals flush;
      task(begin + c, thread);
    });
  }

  Change pass(Order order, Send send) {
    std::vector<Change> changes(schedule_.chunks.size());
    const int layers = static_cast<int>(schedule_.layers.size()) - 1;
    for (int i = 0; i < layers; ++i) {
      const int l = order == Order::kUp ? i : layers - 1 - i;
      for_chunks(schedule_.layers[l], schedule_.layers[l + 1],
                 [&](int c, int thread) {
                   changes[c] = update_chunk(schedule_.chunks[c], send, thread);
                 });
      runtime_.poll();
    }
    Change total{0, 0};
    for (const Change& change : changes) {
      total.largest = std::max(total.largest, change.largest);
      total.mean += change.mean / graph_.variables();
    }
    return total;
  }

  Change update_chunk(const Schedule::Chunk& chunk, Send send, int thread) {
    Change total{0, 0};
    for (int p = chunk.begin; p < chunk.end; ++p) {
      const double change = combine(p, thread).change;
      total.largest = std::max(total.largest, change);
      total.mean += change;
    }
    for (const Schedule::Batch& batch : chunk.batches) {
      if (send == Send::kSteps && !batch.step) continue;
      loops_.send(state(thread), matrix(batch.matrix),
                  &schedule_.routes[batch.begin], batch.end - batch.begin);
    }
    return total;
  }

  double contract(const Schedule::Run& run, const Tally& tally, int lane,
                  int thread) {
    const FlushSubnormals flush;
    const bool step = graph_.is_step(schedule_.edge_of_link[run.begin]);
    Real* outer = tally && !step ? state(thread).scratch + kScratchRows * width_
                                 : nullptr;
    double total = (run.end - run.begin) * log_scales_[run.factor];
    for (int begin = run.begin; begin < run.end; begin += kBatch) {
      const int count = std::min(kBatch, run.end - begin);
      double sums[kBatch];
      loops_.contract(state(thread), matrix(2 * run.factor),
                      &schedule_.links[begin], run.end - begin, sums, outer,
                      begin == run.begin ? Store::kSet : Store::kAdd);
      loops<double>().log(sums, sums, count);
      total = std::accumulate(sums, sums + count, total);
    }
    if (outer != nullptr) {
      Matrix& masses = tallied_[thread];
      masses.resize(width_, width_);
      loops_.widened_product(outer, matrix(2 * run.factor + 1), masses.data(),
                             masses.size());
      masses.conservativeResize(nodes_, nodes_);
      tally(lane, run.factor, masses);
    }
    return total;
  }

  void copy_messages() {
    if (copy_.size() == 0) copy_ = Aligned<Real>(messages_.size());
    std::copy_n(messages_.data(), messages_.size(), copy_.data());
  }

  // message *= (message / copy)^distance, forwards by a factor of e^2 at most.
  void extrapolate(double distance) {
    using Flat = Eigen::Map<Eigen::Array<Real, Eigen::Dynamic, 1>>;
    const auto size = static_cast<Index>(messages_.size());
    Flat now(messages_.data(), size);
    Flat ratio(copy_.data(), size);
    ratio = now / ratio;
    loops_.log(ratio.data(), ratio.data(), size);
    ratio *= static_cast<Real>(distance);
    if (distance > 0) ratio = ratio.max(Real{-2}).min(Real{2});
    loops_.exp(ratio.data(), ratio.data(), size);
    now = (now * ratio).max(Real{Floor<Real>::kMessage});
  }

  const Graph& graph_;
  const Runtime& runtime_;
  const Loops<Real>& loops_;
  Index nodes_, width_;
  Aligned<Real> messages_, beliefs_, scratch_, priors_, factors_, copy_;
  std::vector<int> kinds_;       // by position
  std::vector<Matrix> tallied_;  // by thread
  std::vector<double> log_scales_;
  Schedule schedule_;
  bool seeded_ = false;
  int sweeps_ = 0;
};

}  // namespace

std::unique_ptr<Propagation> Propagation::create(const Graph& graph, int nodes,
                                                 bool single_precision,
                                                 const Runtime& runtime) {
  if (single_precision) {
    return std::make_unique<Engine<float>>(graph, nodes, runtime);
  }
  return std::make_unique<Engine<double>>(graph, nodes, runtime);
}

double Propagation::bytes(double variables, double edges, double factors,
                          int nodes, bool single_precision) {
  const double row = padded(nodes) * (single_precision ? 4.0 : 8.0);
  const double messages = 2 * edges * row;
  const double copy = messages <= kLargeBytes ? messages : 0;
  return messages + copy + 80 * edges + variables * (row + 24) +
         2 * factors * padded(nodes) * row;
}

}  // namespace pairkern
