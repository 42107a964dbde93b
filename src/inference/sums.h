// Matches between sides whose scores are sums of latent scores.
#pragma once

#include <cmath>
#include <vector>

#include "inference/pulls.h"
#include "numerics/eigen.h"

namespace pairkern {

// The latent variables are the players' periods, and from `first_own` on, the
// lasting scores that each belong to one player. A member of a side is a period
// and perhaps a lasting score. A side's score is the sum of its members' over
// the root of their number, so it too is standard normal.
struct Sums {
  // Throws unless every side has members, and every number is of a variable.
  void check() const;
  int sides() const { return static_cast<int>(games.size()); }
  int variables() const { return first_own + static_cast<int>(owner.size()); }
  Span members(int side) const {
    return {first_member[side], first_member[side + 1]};
  }
  double score(int side, const Vector& latent) const {
    double total = 0;
    for (int m = first_member[side]; m < first_member[side + 1]; ++m) {
      const double whole = latent[overall[m]];
      total += own[m] < 0 ? whole : shared * whole + apart * latent[own[m]];
    }
    const int size = members(side).size();
    return size == 1 ? total : total / std::sqrt(size);
  }

  std::vector<double> games;      // by side
  std::vector<int> first_member;  // by side, and the end
  std::vector<int> overall, own;  // by member; `own` is -1 where it has none
  std::vector<int> owner;         // by lasting score, its player's first period
  int first_own = 0;
  double shared = 1, apart = 0;  // the weights within a member
};

// What the matches say of each side, as exp(shift s - precision s^2 / 2).
struct Sites {
  Vector precision, shift;
};
struct Normals {
  Vector mean, variance;
};

// By latent variable.
std::vector<int> players_of(const Sums& sums, const Pulls& pulls);

// Two players who are on one side so often that results confound them.
struct Partners {
  int first, second;
  double tie;  // about the squared correlation of their estimates
};
// The closest first. `player` is by latent variable.
std::vector<Partners> find_partners(const Sums& sums,
                                    const std::vector<int>& player);
// By player, from 0: circles of a bounded size that keep partners together.
std::vector<int> find_circles(const Sums& sums, const std::vector<int>& player);

}  // namespace pairkern
