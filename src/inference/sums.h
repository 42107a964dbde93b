// Matches between sides whose scores are sums of latent scores.
#pragma once

#include <vector>

#include "inference/paths.h"

namespace pairkern {

// The latent variables are the players' periods, and from `first_own` on, the
// lasting scores that each belong to one player.
struct Sums {
  // Throws unless sides and lasting scores come in the order of the periods.
  void check() const;
  int sides() const { return static_cast<int>(overall.size()); }
  int variables() const { return first_own + static_cast<int>(owner.size()); }
  double score(int side, const Vector& latent) const {
    const double whole = latent[overall[side]];
    return own[side] < 0 ? whole : shared * whole + apart * latent[own[side]];
  }

  std::vector<int> overall, own;  // by side; `own` is -1 where it has none
  std::vector<int> owner;         // by lasting score, its player's first period
  int first_own = 0;
  double shared = 1, apart = 0;  // the weights
};

// What the matches say of each side, as exp(shift s - precision s^2 / 2).
struct Sites {
  Vector precision, shift;
};
struct Normals {
  Vector mean, variance;
};

// The exact posterior of the latent scores, given normal sites. Players are
// independent, and each takes time in proportion to their periods.
class Smoother {
 public:
  Smoother(const Sums& sums, const std::vector<Pull>& pulls,
           const Sites& sites);

  // By player, the log of the integral of the prior times the sites.
  Vector evidence();
  // The same, and the posteriors.
  Vector smooth(Normals& sides, Normals& latent);

 private:
  Vector run(Normals* sides, Normals* latent);
  double eliminate(Span periods, Span own, Span sides);
  void substitute(Span periods, Span own, Span sides, Normals& of_sides,
                  Normals& latent);

  const Sums& sums_;
  const std::vector<Pull>& pulls_;
  const Sites& sites_;
  // Of one player. A column per period: its pivot, its tie to the next, its
  // shift, and its ties to the lasting scores.
  Matrix chain_;
  Matrix covariance_;  // of the lasting scores
  Vector means_;
};

}  // namespace pairkern
