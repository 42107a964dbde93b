// One player's skill at any time, from the likelihood of each of their periods.
#pragma once

#include "numerics/diffusion.h"

namespace pairkern {

class History {
 public:
  // A column of `likelihoods` for each of the rising `times`, in years.
  History(Flow& flow, const Vector& prior, Vector times,
          const Matrix& likelihoods);

  // From the first of the times on.
  Vector at(double time) const;

 private:
  Flow& flow_;
  Vector times_;
  // Masses given the periods up to each one, and given those from it on.
  Matrix past_, future_;
};

}  // namespace pairkern
