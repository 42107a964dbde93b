// A chain's moves of the jumps in players' paths.
#include <algorithm>
#include <cmath>

#include "latent/chain.h"
#include "numerics/linear.h"

namespace pairkern {
namespace {

constexpr double kReach = 4;

// Each score of a path may move by any multiple of one `gap`, within kReach of
// 0. That makes the path a hidden Markov chain on a lattice, in which stretches
// between jumps move as one, and it can be drawn exactly (Neal, 2003).
struct Lattice {
  double score(Index k, Index t) const {
    return lowest[t] + gap * static_cast<double>(k);
  }
  // Calls visit(k, density) for the points at t - 1 from which an ordinary
  // step can reach a score.
  template <class Visit>
  void for_sources(Index t, double to, const Pull& pull,
                   const Visit& visit) const {
    const auto point = [&](double noise) {
      const double from = (to + noise * pull.sd) / std::max(pull.keep, 1e-9);
      return std::clamp((from - lowest[t - 1]) / gap, -1.0, 1e3);
    };
    const Index last = std::min<Index>(size - 1, std::floor(point(7)));
    for (Index k = std::max<Index>(0, std::ceil(point(-7))); k <= last; ++k) {
      const double noise = (to - pull.keep * score(k, t - 1)) / pull.sd;
      visit(k, std::exp(pull.log_no_jump - pull.log_sd - noise * noise / 2));
    }
  }

  double gap;
  Index size;
  Eigen::ArrayXd lowest;  // by period
};

Index pick(const Eigen::ArrayXd& weights, Random& random) {
  double left = random.uniform() * weights.sum();
  Index k = 0;
  while (k + 1 < weights.size() && (left -= weights[k]) > 0) ++k;
  return k;
}

std::vector<int> jumps_of(const State& state, Span path) {
  std::vector<int> jumps;
  for (int v = path.begin; v < path.end; ++v) {
    if (state.jumped[v] != 0) jumps.push_back(v);
  }
  return jumps;
}

}  // namespace

void Chain::move_jumps(Span path) {
  auto scores = target_.state.scores.segment(path.begin, path.size());
  if (!(scores.cwiseAbs().maxCoeff() < kReach)) return;
  shortfall_.reset();
  const Vector before = scores;
  const double gap = 2 * kReach / (12 + random_.below(12));
  const Eigen::ArrayXd above = (scores.array() + kReach) / gap;
  const Lattice lattice{gap, std::lround(2 * kReach / gap),
                        gap * (above - above.floor()) - kReach};

  // A column for each period: first its likelihood, then the filtered masses.
  Array masses = Array::Zero(lattice.size, path.size());
  Array fresh = masses;  // the density of a jump to each point
  Eigen::ArrayXd by_period(path.size());
  for (Index k = 0; k < lattice.size; ++k) {
    scores = lattice.lowest + gap * static_cast<double>(k);
    fresh.row(k) = -scores.array().square() / 2;
    target_.place(path);
    target_.log_likelihood(path, by_period.data());
    masses.row(k) = by_period;
  }
  const auto pull = [&](Index t) -> const Pull& {
    return target_.pulls()[path.begin + static_cast<int>(t)];
  };
  for (Index k = 0; k < lattice.size; ++k)
    masses(k, 0) -=
        std::pow((lattice.score(k, 0) - pull(0).mean) / pull(0).sd, 2) / 2;
  masses = exp_of(masses.rowwise() - masses.colwise().maxCoeff());
  fresh = exp_of(std::move(fresh));
  for (Index t = 0; t < path.size(); ++t) {
    for (Index k = 0; t > 0 && k < lattice.size; ++k) {
      double prior = pull(t).jump * fresh(k, t);
      lattice.for_sources(t, lattice.score(k, t), pull(t),
                          [&](Index j, double density) {
                            prior += density * masses(j, t - 1);
                          });
      masses(k, t) *= prior;
    }
    masses.col(t) /= masses.col(t).sum();
  }
  scores = before;
  Index k = pick(masses.col(path.size() - 1), random_);
  Eigen::ArrayXd ways(lattice.size + 1);  // from each point, or by a jump
  for (Index t = path.size() - 1; masses.col(path.size() - 1).allFinite();
       --t) {
    scores[t] = lattice.score(k, t);
    if (t == 0) break;
    ways.setZero()[lattice.size] = pull(t).jump * fresh(k, t);
    lattice.for_sources(t, scores[t], pull(t), [&](Index j, double density) {
      ways[j] = density * masses(j, t - 1);
    });
    k = pick(ways, random_);
    target_.state.jumped[path.begin + t] = static_cast<char>(k == lattice.size);
    if (k == lattice.size) k = pick(masses.col(t - 1), random_);
  }
  target_.place(path);
}

// When two players change places, either may be the one who moved. This hands a
// jump to an opponent of that day, and shifts both their futures alike. The
// player is drawn at random, since the way back starts from another.
void Chain::pass_jump() {
  State& state = target_.state;
  const Span path = field_.paths[random_.below(field_.path_count())];
  const std::vector<int> jumps = jumps_of(state, path);
  if (jumps.empty() || target_.sums() != nullptr) return;
  const int from = jumps[random_.below(static_cast<int>(jumps.size()))];
  const Span met = field_.cells_of({from, from + 1});
  if (met.size() == 0) return;
  const Edge pair = field_.own.sides[met.begin + random_.below(met.size())];
  const int to = pair.first + pair.second - from;
  const Span other = field_.paths[field_.path[to]];
  if (to == other.begin || state.jumped[to] != 0) return;

  const Vector& z = state.scores;
  const double by = z[from - 1] - z[from] + z[to - 1] - z[to];
  // One at a time, so that no match is counted twice.
  const auto shift = [&](Span future, double change) {
    state.scores.segment(future.begin, future.size()).array() += change;
    state.jumped[future.begin] ^= 1;
    target_.place(future);
  };
  const auto log_density = [&](Span future) {
    return target_.log_likelihood(future) + target_.log_prior(future) +
           target_.log_chance_of_jumps(future);
  };
  const std::array<Span, 2> futures{Span{from, path.end}, Span{to, other.end}};
  double log_ratio = 0;
  for (const Span future : futures) {
    log_ratio -= log_density(future);
    shift(future, by);
    log_ratio += log_density(future);
  }
  const auto ways_here = static_cast<double>(jumps.size() * met.size());
  const auto ways_back = static_cast<double>(
      jumps_of(state, other).size() * field_.cells_of({to, to + 1}).size());
  if (accept(log_ratio + std::log(ways_here / ways_back))) return;
  for (const Span future : futures) shift(future, -by);
}

}  // namespace pairkern
