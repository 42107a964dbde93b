// Matches, gathered into one record for each pair of variables that met.
#pragma once

#include <array>
#include <vector>

#include "inference/graph.h"
#include "kernels/outcomes.h"

namespace pairkern {

// Borrowed columns of a table of matches. Variables count from 1.
struct MatchColumns {
  int count;
  const int* first;
  const int* second;
  const double* result;
  const double* weight;
  const double* advantage;  // null where no side has one
  bool split_draws;         // a draw is half a win and half a loss
};

// How often each outcome occurred.
using Record = std::array<double, kOutcomes>;
double games_in(const Record& record);
// The same record, seen by the other player.
Record mirrored(const Record& record);
Venue venue_of(double advantage);

// Each edge is turned so that 1-0 and 0-1 are one record, and pairs with equal
// records share it.
struct League {
  League(int variables, const MatchColumns& matches, const Runtime& runtime);

  int variables;
  std::vector<Edge> edges;
  std::vector<int> record_of_edge;
  std::vector<Record> records;
  std::vector<int> edges_with_record;
  std::array<bool, kOutcomes> occurs{};
};

}  // namespace pairkern
