// The prior of the normal scores, one after another.
#pragma once

#include <vector>

namespace pairkern {

// A score is normal, about `mean` plus `keep` times the score before it; or,
// with chance `jump`, it is standard normal. Without drift, a player has one
// score.
struct Pull {
  double mean = 0, keep = 0, sd = 1, log_sd = 0;
  double jump = 0, log_no_jump = 0;
  bool follows = false;  // whether the score before it is the same player's
};

// By variable. Steps of one length are of one kind, which is held once, so a
// change to one of them is a change to all.
struct Pulls {
  int size() const { return static_cast<int>(kind.size()); }
  const Pull& operator[](int v) const { return by_kind[kind[v]]; }
  Pull& at(int v) { return by_kind[kind.at(v)]; }

  std::vector<int> kind;  // by variable
  std::vector<Pull> by_kind;
  std::vector<int> counts;  // by kind
};

// The derivatives of a log density by a kind of pull.
struct PullSlope {
  double mean, keep, log_sd, log_no_jump;
};

// From `begin` up to `end`: often the periods of one player.
struct Span {
  int begin, end;
  int size() const { return end - begin; }
};

}  // namespace pairkern
