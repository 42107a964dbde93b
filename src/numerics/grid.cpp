#include "numerics/grid.h"

#include <algorithm>
#include <cmath>

#include "numerics/chebyshev.h"
#include "numerics/loops.h"

namespace pairkern {

Grid::Grid(Index size, Focus focus)
    : focus_(focus),
      angles_(size),
      nodes_(size),
      weights_(fejer_weights(size)) {
  if (focus.scale > 0) {
    from_ = std::asinh(-focus.centre / focus.scale);
    span_ = std::asinh((1 - focus.centre) / focus.scale) - from_;
  }
  for (Index k = 0; k < size; ++k) {
    const double at =
        (static_cast<double>(k) + 0.5) / static_cast<double>(size);
    angles_[k] = angle(at);
    nodes_[k] = skill_at(angles_[k]);
    // Fejer's rule after a change of variables.
    weights_[k] *= stretch(at) / (0.5 * kPi * std::sin(kPi * at));
  }
}

double Grid::angle(double position) const {
  if (focus_.scale == 0) return position;
  return focus_.centre + focus_.scale * std::sinh(from_ + span_ * position);
}

double Grid::position(double angle) const {
  if (focus_.scale == 0) return angle;
  return (std::asinh((angle - focus_.centre) / focus_.scale) - from_) / span_;
}

double Grid::stretch(double position) const {
  const double by_angle = 0.5 * kPi * std::sin(kPi * angle(position));
  if (focus_.scale == 0) return by_angle;
  return by_angle * focus_.scale * span_ * std::cosh(from_ + span_ * position);
}

Stencil::Stencil(const Grid& from, const Vector& angles)
    : Stencil(from.size(), angles.unaryExpr([&](double angle) {
        return from.position(angle);
      })) {}

Stencil::Stencil(Index from_size, const Vector& positions)
    : from_size_(from_size) {
  const auto size = static_cast<double>(from_size_);
  first_.reserve(positions.size());
  weights_.reserve(positions.size());
  for (Index i = 0; i < positions.size(); ++i) {
    const double at = positions[i] * size - 0.5;
    const double first = std::clamp(std::floor(at) - 1, 0.0, size - kPoints);
    const double t = at - first;
    first_.push_back(static_cast<Index>(first));
    weights_.push_back({(1 - t) * (2 - t) * (3 - t) / 6,
                        t * (2 - t) * (3 - t) / 2, t * (t - 1) * (3 - t) / 2,
                        t * (t - 1) * (t - 2) / 6});
  }
}

Matrix Stencil::columns(const Matrix& m) const {
  Matrix result(m.rows(), size());
  for (Index i = 0; i < size(); ++i) {
    const auto& w = weights_[i];
    loops<double>().multiply({w.data(), 0, 1, &m(0, first_[i]), m.rows(),
                              &result(0, i), 0, 1, kPoints,
                              static_cast<int>(m.rows()), Store::kSet});
  }
  return result;
}

void Stencil::spread_columns(const Matrix& m, double scale, Matrix& to) const {
  for (Index i = 0; i < size(); ++i) {
    std::array<double, kPoints> w = weights_[i];
    for (double& weight : w) weight *= scale;
    loops<double>().multiply({w.data(), 1, 0, &m(0, i), 0, &to(0, first_[i]),
                              m.rows(), kPoints, 1, static_cast<int>(m.rows()),
                              Store::kAdd});
  }
}

Vector Stencil::operator()(const Vector& values) const {
  Vector result = Vector::Zero(size());
  for (Index i = 0; i < size(); ++i) {
    for (int p = 0; p < kPoints; ++p) {
      result[i] += weights_[i][p] * values[first_[i] + p];
    }
  }
  return result;
}

Matrix Stencil::dense() const {
  Matrix matrix = Matrix::Zero(size(), from_size_);
  for (Index i = 0; i < size(); ++i) {
    for (int p = 0; p < kPoints; ++p) matrix(i, first_[i] + p) = weights_[i][p];
  }
  return matrix;
}

Matrix lumping(const Vector& from, const Vector& to) {
  Matrix shares = Matrix::Zero(to.size(), from.size());
  const double* points = to.data();
  for (Index i = 0; i < from.size(); ++i) {
    const Index k =
        std::upper_bound(points + 1, points + to.size() - 1, from[i]) - points;
    shares(k, i) =
        std::clamp((from[i] - to[k - 1]) / (to[k] - to[k - 1]), 0.0, 1.0);
    shares(k - 1, i) = 1 - shares(k, i);
  }
  return shares;
}

}  // namespace pairkern
