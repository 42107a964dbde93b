#include "latent/sampler.h"

#include <algorithm>
#include <cmath>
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

template <class Visit>
void Sampler::run(const char* stage, Span span, int total, bool warming,
                  const Runtime& runtime, const Visit& visit) {
  const int round = 1 + static_cast<int>(8e6 / cost());
  for (int begin = span.begin; begin < span.end; begin += round) {
    runtime.progress(stage, static_cast<double>(begin) / total);
    runtime.for_each(chains(), 2, runtime.threads(), [&](int c, int) {
      const FlushSubnormals flush;
      for (int i = begin; i < std::min(span.end, begin + round); ++i) {
        chains_[c].iterate(warming);
        visit(c, i);
      }
    });
  }
}

// The curvature is averaged over the states, since a result that one of them
// takes for granted can be a wall to the next.
void Sampler::adapt(const std::vector<std::vector<State>>& states, double leap,
                    const Runtime& runtime) {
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
// metric. As many states are heard as a quarter of its own work pays for.
void Sampler::warm_up(int iterations, const Runtime& runtime) {
  constexpr int kLeastWindow = 4;
  constexpr int kMostStates = 8;  // of a chain
  const auto mean_leap = [&] {
    double logs = 0;
    for (const Chain& chain : chains_) logs += std::log(chain.leap());
    return std::exp(logs / chains());
  };
  int done = 0;
  for (const int sixteenths : {1, 2, 4, 8, 12}) {
    const int end = iterations * sixteenths / 16;
    if (!pattern_ || end - done < kLeastWindow) continue;
    const auto passes = static_cast<double>(odds_.roles().size() + 4);
    const double affordable = (end - done) * chains_[0].leaps() / (4 * passes);
    const int each = std::clamp<int>(affordable, 1, kMostStates);
    const int apart = std::max(1, (end - done) / (2 * each));
    std::vector<std::vector<State>> states(
        affordable < 0.5 ? std::min(2, chains()) : chains());
    run("Warming up", {done, end}, iterations, true, runtime,
        [&](int c, int i) {
          const int left = end - 1 - i;
          if (c < static_cast<int>(states.size()) && left % apart == 0 &&
              left < apart * each)
            states[c].push_back(chains_[c].state());
        });
    adapt(states, mean_leap(), runtime);
    done = end;
  }
  run("Warming up", {done, iterations}, iterations, true, runtime,
      [](int, int) {});
  if (!pattern_) return;
  const double leap = mean_leap();
  for (Chain& chain : chains_) chain.set_leap(leap);
}

void Sampler::draw(int thin, const Runtime& runtime, Draws& draws) {
  const int kept = static_cast<int>(draws.skills.rows()) / chains();
  summed_ += kept * chains();
  run("Sampling", {0, kept * thin}, kept * thin, false, runtime,
      [&](int c, int i) {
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
