// A positive definite matrix whose entries all lie near the diagonal.
#pragma once

#include "numerics/eigen.h"

namespace pairkern {

class Banded {
 public:
  Banded() = default;
  // Entries lie up to `reach` places from the diagonal.
  Banded(Index size, Index reach) : band_(Matrix::Zero(reach + 1, size)) {}

  // On or below the diagonal.
  double& operator()(Index row, Index column) {
    return band_(row - column, column);
  }
  // In place, as L D L'. False if it is not positive definite.
  bool factorise();
  Vector solve(Vector right) const;

 private:
  Index below(Index column) const;

  Matrix band_;  // each column from its diagonal down
};

}  // namespace pairkern
