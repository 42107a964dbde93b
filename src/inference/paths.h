// The sampler's prior: each player's normal scores, period by period.
#pragma once

#include <vector>

#include "numerics/eigen.h"
#include "numerics/random.h"

namespace pairkern {

// A score is normal, about `mean` plus `keep` times the score before it; or,
// with chance `jump`, it is standard normal. Without links, a path has one
// standard normal score.
struct Pull {
  double mean = 0, keep = 0, sd = 1, log_sd = 0;
  double jump = 0, log_no_jump = 0;
  bool follows = false;  // whether the score before it is the same player's
};

// The periods of one player: variables from `begin` up to `end`.
struct Span {
  int begin, end;
  int size() const { return end - begin; }
};

// Scores under their prior. Nothing here knows of matches.
class Paths {
 public:
  explicit Paths(int variables);

  Vector scores;
  std::vector<char> jumped;
  std::vector<Pull> pulls;

  double level(Span path) const { return of(path).mean(); }
  Eigen::VectorBlock<Vector> of(Span span) {
    return scores.segment(span.begin, span.size());
  }
  Eigen::VectorBlock<const Vector> of(Span span) const {
    return scores.segment(span.begin, span.size());
  }

  double log_density(Span span) const;
  double log_chance_of_jumps(Span span) const;

  // The standard normal noise that gives the scores, and the way back.
  Vector noise(Span span) const;
  void rebuild(Span span, const Vector& noise);
  // Makes a path that the prior allows from scores that may be too rough.
  void smooth(Span path);
  // Renews this share of the noise within a window of a path, given the scores
  // on both sides. The move leaves the prior as it is.
  void renew(Span window, Span path, double share, Random& random);

 private:
  const Pull& pull(int v) const { return jumped[v] != 0 ? fresh_ : pulls[v]; }
  double expected(int v) const {
    return pull(v).mean + (v > 0 ? pull(v).keep * scores[v - 1] : 0);
  }

  Pull fresh_;
  std::vector<double> precision_, shift_;  // of what later scores say
};

}  // namespace pairkern
