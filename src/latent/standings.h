// How each member of a field fares against the whole of it, on neutral ground.
#pragma once

#include "latent/odds.h"

namespace pairkern {

// What stands between the kernel and the chances that are seen.
struct View {
  Vector gaps;  // by member, their offsets; or empty
  // On the kernel's log odds, all equally likely; empty without offsets.
  Vector factors;
  // The deviations of normal noise: in a pair's gap, after the factor, and in
  // the log weight of a draw.
  double before, after, tie;
  Vector styles;  // by plane and member, their positions; or empty
  bool overall;   // whether to average over the contexts of the model's sums
};

class Standings {
 public:
  // `weights` are the members' shares of the field. With `chances`, the means
  // are of the chance of winning a decided game, and otherwise of its log odds.
  Standings(Vector weights, bool chances);

  // From the members' normal scores.
  Vector operator()(CellOdds& odds, const Vector& scores,
                    const View& view) const;

 private:
  // The log odds of each pair of knots.
  Array edges(CellOdds& odds, const Vector& scores, bool overall) const;
  Array differences(const Vector& values) const;
  Array crossed(const Vector& styles) const;
  Vector means(const Array& edges, const Vector& weights) const;
  // Of members at some `places`, where edges_at(knots) gives the log odds.
  template <class Edges>
  Vector among(const Vector& places, const View& view,
               const Edges& edges_at) const;

  Vector weights_;
  bool chances_;
  int knots_;
  CellList pairs_;
};

}  // namespace pairkern
