#include "latent/sampler.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <mutex>
#include <stdexcept>
#include <utility>

#include "latent/peak.h"
#include "numerics/loops.h"

namespace pairkern {

Sampler::Sampler(const Model& model, const MatchColumns& matches, int sides,
                 std::vector<Block> blocks, OrderList orders, Guesses guesses,
                 int chains, std::uint32_t seed, const Runtime& runtime)
    : odds_(model),
      field_(model, matches, sides, std::move(blocks), std::move(orders),
             runtime),
      guesses_(std::move(guesses)),
      sums_(chains, std::vector<Eigen::MatrixXf>(field_.design.blocks.size())) {
  for (int c = 0; c < chains; ++c) {
    runtime.poll();
    chains_.emplace_back(field_, odds_, frame_, guesses_, Random(seed, c));
  }
  if (guesses_.mean.size() > 0) {
    if (guesses_.mean.size() != field_.path_count())
      throw std::invalid_argument("each player needs a guess");
    for (Chain& chain : chains_) chain.guess();
    return;
  }
  guesses_ = {Vector::Zero(field_.path_count()),
              Vector::Ones(field_.path_count())};
  Target& first = chains_[0].target();
  // The order of the rows tells on the grid's last digits, and chains magnify
  // any difference.
  first.state.parameters =
      (first.state.parameters * 1024).cast<int>().cast<double>() / 1024;
  first.move_to(State(first.state));
  pattern_.emplace(first);
  find_start(first, *pattern_, runtime);
  chains_[0].offsets().settle(runtime);
  // Propensities change what draws say of the kernel.
  if (!field_.design.empty() && !field_.design.moves_wins())
    find_start(first, *pattern_, runtime);
  const State start = first.state;
  adapt({{start}}, std::pow(field_.variables + 16, -0.25), runtime);
  for (Chain& chain : chains_) {
    chain.target().move_to(start);
    chain.offsets().copy(chains_[0].offsets());
    chain.scatter();
  }
}

// A cell costs about as much as two rows, and so does a score.
double Sampler::cost() const {
  const auto pass = [&](const CellList& cells) {
    return cells.first_row.back() + 3 * cells.first_sized.back() +
           2.0 * (cells.size() + field_.variables) +
           2.0 * field_.orders.seat_count() + 200;
  };
  if (!pattern_) return 6 * pass(field_.cells);
  const double leap = pass(chains_[0].target().cells()) + metric_cost_ / 8;
  const double sweep = 6.0 * static_cast<double>(field_.design.columns.size()) *
                       pass(chains_[0].target().cells());
  return (chains_[0].leaps() + 1) * leap + sweep + pass(field_.cells);
}

// Chains take short turns, so that no thread waits long for a slow one.
template <class Visit>
void Sampler::run(const char* stage, Span span, int total, bool warming,
                  const Runtime& runtime, const Visit& visit) {
  constexpr double kWorkBetweenPolls = 2e7;  // of a thread
  constexpr int kMostTurns = 16;
  const double affordable = kWorkBetweenPolls / cost();
  const int length = 1 + static_cast<int>(affordable / kMostTurns / 2);
  const int round = std::min(chains(), runtime.threads()) *
                    std::clamp<int>(affordable / length, 1, kMostTurns);
  std::vector<std::mutex> busy(chains());
  std::vector<int> next(chains(), span.begin);
  const auto least = [&] {
    return *std::min_element(next.begin(), next.end());
  };
  for (int first = 0; least() < span.end; first = (first + round) % chains()) {
    runtime.progress(stage, static_cast<double>(least()) / total);
    runtime.for_each(round, 2, round, [&](int turn, int) {
      const int c = (first + turn) % chains();
      const std::lock_guard<std::mutex> lock(busy[c]);
      const FlushSubnormals flush;
      const int end = std::min(span.end, next[c] + length);
      for (int i = std::exchange(next[c], end); i < end; ++i) {
        chains_[c].iterate(warming);
        visit(c, i);
      }
    });
  }
}

// As many states as a quarter of the work of so many `iterations` pays for.
Sampler::Hearing Sampler::hearing_of(Span span, int iterations) const {
  constexpr int kMostStates = 8;  // of a chain
  const auto passes = static_cast<double>(odds_.roles().size() + 4);
  const double affordable = iterations * chains_[0].leaps() / (4 * passes);
  const int each = std::clamp<int>(affordable, 1, kMostStates);
  return {span.end - 1, std::max(1, span.size() / each), each,
          States(affordable < 0.5 ? std::min(2, chains()) : chains())};
}

void Sampler::Hearing::hear(int chain, int iteration, const State& state) {
  const int left = last - iteration;
  if (chain < static_cast<int>(states.size()) && left % apart == 0 &&
      left / apart < each)
    states[chain].push_back(state);
}

double Sampler::mean_leap() const {
  double logs = 0;
  for (const Chain& chain : chains_) logs += std::log(chain.leap());
  return std::exp(logs / chains());
}

void Sampler::tune_leap(const char* stage, Span span, int total,
                        const Runtime& runtime) {
  run(stage, span, total, true, runtime, [](int, int) {});
  if (!pattern_) return;
  const double leap = mean_leap();
  for (Chain& chain : chains_) chain.set_leap(leap);
}

// The curvature is averaged over the states, since a result that one of them
// takes for granted can be a wall to the next.
void Sampler::adapt(const States& states, double leap, const Runtime& runtime) {
  const int count = static_cast<int>(states.size());
  const auto for_states = [&](const auto& visit) {
    runtime.for_each(count, 2, runtime.threads(), [&](int c, int) {
      const FlushSubnormals flush;
      Target& target = chains_[c].target();
      const State own = target.state;
      for (std::size_t i = 0; i < states[c].size(); ++i) {
        target.move_to(states[c][i]);
        visit(c, i, target);
      }
      target.move_to(own);
    });
  };
  Target& first = chains_[0].target();
  first.condense();
  for (Chain& chain : chains_) chain.target().share_cells(first);
  std::vector<std::vector<std::vector<Curvature>>> curvatures(count);
  std::vector<FrameSums> sums(count, FrameSums(field_));
  for_states([&](int c, std::size_t, Target& target) {
    curvatures[c].push_back(target.curvatures());
    sums[c].add(target, curvatures[c].back());
  });
  for (int c = 1; c < count; ++c) sums[0].add(sums[c]);

  const State own = first.state;
  first.state.parameters.setZero();
  for (const auto& some : states) {
    for (const State& state : some)
      first.state.parameters += state.parameters / (count * some.size());
  }
  first.take_parameters();
  frame_ = sums[0].frame(first);
  first.move_to(own);

  std::vector<Precision> precisions(count);
  for_states([&](int c, std::size_t i, Target& target) {
    precisions[c].add(*pattern_, target, frame_, curvatures[c][i],
                      {Role::kOdds, Role::kShape, Role::kDetail, Role::kScores,
                       Role::kSpread});
  });
  for (int c = 1; c < count; ++c) precisions[0].add(std::move(precisions[c]));
  const Metric metric(*pattern_, frame_, std::move(precisions[0]));
  metric_cost_ = metric.cost();
  for (Chain& chain : chains_) chain.set_metric(metric, leap);
}

// Each window is twice as long as the last, and its second half gives the next
// metric.
void Sampler::warm_up(int iterations, const Runtime& runtime) {
  constexpr int kLeastWindow = 4;
  int done = 0;
  for (const int sixteenths : {1, 2, 4, 8, 12}) {
    const Span window{done, iterations * sixteenths / 16};
    if (!pattern_ || window.size() < kLeastWindow) continue;
    Hearing hearing =
        hearing_of({window.end - window.size() / 2, window.end}, window.size());
    run("Warming up", window, iterations, true, runtime,
        [&](int c, int i) { hearing.hear(c, i, chains_[c].state()); });
    adapt(hearing.states, mean_leap(), runtime);
    done = window.end;
  }
  tune_leap("Warming up", {done, iterations}, iterations, runtime);
}

// Chains that must go on have mostly gone where warming up had not been, and
// there its metric is poor.
void Sampler::draw(int thin, const Runtime& runtime, Draws& draws) {
  constexpr int kTuning = 8;  // iterations
  const int kept = static_cast<int>(draws.skills.rows()) / chains();
  summed_ += kept * chains();
  if (!hearing_.states.empty()) {
    adapt(hearing_.states, mean_leap(), runtime);
    tune_leap("Sampling", {0, kTuning}, INT_MAX, runtime);
  }
  if (pattern_) hearing_ = hearing_of({0, kept * thin}, kept * thin);
  run("Sampling", {0, kept * thin}, kept * thin, false, runtime,
      [&](int c, int i) {
        hearing_.hear(c, i, chains_[c].state());
        if ((i + 1) % thin != 0) return;
        const State& state = chains_[c].state();
        const Index row = c * kept + i / thin;
        draws.skills.row(row) = state.scores.unaryExpr(&normal_cdf)
                                    .cwiseMax(0x1p-53)
                                    .cwiseMin(1 - 0x1p-53);
        draws.parameters.row(row) = state.parameters;
        keep_offsets(c, row, draws);
      });
}

void Sampler::keep_offsets(int chain, Index row, Draws& draws) {
  Offsets& offsets = chains_[chain].offsets();
  if (draws.panel.cols() > 0)
    draws.panel.row(row) = offsets.panel(static_cast<int>(draws.panel.cols()));
  for (int k = 0; k < static_cast<int>(draws.offsets.size()); ++k) {
    double& spread = draws.parameters(row, odds_.first_spread() + k);
    spread = std::abs(spread);
    const Vector values = offsets.values(k);
    if (draws.offsets[k].cols() > 0) {
      draws.offsets[k].row(row) = values;
      continue;
    }
    Eigen::MatrixXf& sums = sums_[chain][k];
    if (sums.size() == 0) sums.setZero(values.size(), 2);
    sums.col(0) += values.cast<float>();
    sums.col(1) += values.cwiseAbs2().cast<float>();
  }
}

Matrix Sampler::moments(int block) const {
  Matrix moments = Matrix::Zero(sums_[0].at(block).rows(), 2);
  if (moments.size() == 0) return moments;
  for (const auto& own : sums_) moments += own[block].cast<double>() / summed_;
  moments.col(1) =
      (moments.col(1) - moments.col(0).cwiseAbs2()).cwiseMax(0).cwiseSqrt();
  return moments;
}

}  // namespace pairkern
