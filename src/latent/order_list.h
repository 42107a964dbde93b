// Finishing orders as they were seen: what all chains share of them.
#pragma once

#include <vector>

#include "inference/graph.h"
#include "inference/pulls.h"
#include "numerics/eigen.h"

namespace pairkern {

// Each side in an order has a seat, and the seats are best first.
struct OrderList {
  OrderList() = default;
  // `all_sizes` and `weights` are by order, and the rest by seat. `values` are
  // the sides' own covariates.
  OrderList(const std::vector<int>& all_sizes, Vector weights,
            std::vector<int> sides, const Vector& places, Matrix values,
            int side_count, const Runtime& runtime);

  int size() const { return static_cast<int>(picks.size()); }
  int seat_count() const { return first_seat.back(); }
  Span seats(int order) const {
    return {first_seat[order], first_seat[order + 1]};
  }

  std::vector<int> first_seat{0};
  std::vector<int> picks;  // by order, those ahead of the last place
  Vector weight;
  std::vector<int> side, order, entrant;  // by seat
  Buckets seats_of;                       // by side
  double usual_size = 0;                  // of the order that a seat is in

  // Seats of one side in orders of one size have the same weights, unless they
  // have covariates. `size` is a position among the distinct sizes.
  struct Entrant {
    int side, size;
  };
  std::vector<Entrant> entrants;
  Matrix covariates;    // by entrant
  Buckets entrants_of;  // by side

  // Seats that share a place other than the last, and so whose order is hidden.
  std::vector<Span> level;
  // The distinct sizes, and by order which it has.
  std::vector<int> sizes, size_of;
  // Two pairs for each seat, which stand in for all the pairs of its order.
  std::vector<Edge> links;

 private:
  void find_entrants(int side_count);
};

}  // namespace pairkern
