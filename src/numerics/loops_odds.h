// The latent engine's loops over log odds: a fragment of loops_body.h.
#pragma once

#include "numerics/loops_vector.h"

namespace pairkern {
namespace {

void logistic(const Logistic& given) {
  const Logistic games = given;  // a copy that no store can alias
  for (int i = 0; i < games.count; i += kLanes<double>) {
    const Vec<double> odds = load(games.log_odds + i);
    const Vec<double> size = larger(odds, -odds);
    const Vec<double> wins = load(games.wins + i);
    const Vec<double> losses = load(games.losses + i);
    const Vec<double> upsets = odds < 0.0 ? wins : losses;
    const Vec<double> tail = vector_exp<double>(-size);
    const Vec<double> slope = (wins + losses) * tail / (1.0 + tail) - upsets;
    store(games.slopes + i, odds < 0.0 ? -slope : slope);
    if (games.values == nullptr) continue;
    store(games.values + i,
          -(wins + losses) * vector_log<double>(1.0 + tail) - upsets * size);
  }
}

PAIRKERN_INLINE Vec<double> upset(Vec<double> size) {
  const Vec<double> tail = vector_exp<double>(larger(-size, splat(-300.0)));
  return tail / (1.0 + tail);
}

void add_mixed_odds(const MixedOdds& given) {
  const MixedOdds mixed = given;
  const double share = mixed.share;
  for (int i = 0; i < mixed.count; i += kLanes<double>) {
    const Vec<double> gap =
        mixed.scale * (load(mixed.first + i) - load(mixed.second + i));
    const Vec<double> sign = gap < 0.0 ? splat(-1.0) : splat(1.0);
    const Vec<double> steep = upset(sign * gap);
    const Vec<double> gentle = upset(mixed.gentleness * sign * gap);
    const Vec<double> loss = (1 - share) * steep + share * gentle;
    const Vec<double> by_win = 1.0 / (loss * (1.0 - loss));
    const Vec<double> by_gentle = by_win * share * gentle * (1.0 - gentle);
    add_to(mixed.log_odds + i,
           sign * vector_log<double>((1.0 - loss) * (1.0 - loss) * by_win));
    store(mixed.by_first + i,
          mixed.scale * (by_win * (1 - share) * steep * (1.0 - steep) +
                         mixed.gentleness * by_gentle));
    store(mixed.by_share + i, sign * by_win * (steep - gentle));
    store(mixed.by_gentleness + i, gap * by_gentle);
  }
}

}  // namespace
}  // namespace pairkern
