#include "numerics/banded.h"

#include <algorithm>

namespace pairkern {

Index Banded::below(Index column) const {
  return std::min(band_.rows(), band_.cols() - column) - 1;
}

bool Banded::factorise() {
  for (Index j = 0; j < band_.cols(); ++j) {
    if (!(band_(0, j) > 0)) return false;
    const double inverse = band_(0, j) = 1 / band_(0, j);
    Index count = below(j);
    while (count > 0 && band_(count, j) == 0) --count;
    for (Index k = 1; k <= count; ++k) {
      const double ratio = inverse * band_(k, j);
      band_.col(j + k).head(count + 1 - k) -=
          ratio * band_.col(j).segment(k, count + 1 - k);
      band_(k, j) = ratio;
    }
  }
  return true;
}

Vector Banded::solve(Vector right) const {
  for (Index j = 0; j < right.size(); ++j)
    right.segment(j + 1, below(j)) -=
        right[j] * band_.col(j).segment(1, below(j));
  for (Index j = right.size() - 1; j >= 0; --j) {
    right[j] =
        right[j] * band_(0, j) -
        right.segment(j + 1, below(j)).dot(band_.col(j).segment(1, below(j)));
  }
  return right;
}

}  // namespace pairkern
