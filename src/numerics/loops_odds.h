// The latent engine's loops over log odds: a fragment of loops_body.h. Each is
// cut into short ones, whose rounds the processor can overlap. Between them the
// derivatives' arrays hold what is unfinished.
#pragma once

#include "numerics/loops_vector.h"

namespace pairkern {
namespace {

PAIRKERN_INLINE Vec<double> size_of(Vec<double> x) { return larger(x, -x); }

void logistic(const Logistic& given) {
  const Logistic games = given;  // a copy that no store can alias
  for (int i = 0; i < games.count; i += kLanes<double>) {
    const Vec<double> size = size_of(load(games.log_odds + i));
    store(games.slopes + i, vector_exp<double>(-size));
  }
  for (int i = 0; games.values != nullptr && i < games.count;
       i += kLanes<double>)
    store(games.values + i, vector_log<double>(1.0 + load(games.slopes + i)));
  for (int i = 0; i < games.count; i += kLanes<double>) {
    const Vec<double> odds = load(games.log_odds + i);
    const Vec<double> wins = load(games.wins + i);
    const Vec<double> losses = load(games.losses + i);
    const Vec<double> upsets = odds < 0.0 ? wins : losses;
    const Vec<double> tail = load(games.slopes + i);
    const Vec<double> slope = (wins + losses) * tail / (1.0 + tail) - upsets;
    store(games.slopes + i, odds < 0.0 ? -slope : slope);
    if (games.values == nullptr) continue;
    store(games.values + i,
          -(wins + losses) * load(games.values + i) - upsets * size_of(odds));
  }
}

// Each chance is over that of the likelier win.
void add_drawn(const Drawn& given) {
  const Drawn games = given;
  const int valued = games.values != nullptr ? games.count : 0;
  for (int i = 0; i < games.count; i += kLanes<double>) {
    const Vec<double> size = size_of(load(games.win + i));
    const Vec<double> log_level =
        -larger(size / 2.0 - load(games.draw + i), splat(-300.0));
    store(games.by_draw + i, vector_exp<double>(log_level));
    store(games.either + i, 1.0 + vector_exp<double>(-size));
    if (i < valued) add_to(games.values + i, load(games.drawn + i) * log_level);
  }
  for (int i = 0; i < valued; i += kLanes<double>) {
    const Vec<double> either = load(games.either + i);
    const Vec<double> decided = load(games.decided + i);
    add_to(games.values + i,
           decided * vector_log<double>(either) -
               (load(games.drawn + i) + decided) *
                   vector_log<double>(either + load(games.by_draw + i)));
  }
  for (int i = 0; i < games.count; i += kLanes<double>) {
    const Vec<double> level = load(games.by_draw + i);
    const Vec<double> either = load(games.either + i);
    const Vec<double> slope =  // over `either`
        (load(games.drawn + i) * either - load(games.decided + i) * level) /
        (either * (either + level));
    store(games.by_draw + i, slope * either);
    const Vec<double> by_size = slope * (either / 2.0 - 1.0);
    add_to(games.by_win + i, load(games.win + i) < 0.0 ? -by_size : by_size);
  }
}

PAIRKERN_INLINE Vec<double> gap_at(const MixedOdds& mixed, int i) {
  return mixed.scale * (load(mixed.first + i) - load(mixed.second + i));
}

void add_mixed_odds(const MixedOdds& given) {
  const MixedOdds mixed = given;
  const double share = mixed.share;
  for (int i = 0; i < mixed.count; i += kLanes<double>) {
    const Vec<double> fall = -size_of(gap_at(mixed, i));
    store(mixed.by_share + i, vector_exp<double>(larger(fall, splat(-300.0))));
    store(mixed.by_gentleness + i,
          vector_exp<double>(larger(mixed.gentleness * fall, splat(-300.0))));
  }
  for (int i = 0; i < mixed.count; i += kLanes<double>) {
    const Vec<double> gap = gap_at(mixed, i);
    const Vec<double> sign = gap < 0.0 ? splat(-1.0) : splat(1.0);
    const Vec<double> steep_odds = load(mixed.by_share + i);
    const Vec<double> gentle_odds = load(mixed.by_gentleness + i);
    const Vec<double> steep = steep_odds / (1.0 + steep_odds);
    const Vec<double> gentle = gentle_odds / (1.0 + gentle_odds);
    const Vec<double> loss = (1 - share) * steep + share * gentle;
    const Vec<double> by_win = 1.0 / (loss * (1.0 - loss));
    const Vec<double> by_gentle = by_win * share * gentle * (1.0 - gentle);
    store(mixed.odds + i,
          by_win * (gap < 0.0 ? loss * loss : (1.0 - loss) * (1.0 - loss)));
    store(mixed.by_first + i,
          mixed.scale * (by_win * (1 - share) * steep * (1.0 - steep) +
                         mixed.gentleness * by_gentle));
    store(mixed.by_share + i, sign * by_win * (steep - gentle));
    store(mixed.by_gentleness + i, gap * by_gentle);
  }
  for (int i = 0; i < mixed.count; i += kLanes<double>)
    add_to(mixed.log_odds + i, vector_log<double>(load(mixed.odds + i)));
}

PAIRKERN_INLINE Vec<double> widened(const float* from) {
  VectorOf<float, PAIRKERN_VECTOR_BYTES / 2>::Type narrow;
  std::memcpy(&narrow, from, sizeof narrow);
  return __builtin_convertvector(narrow, Vec<double>);
}

PAIRKERN_INLINE Vec<double> raised(Vec<double> powers) {
  return vector_exp<double>(powers > 300.0 ? splat(300.0)
                                           : larger(powers, splat(-300.0)));
}

// The columns lie far apart, so what the next call will read is fetched early.
void add_scaled(const Scaled& given, double* sums) {
  const Scaled column = given;
  int i = 0;
  for (; i + kLanes<double> <= column.count; i += kLanes<double>) {
    __builtin_prefetch(column.units + column.count + i);
    const Vec<double> values = column.scale * widened(column.units + i);
    add_to(sums + i, column.raised ? raised(values) - 1.0 : values);
  }
  for (; i < column.count; ++i) {
    const double value = column.scale * column.units[i];
    sums[i] += column.raised ? raised(splat(value))[0] - 1 : value;
  }
}

double by_scale(const Scaled& given, const double* slopes) {
  const Scaled column = given;
  Vec<double> totals{};
  int i = 0;
  for (; i + kLanes<double> <= column.count; i += kLanes<double>) {
    const Vec<double> units = widened(column.units + i);
    totals += load(slopes + i) *
              (column.raised ? units * raised(column.scale * units) : units);
  }
  double total = fold<double>(totals);
  for (; i < column.count; ++i) {
    const double unit = column.units[i];
    total += slopes[i] * unit *
             (column.raised ? raised(splat(column.scale * unit))[0] : 1);
  }
  return total;
}

}  // namespace
}  // namespace pairkern
