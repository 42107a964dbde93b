// A model is a list of terms, of which the first is the kernel.
#pragma once

#include <memory>
#include <vector>

#include "model/grid_term.h"

namespace pairkern {

class Model {
 public:
  explicit Model(std::vector<Recipe> recipes);

  int size() const { return static_cast<int>(terms_.size()); }
  Term& operator[](int term) const { return *terms_[term]; }
  // Throws if the paper's engine cannot carry it.
  GridTerm& on_grid(int term) const;
  // With the values as they stand.
  Recipe recipe(int term) const;
  // A copy with another kernel.
  Model with_kernel(const Recipe& kernel) const;
  // The positions of the terms that have a part to learn.
  const std::vector<int>& learned() const { return learned_; }
  bool learns_kernel() const { return !recipes_[0].free.empty(); }

  Odds odds(const Fixtures& at) const;
  OddsTables tables(const Vector& skills, const std::set<Setting>& settings,
                    const std::vector<int>& without = {}) const;
  // Of counts on these nodes, as a function of one term.
  Likelihood likelihood(int term, const OutcomeTables& counts,
                        const Vector& nodes) const;

  // Of whichever term has them.
  const Margins* margins() const;
  const Sums* sums() const;
  Vector effects() const;
  Pulls pulls(int variables) const;

  // The learned terms that have errors.
  std::vector<int> with_errors() const;
  // Of the learned terms.
  double penalty() const;
  // The states of some terms, one after another.
  Vector state(const std::vector<int>& terms) const;
  void set_state(const std::vector<int>& terms, const Vector& state);

 private:
  std::vector<Recipe> recipes_;
  std::vector<std::unique_ptr<Term>> terms_;
  std::vector<GridTerm*> on_grid_;  // null for those that are not
  std::vector<int> learned_;
};

// By period, its connected group, given the pairs of sides that met.
std::vector<int> groups_of(const Model& model, int sides,
                           const std::vector<Edge>& pairs,
                           const Runtime& runtime);

}  // namespace pairkern
