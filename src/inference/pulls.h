// The prior of the normal scores, one after another.
#pragma once

namespace pairkern {

// A score is normal, about `mean` plus `keep` times the score before it; or,
// with chance `jump`, it is standard normal. Without drift, a player has one
// score.
struct Pull {
  double mean = 0, keep = 0, sd = 1, log_sd = 0;
  double jump = 0, log_no_jump = 0;
  bool follows = false;  // whether the score before it is the same player's
};

// The derivatives of a log density by those.
struct PullSlope {
  double mean, keep, log_sd, log_no_jump;
};

// From `begin` up to `end`: often the periods of one player.
struct Span {
  int begin, end;
  int size() const { return end - begin; }
};

}  // namespace pairkern
