// The likelihood of finishing orders, for one chain; see outcomes/places.h.
// Entrants who share a place are in an order that is hidden, and that the chain
// draws along with all else.
#pragma once

#include <vector>

#include "latent/order_list.h"
#include "latent/results.h"
#include "model/outcomes/places.h"
#include "numerics/random.h"

namespace pairkern {

class Orders {
 public:
  Orders(const OrderList& list, const CellOdds& odds);

  // The first must follow any change in the parameters.
  void place(const Placed& sides);
  void place(int side, const Placed& sides);

  // The log likelihood of all, and of those that a side is in.
  double value() const;
  double value(int side) const;
  // Adds to the slopes by the sides' strengths and to the `gradient`. Returns
  // the value only if that is asked for.
  double differentiate(bool valued, Vector& by_side, Vector& gradient,
                       Residuals* residuals);
  // By link.
  void add_curvatures(const Placed& sides, std::vector<Curvature>& to) const;

  // Draws the hidden orders anew.
  void shuffle(Random& random);
  // What summing over them would add to value(), by simulation.
  double hidden_gain(Random& random);

  // Sets the `chances` of an order's seats of being picked first.
  void first_chances(int order, double* chances) const;
  // Sets the `places` of an order's seats, from 1, in a replay. Unless it is
  // negative, the seat of the `winner` is given.
  void play(int order, int winner, Random& random, double* places) const;

 private:
  // Bands are worked through so many at a time.
  static constexpr int kLanes = 4;
  using Lanes = Eigen::Array<double, kLanes, 1>;

  const Bands& bands(int order) const { return bands_[list_.size_of[order]]; }
  // Calls visit(band, picks) for each such run of bands, with its first band
  // and those of an order's seen picks that it holds.
  template <class Visit>
  void for_lanes(int order, const Visit& visit) const;
  void take_strength(int side, const Placed& sides);
  // Sets an entrant's value, and the logarithms of its weights.
  void weigh(int entrant);
  // By band, the sum of the weights of those who now stand in some seats.
  Eigen::ArrayXd total(Span seats) const;
  double log_chance(int order) const;
  // That of the picks of a run, with these weights `behind` it.
  double log_chance(Span run, Eigen::ArrayXd behind) const;
  // Calls visit(run, behind) for each run of level seats.
  template <class Visit>
  void for_runs(const Visit& visit) const;
  void add_missed(int order);
  // It must follow any change in who stands where.
  void count_taken();
  // By seat, Fisher's information about its value.
  std::vector<double> information() const;

  const OrderList& list_;
  const CellOdds& odds_;
  int places_term_ = -1, effects_term_ = -1;
  std::vector<Bands> bands_;   // by size
  std::vector<int> standing_;  // by seat, the entrant who is now there
  Vector strengths_, rates_;   // by side; and their slopes by those of `Placed`
  Vector shifts_, values_;     // by entrant
  // By band and entrant. `missed_` sums the inverse totals of the picks that
  // they were up for, and `taken_` counts those that they won.
  Array weights_, missed_, taken_;
  Array sums_;  // room for one order
};

}  // namespace pairkern
