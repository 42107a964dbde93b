// The expected log likelihood of outcome counts on a table of skills, as a
// function of what one term adds to the odds of the others.
#pragma once

#include <functional>

#include "model/outcomes/law.h"

namespace pairkern {

class Likelihood {
 public:
  Likelihood(const OutcomeTables& counts, Vector nodes, OddsTables others);

  const Vector& nodes() const { return nodes_; }
  double matches() const { return matches_; }

  // In each setting, adds own(setting) to one part of the odds, and shows
  // `visit` the derivatives. Returns the value.
  double differentiate(
      Array Odds::*part, const std::function<Matrix(Setting)>& own,
      const std::function<void(Setting, const Slope&)>& visit) const;
  // The same for any change to the odds, which `visit` is shown too.
  double vary(Array Odds::*part,
              const std::function<void(Setting, Odds&)>& change,
              const std::function<void(Setting, const Odds&, const Slope&)>&
                  visit) const;
  // Of log odds that are the same in every setting.
  Slope of_kernel(const Matrix& kernel) const;

  // The wins of known level, gathered on evenly spaced log odds of the winner:
  // a row for each of those, and a column for each level.
  struct Wins {
    Array odds, counts;
  };
  Wins wins_by_level(int levels) const;

  // The same counts on Chebyshev nodes, with their first three moments kept.
  Likelihood coarsened(Index size) const;

 private:
  std::map<Setting, Counts> counts_;
  OddsTables others_;
  Vector nodes_;
  double matches_ = 0;
};

}  // namespace pairkern
