#include "model/outcomes/law.h"

#include "numerics/linear.h"

namespace pairkern {
namespace {

// Of the levels of the wins, or of the losses, by the winner's log odds.
void add_levels(const std::vector<Array>& counts, const Margins& margins,
                const Array& odds, double sign, Slope& slope) {
  if (counts.empty()) return;
  const std::vector<Array> logs = margins.log_chances(sign * odds);
  Array total = Array::Zero(odds.rows(), odds.cols());
  Array found = total;
  Array mean = total;
  Array square = total;
  for (std::size_t k = 0; k < logs.size(); ++k) {
    const double rise = margins.slope()[static_cast<Index>(k)];
    const Array chance = exp_of(logs[k]);
    mean += rise * chance;
    square += rise * rise * chance;
    if (k >= counts.size() || counts[k].size() == 0) continue;
    slope.value += (counts[k] * logs[k]).sum();
    total += counts[k];
    found += rise * counts[k];
  }
  slope.gradient.array() += sign * (found - total * mean);
  slope.curvature.array() += total * (square - mean.square());
}

}  // namespace

void add_to(Array& part, const Array& values) {
  if (part.size() == 0) part.setZero(values.rows(), values.cols());
  part += values;
}

void Counts::add(Result result, int level, const Array& times) {
  add_to(results[result], times);
  if (level == 0) return;
  std::vector<Array>& by_level = levels.at(result);
  if (static_cast<int>(by_level.size()) < level) by_level.resize(level);
  add_to(by_level[level - 1], times);
}

ByLevel log_levels(const Odds& odds) {
  if (odds.margins == nullptr) return {};
  return {odds.margins->log_chances(odds.decided()),
          odds.margins->log_chances(-odds.decided())};
}

std::vector<Array> level_chances(const Odds& odds, const ByResult& logs) {
  const ByLevel given = log_levels(odds);
  std::vector<Array> chances;
  for (const Result result : {kWin, kLoss}) {
    for (const Array& level : given[result])
      chances.push_back(exp_of(logs[result] + level));
  }
  return chances;
}

Array draw_change(const Array& from, const Array& to) {
  return (to.abs() - from.abs()) / 2 +
         log_of((1 + exp_of(-to.abs())) / (1 + exp_of(-from.abs())));
}

// The latent engine's vectorised copy is latent/results.cpp.
ByResult log_chances(const Odds& odds) {
  if (odds.shift != 0 && odds.draw.size() > 0) {
    const Array win = odds.decided();
    return log_chances(
        {win, odds.draw + draw_change(odds.sharpness * odds.win, win)});
  }
  const Array half = 0.5 * odds.decided();
  const Array size = half.abs();
  const Array decided = 1 + exp_of(-2 * size);
  if (odds.draw.size() == 0) {
    const Array rest = log_of(decided);
    return {half - size - rest, -half - size - rest, Array()};
  }
  const Array lesser = exp_of(-(odds.draw - size).abs());
  const Array total =
      size.max(odds.draw) +
      log_of((odds.draw < size).select(decided + lesser, decided * lesser + 1));
  return {half - total, -half - total, odds.draw - total};
}

namespace {

Slope without_draws(const Counts& counts, const ByResult& logs) {
  const Array win = exp_of(logs[kWin]);
  const Matrix zero = Matrix::Zero(win.rows(), win.cols());
  Slope slope{0, zero, zero};
  for (const Result result : {kWin, kLoss}) {
    const Array& times = counts.results[result];
    if (times.size() == 0) continue;
    slope.value += (times * logs[result]).sum();
    slope.gradient.array() += times * ((result == kWin ? 1 : 0) - win);
    slope.curvature.array() += times * win * (1 - win);
  }
  return slope;
}

Slope with_draws(const Counts& counts, const ByResult& logs, const Odds& odds,
                 Array Odds::*part) {
  const Array zero = Array::Zero(odds.win.rows(), odds.win.cols());
  ByResult n{zero, zero, zero};
  ByResult p = n;
  double value = 0;
  for (int r = 0; r < kResults && logs[r].size() > 0; ++r) {
    if (counts.results[r].size() > 0) n[r] = counts.results[r];
    value += (n[r] * logs[r]).sum();
    p[r] = exp_of(logs[r]);
  }
  const Array games = n[kWin] + n[kLoss] + n[kDraw];
  const Array draw_variance = p[kDraw] * (1 - p[kDraw]);
  if (part == &Odds::draw) {
    return {value, n[kDraw] - games * p[kDraw], games * draw_variance};
  }
  Slope slope{value, (n[kWin] - n[kLoss] - games * (p[kWin] - p[kLoss])) / 2,
              games * (p[kWin] * p[kLoss] + draw_variance / 4)};
  if (odds.shift != 0) {
    const auto chance = [](const Array& win) -> Array {
      return 1 / (1 + exp_of(-win.max(-40.0)));
    };
    slope.gradient.array() +=
        (n[kDraw] - games * p[kDraw]) *
        (chance(odds.decided()) - chance(odds.sharpness * odds.win));
  }
  return slope;
}

}  // namespace

Slope log_likelihood(const Counts& counts, const Odds& odds,
                     Array Odds::*part) {
  const ByResult logs = log_chances(odds);
  if (part == &Odds::draw) return with_draws(counts, logs, odds, part);
  Slope slope = odds.draw.size() == 0 ? without_draws(counts, logs)
                                      : with_draws(counts, logs, odds, part);
  if (odds.margins != nullptr) {
    const Array win = odds.decided();
    add_levels(counts.levels[kWin], *odds.margins, win, 1, slope);
    add_levels(counts.levels[kLoss], *odds.margins, win, -1, slope);
  }
  if (odds.sharpness == 1) return slope;
  slope.gradient *= odds.sharpness;
  slope.curvature *= odds.sharpness * odds.sharpness;
  return slope;
}

}  // namespace pairkern
