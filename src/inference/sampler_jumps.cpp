// A chain's moves of the jumps in players' paths.
#include <algorithm>
#include <cmath>

#include "inference/sampler.h"

namespace pairkern {

std::vector<int> Chain::jumps_of(Span path) const {
  std::vector<int> jumps;
  for (int v = path.begin; v < path.end; ++v) {
    if (paths_.jumped[v] != 0) jumps.push_back(v);
  }
  return jumps;
}

// A jump is born, dies or changes its day, and the rest of the path follows
// with its noise held.
void Chain::move_jumps(Span path) {
  const int steps = path.size() - 1;
  const std::vector<int> jumps = jumps_of(path);
  const int count = static_cast<int>(jumps.size());
  enum Move { kBirth, kDeath, kChange, kMoves };
  const int move = random_.below(kMoves);
  if (move != kBirth && count == 0) return;
  const int ends = move == kBirth ? -1 : jumps[random_.below(count)];
  int begins = move == kBirth ? path.begin + 1 + random_.below(steps) : -1;
  if (move == kChange)
    begins = ends + static_cast<int>(std::round(3 * random_.step()));
  if (move != kDeath && (begins <= path.begin || begins >= path.end ||
                         paths_.jumped[begins] != 0)) {
    return;
  }
  const auto toggle = [&] {
    if (ends >= 0) paths_.jumped[ends] ^= 1;
    if (begins >= 0) paths_.jumped[begins] ^= 1;
  };
  const auto propose = [&] {
    Vector noise = paths_.noise(path);
    double log_ratio = -paths_.log_chance_of_jumps(path);
    toggle();
    if (move == kBirth) log_ratio += std::log(steps / (count + 1.0));
    if (move == kDeath) log_ratio += std::log(count / (steps + 0.0));
    if (move == kChange)
      std::swap(noise[ends - path.begin], noise[begins - path.begin]);
    paths_.rebuild(path, noise);
    return log_ratio + paths_.log_chance_of_jumps(path);
  };
  double current = target_->log_likelihood(path);
  if (!attempt(path, current, propose)) toggle();
}

// When two players change places, either may be the one who moved. This hands a
// jump to an opponent of that day, and shifts both their futures alike. The
// player is drawn at random, since the way back starts from another.
void Chain::pass_jump() {
  const Span path =
      field_.players[random_.below(static_cast<int>(field_.players.size()))];
  const std::vector<int> jumps = jumps_of(path);
  if (jumps.empty()) return;
  const int from = jumps[random_.below(static_cast<int>(jumps.size()))];
  const std::vector<int>& met = field_.met[from];
  if (met.empty()) return;
  const int to = met[random_.below(static_cast<int>(met.size()))];
  const Span other =
      *std::partition_point(field_.players.begin(), field_.players.end(),
                            [&](Span span) { return span.end <= to; });
  if (to == other.begin || paths_.jumped[to] != 0) return;

  const auto log_posterior = [&] {
    double total = 0;
    for (const Span span : {path, other}) {
      target_->place(paths_.scores, span);
      total += paths_.log_density(span) + paths_.log_chance_of_jumps(span);
    }
    return total + target_->log_likelihood(0);
  };
  // It undoes itself.
  const auto pass = [&] {
    const Vector& z = paths_.scores;
    const double by = z[from - 1] - z[from] + z[to - 1] - z[to];
    paths_.of({from, path.end}).array() += by;
    paths_.of({to, other.end}).array() += by;
    std::swap(paths_.jumped[from], paths_.jumped[to]);
  };
  const double before = log_posterior();
  pass();
  const auto ways_here = static_cast<double>(jumps.size() * met.size());
  const auto ways_back =
      static_cast<double>(jumps_of(other).size() * field_.met[to].size());
  if (accept(log_posterior() - before + std::log(ways_here / ways_back)))
    return;
  pass();
  for (const Span span : {path, other}) target_->place(paths_.scores, span);
}

}  // namespace pairkern
