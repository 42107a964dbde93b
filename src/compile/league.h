// Matches, gathered into one record for each pair of variables that met.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "inference/graph.h"
#include "model/outcomes/law.h"

namespace pairkern {

// Borrowed columns of a table of matches. Variables count from 1.
struct MatchColumns {
  int count;
  const int* first;
  const int* second;
  const double* result;
  const double* weight;
  const double* side;  // null where it is 0 throughout
  bool split_draws;    // a draw is half a win and half a loss
};

// The outcomes that occurred, in order, and how often.
using Record = std::vector<std::pair<Outcome, double>>;
double games_in(const Record& record);
// To the same record as the other player sees it.
void mirror(Record& record);

// Each edge is turned so that 1-0 and 0-1 are one record, and pairs with equal
// records share it.
struct League {
  League(int variables, const MatchColumns& matches, const Runtime& runtime);

  int variables;
  std::vector<Edge> edges;
  std::vector<int> record_of_edge;
  std::vector<Record> records;
  std::vector<int> edges_with_record;
  std::set<Outcome> outcomes;
  double most_games = 0;  // of any pair
};

}  // namespace pairkern
