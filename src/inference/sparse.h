// Normal distributions with sparse precisions, in independent blocks.
#pragma once

#include <vector>

#include "inference/graph.h"
#include "inference/pulls.h"

namespace pairkern {

// Variables take positions, block by block, in an order of elimination that
// adds few ties to those given.
class SparseNormal {
 public:
  SparseNormal() = default;
  // `block` is by variable, and `ties` stay within blocks.
  SparseNormal(const std::vector<int>& block, const std::vector<Edge>& ties,
               const Runtime& runtime);

  int blocks() const { return static_cast<int>(first_position_.size()) - 1; }
  Span positions(int block) const {
    return {first_position_[block], first_position_[block + 1]};
  }
  int position(int variable) const { return position_[variable]; }
  int variable(int position) const { return variable_[position]; }
  // In `matrix`, for one position twice, or for two that are tied.
  int entry(int a, int b) const;
  int diagonal(int position) const { return first_entry_[position]; }

  // These three go in turn. The first makes room for a precision and a shift.
  void clear(int block);
  // Adds to `logs`, by position, the log of the integral. NaN if there is none.
  void eliminate(int block, double* logs);
  // Leaves the covariances in `matrix`, and the means in `vector`.
  void substitute(int block);

  std::vector<double> matrix, vector;

 private:
  // Calls visit(entry c, the entry for the rows of a and c) from c = a on.
  template <class Visit>
  void for_pairs(int a, int end, const Visit& visit) const;

  std::vector<int> first_position_{0}, position_, variable_;
  // A column for each position: itself, and then the later ones tied to it.
  std::vector<int> first_entry_{0}, row_;
  std::vector<double> column_;
};

}  // namespace pairkern
