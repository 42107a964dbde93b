#include "latent/order_list.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "numerics/random.h"

namespace pairkern {
namespace {

// Round a ring in random order, so that over many orders any two places are
// linked as often.
void add_links(Span seats, Random& random, std::vector<Edge>& links) {
  std::vector<int> ring(seats.size());
  std::iota(ring.begin(), ring.end(), seats.begin);
  random.shuffle(ring.data(), seats.size());
  for (int k = 0; k < seats.size(); ++k) {
    for (const int step : {1, std::min(2, seats.size() - 1)})
      links.push_back({ring[k], ring[(k + step) % seats.size()]});
  }
}

}  // namespace

OrderList::OrderList(const std::vector<int>& all_sizes, Vector weights,
                     std::vector<int> sides, const Vector& places,
                     Matrix values, int side_count, const Runtime& runtime)
    : weight(std::move(weights)),
      side(std::move(sides)),
      covariates(std::move(values)),
      sizes(all_sizes) {
  std::sort(sizes.begin(), sizes.end());
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  Random random(0, 0);
  for (const int count : all_sizes) {
    runtime.poll_at(size());
    const Span own{seat_count(), seat_count() + count};
    int begin = own.begin;
    for (int seat = begin + 1; seat < own.end; ++seat) {
      if (places[seat] == places[begin]) continue;
      if (seat - begin > 1) level.push_back({begin, seat});
      begin = seat;
    }
    order.resize(own.end, size());
    first_seat.push_back(own.end);
    picks.push_back(begin - own.begin);
    size_of.push_back(static_cast<int>(
        std::lower_bound(sizes.begin(), sizes.end(), count) - sizes.begin()));
    usual_size += 1.0 * count * count / static_cast<double>(side.size());
    add_links(own, random, links);
  }
  seats_of = bucket(
      seat_count(), side_count, [&](int seat) { return side[seat]; }, runtime);
  find_entrants(side_count);
  entrants_of = bucket(
      static_cast<int>(entrants.size()), side_count,
      [&](int e) { return entrants[e].side; }, runtime);
}

void OrderList::find_entrants(int side_count) {
  entrant.resize(side.size());
  if (covariates.size() > 0) {
    std::iota(entrant.begin(), entrant.end(), 0);
    for (const int seat : entrant)
      entrants.push_back({side[seat], size_of[order[seat]]});
    return;
  }
  std::vector<int> latest(sizes.size(), -1);  // by size
  for (int s = 0; s < side_count; ++s) {
    for (int at = seats_of.starts[s]; at < seats_of.starts[s + 1]; ++at) {
      const int size = size_of[order[seats_of.items[at]]];
      if (latest[size] < 0 || entrants[latest[size]].side != s) {
        latest[size] = static_cast<int>(entrants.size());
        entrants.push_back({s, size});
      }
      entrant[seats_of.items[at]] = latest[size];
    }
  }
}

}  // namespace pairkern
