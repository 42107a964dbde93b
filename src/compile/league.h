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
  bool split_draws;  // a draw is half a win and half a loss
  // Each of these is null, or empty, where it is 0 throughout.
  const double* side;
  const int* format;
  const int* level;
  const int* labels;   // equal where the same offsets bear on a pair alike
  const int* ordered;  // 1 where an order tells who won, if anyone did
  Eigen::Map<const Matrix> covariates;
};

// The outcomes that occurred, in order, and how often.
using Record = std::vector<std::pair<Outcome, double>>;
double games_in(const Record& record);
// To the same record as the other player sees it.
void mirror(Record& record);

// Each edge is turned so that 1-0 and 0-1 are one record, and pairs with equal
// records share it.
struct League {
  // `effects` are those of the covariates.
  League(int variables, const MatchColumns& matches, const Vector& effects,
         const Runtime& runtime);

  // Sorts the matches into records anew if the effects have changed, and says
  // whether it did. The edges stay as they are.
  bool refile(const Vector& effects, const Runtime& runtime);
  // A match as the first variable of an edge sees it.
  void add_match(int row, int variable, Record& record) const;

  int variables;
  MatchColumns matches;
  std::vector<Edge> edges;
  std::vector<int> record_of_edge;
  std::vector<Record> records;
  std::vector<int> edges_with_record;
  std::set<Outcome> outcomes;
  double most_games = 0;           // of any pair
  std::vector<int> edge_of_match;  // only with covariates; -1 for weight 0

 private:
  void file(const Runtime& runtime);

  Vector effects_;
  std::vector<float> shifts_;
};

}  // namespace pairkern
