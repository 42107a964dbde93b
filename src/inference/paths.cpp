#include "inference/paths.h"

#include <algorithm>
#include <cmath>

namespace pairkern {

Paths::Paths(int variables)
    : scores(Vector::Zero(variables)),
      jumped(variables),
      pulls(variables),
      precision_(variables),
      shift_(variables) {}

double Paths::log_density(Span span) const {
  double total = 0;
  for (int v = span.begin; v < span.end; ++v) {
    const double noise = (scores[v] - expected(v)) / pull(v).sd;
    total -= noise * noise / 2 + pull(v).log_sd;
  }
  return total;
}

double Paths::log_chance_of_jumps(Span span) const {
  double total = 0;
  for (int v = span.begin; v < span.end; ++v) {
    total += jumped[v] != 0 ? std::log(pulls[v].jump) : pulls[v].log_no_jump;
  }
  return total;
}

Vector Paths::noise(Span span) const {
  Vector values(span.size());
  for (int v = span.begin; v < span.end; ++v) {
    values[v - span.begin] = (scores[v] - expected(v)) / pull(v).sd;
  }
  return values;
}

void Paths::rebuild(Span span, const Vector& noise) {
  for (int v = span.begin; v < span.end; ++v) {
    scores[v] = expected(v) + pull(v).sd * noise[v - span.begin];
  }
}

void Paths::smooth(Span path) {
  for (int v = path.begin + 1; v < path.end; ++v) {
    const double step = scores[v] - expected(v);
    const double usual = pulls[v].sd;
    jumped[v] = static_cast<char>(pulls[v].jump > 0 &&
                                  std::abs(step) > 0.8 + 2 * usual);
    if (jumped[v] == 0)
      scores[v] = expected(v) + std::clamp(step, -usual, usual);
  }
}

// A backward filter gathers what the score after the window says of each within
// it. Then each in turn is normal given the one before.
void Paths::renew(Span window, Span path, double share, Random& random) {
  double precision = 0;
  double shift = 0;
  if (window.end < path.end) {
    const Pull& next = pull(window.end);
    const double weight = next.keep / (next.sd * next.sd);
    precision = weight * next.keep;
    shift = weight * (scores[window.end] - next.mean);
  }
  for (int v = window.end - 1; v >= window.begin; --v) {
    precision_[v] = precision;
    shift_[v] = shift;
    const Pull& own = pull(v);
    const double passed = own.keep / (1 + precision * own.sd * own.sd);
    shift = passed * (shift - precision * own.mean);
    precision *= passed * own.keep;
  }
  const double kept = std::sqrt(1 - share * share);
  double moved = 0;  // by the score before
  for (int v = window.begin; v < window.end; ++v) {
    const Pull& own = pull(v);
    const double trust = 1 / (1 + precision_[v] * own.sd * own.sd);
    const double mean = trust * (expected(v) + shift_[v] * own.sd * own.sd);
    const double before = mean - trust * own.keep * moved;
    const double renewed = mean + kept * (scores[v] - before) +
                           share * own.sd * std::sqrt(trust) * random.normal();
    moved = renewed - scores[v];
    scores[v] = renewed;
  }
}

}  // namespace pairkern
