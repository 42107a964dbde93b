// How each member of a field fares against the whole of it, on neutral ground.
#pragma once

#include "latent/odds.h"

namespace pairkern {

class Standings {
 public:
  // `weights` are the members' shares of the field. With `chances`, the means
  // are of the chance of winning a decided game, and otherwise of its log odds.
  Standings(Vector weights, bool chances);

  // From the members' normal scores.
  Vector operator()(CellOdds& odds, const Vector& scores) const;

 private:
  Vector at_knots(CellOdds& odds, const Vector& scores,
                  const Vector& weights) const;

  Vector weights_;
  bool chances_;
  int knots_;
  CellList pairs_;
};

}  // namespace pairkern
