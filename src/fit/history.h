// One player's skill at any time, from the likelihood of each of their periods.
#pragma once

#include "fit/drift.h"

namespace pairkern {

class History {
 public:
  // A column of `likelihoods` for each of the rising `times`, in years.
  History(const Diffusion& diffusion, const Drift& drift, const Vector& prior,
          Vector times, const Matrix& likelihoods);

  Vector at(double time) const;

 private:
  const Diffusion& diffusion_;
  Drift drift_;
  Vector times_;
  // Masses given the periods up to each one, and given those from it on.
  Matrix past_, future_;
};

}  // namespace pairkern
