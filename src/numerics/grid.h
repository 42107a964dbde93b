// The quadrature nodes of one skill, and interpolation between sets of nodes.
#pragma once

#include <array>
#include <vector>

#include "numerics/eigen.h"

namespace pairkern {

// Where a grid gathers its nodes. They are evenly spaced in
// asinh((angle - centre) / scale), so they still span all of [0, 1]. A scale
// of 0 stands for the plain Chebyshev nodes.
struct Focus {
  double centre = 0;
  double scale = 0;
};

class Grid {
 public:
  Grid(Index size, Focus focus);

  Index size() const { return nodes_.size(); }
  Focus focus() const { return focus_; }
  const Vector& nodes() const { return nodes_; }
  const Vector& angles() const { return angles_; }
  const Vector& weights() const { return weights_; }

  // A position runs from 0 to 1, and node k has position (k + 1/2) / size.
  double angle(double position) const;
  double position(double angle) const;
  // d skill / d position
  double stretch(double position) const;

 private:
  Focus focus_;
  double from_ = 0;
  double span_ = 0;
  Vector angles_, nodes_, weights_;
};

// Cubic interpolation from the nodes of a grid to some other angles.
class Stencil {
 public:
  static constexpr int kPoints = 4;

  Stencil(const Grid& from, const Vector& angles);
  // From any `from_size` nodes at positions (k + 1/2) / from_size.
  Stencil(Index from_size, const Vector& positions);

  Index size() const { return static_cast<Index>(first_.size()); }
  // Interpolates the columns of m, whose length is a multiple of kBlock: m S'.
  Matrix columns(const Matrix& m) const;
  // The adjoint: adds scale * m S to `to`.
  void spread_columns(const Matrix& m, double scale, Matrix& to) const;
  Vector operator()(const Vector& values) const;
  // S as a matrix.
  Matrix dense() const;

 private:
  Index from_size_;
  std::vector<Index> first_;
  std::vector<std::array<double, kPoints>> weights_;
};

// Shares each of the points `from` between the two nearest of the rising points
// `to`: a to-by-from matrix without negative entries, whose columns sum to 1.
Matrix lumping(const Vector& from, const Vector& to);

}  // namespace pairkern
