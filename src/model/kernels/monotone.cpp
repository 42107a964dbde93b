#include "model/kernels/monotone.h"

#include <algorithm>
#include <cmath>

namespace pairkern {
namespace {

double seventh(double x) { return x * x * x * x * x * x * x; }

}  // namespace

Triangle::Triangle(Index nodes) : nodes_(nodes) {
  // By distance from the diagonal, then by column.
  const auto at = [&](Index gap, Index k) -> Index {
    return gap < 1 ? -1 : (gap - 1) * nodes - gap * (gap - 1) / 2 + k;
  };
  for (Index gap = 1; gap < nodes; ++gap) {
    for (Index k = 0; k + gap < nodes; ++k) {
      cells_.push_back(
          {k + gap,
           k,
           {at(gap - 1, k), at(gap - 1, k + 1), at(gap - 2, k + 1)}});
    }
  }
}

Matrix Triangle::antisymmetric(const Vector& entries) const {
  Matrix m = Matrix::Zero(nodes_, nodes_);
  for (Index i = 0; i < size(); ++i) {
    m(cells_[i].row, cells_[i].column) = entries[i];
    m(cells_[i].column, cells_[i].row) = -entries[i];
  }
  return m;
}

Vector Triangle::entries(const Matrix& m) const {
  Vector entries(size());
  for (Index i = 0; i < size(); ++i) {
    entries[i] = m(cells_[i].row, cells_[i].column);
  }
  return entries;
}

// Where f breaks other bounds, the sum under the root may fall towards 0 or
// below. It is then held at half of its largest term, which no monotone f
// meets.
Triangle::Slack Triangle::slack(const Vector& f, Index cell) const {
  std::array<double, 3> inner{};
  for (int j = 0; j < 3; ++j) {
    const Index i = cells_[cell].inner[j];
    inner[j] = i < 0 ? 0 : std::max(f[i], 0.0);
  }
  const int larger = inner[0] >= inner[1] ? 0 : 1;
  const double top = inner[larger];
  Slack slack{f[cell], {0, 0, 0}};
  if (top < 1e-12) return slack;
  constexpr std::array<double, 3> kSign{1, 1, -1};
  double sum = 0;
  for (int j = 0; j < 3; ++j) {
    sum += kSign[j] * seventh(inner[j] / top) * inner[j] / top;
  }
  const double root = std::sqrt(std::sqrt(std::sqrt(std::max(sum, 0.5))));
  slack.value -= top * root;
  if (sum < 0.5) {
    slack.by[larger] = -root;
    return slack;
  }
  for (int j = 0; j < 3; ++j) {
    slack.by[j] = -kSign[j] * seventh(inner[j] / (top * root));
  }
  return slack;
}

void Triangle::make_monotone(Vector& f) const {
  for (Index i = 0; i < size(); ++i) f[i] -= std::min(slack(f, i).value, 0.0);
}

}  // namespace pairkern
