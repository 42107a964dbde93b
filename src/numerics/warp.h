// A rising function whose slope is linear within each of some equal pieces, and
// constant beyond them. The pieces are centred on 0, where the function is 0.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "numerics/eigen.h"

namespace pairkern {

// A function at one point, with its first two derivatives.
struct Curve {
  double value, slope, bend;
};

template <int kPieces>
class Warp {
  // What lies beyond is a further piece on each side.
  using ByPiece = std::array<Curve, kPieces + 2>;

  // Smoothing at a point reaches over the nearer end of its piece, into the one
  // on that `side`. The rest is what a unit of change in the bend there adds.
  struct Corner {
    int side;
    Curve added;
  };

 public:
  // At the left end of each piece, and then at the right end of each.
  using Slopes = Eigen::Array<double, 2 * kPieces, 1>;

  explicit Warp(double width) : width_(width), per_width_(1 / width) {
    for (int p = 0; p < kPieces + 2; ++p)
      origins_[p] = border(std::max(p - 1, 0));
  }

  double border(int k) const { return width_ * (k - kPieces / 2.0); }
  const Slopes& slopes() const { return slopes_; }

  void set_slopes(const Slopes& slopes) {
    slopes_ = slopes;
    const auto area = [&](int k) {
      return width_ * (slopes[k] + slopes[kPieces + k]) / 2;
    };
    double value = 0;
    for (int k = 0; k < kPieces / 2; ++k) value -= area(k);
    starts_.front() = {value, slopes[0], 0};
    for (int k = 0; k < kPieces; value += area(k++)) {
      starts_[k + 1] = {value, slopes[k],
                        (slopes[kPieces + k] - slopes[k]) * per_width_};
    }
    starts_.back() = {value, slopes[2 * kPieces - 1], 0};
  }

  Curve operator()(double x) const { return at(piece_of(x), x); }
  // In place, with the slopes.
  void apply(double* points, double* slopes, Index count) const {
    const Warp own = *this;  // a copy that no store can alias
    for (Index i = 0; i < count; ++i) {
      const Curve curve = own(points[i]);
      points[i] = curve.value;
      slopes[i] = curve.slope;
    }
  }

  // Its mean over the width of a piece, whose bend has no steps.
  Curve smoothed(double x) const {
    const int p = piece_of(x);
    return at(p, x, corner(p, x));
  }

  // Derivatives by what is added to all the points, and by the logarithm of a
  // factor on them, which is one on the slopes there too.
  struct Moved {
    double by_shift = 0, by_stretch = 0;
  };

  // The gradient by the slopes of a sum over points.
  class Gradient {
   public:
    explicit Gradient(const Warp& warp) : warp_(warp) {}

    // Takes the sum's derivatives by the function's values at some points.
    // Those of a path come in runs within one piece.
    Moved add(const Eigen::ArrayXd& points, const double* by_values) {
      Moved moved;
      for (Index i = 0; i < points.size();) {
        const int p = warp_.piece_of(points[i]);
        const double origin = warp_.origins_[p];
        const double end = p > kPieces ? HUGE_VAL : warp_.border(p);
        const double begin = p > 0 ? origin : -HUGE_VAL;
        Curve run{0, 0, 0};
        do {
          const double along = points[i] - origin;
          run = {run.value + by_values[i], run.slope + by_values[i] * along,
                 run.bend + by_values[i] * along * along};
        } while (++i < points.size() && points[i] >= begin && points[i] < end);
        add(p, {run.value, run.slope, run.bend / 2});
        const auto& [value, slope, bend] = warp_.starts_[p];
        const double by = slope * run.value + bend * run.slope;
        moved.by_shift += by;
        moved.by_stretch += origin * by + slope * run.slope + bend * run.bend;
      }
      return moved;
    }
    // The same for the smoothed function, and its slopes too.
    Moved add_smoothed(const Eigen::ArrayXd& points, const double* by_values,
                       const double* by_slopes) {
      Moved moved;
      for (Index i = 0; i < points.size(); ++i) {
        const double x = points[i];
        const double by_value = by_values[i];
        const double by_slope = by_slopes[i];
        const int p = warp_.piece_of(x);
        const double along = x - warp_.origins_[p];
        const Corner corner = warp_.corner(p, x);
        const double by_change =
            by_value * corner.added.value + by_slope * corner.added.slope;
        add(p, {by_value, by_value * along + by_slope,
                by_value * (along * along / 2 + warp_.blur()) +
                    by_slope * along - by_change});
        by_starts_[p + corner.side].bend += by_change;
        const Curve curve = warp_.at(p, x, corner);
        const double by = by_value * curve.slope + by_slope * curve.bend;
        moved.by_shift += by;
        moved.by_stretch += by * x + by_slope * curve.slope;
      }
      return moved;
    }

    Slopes by_slopes() const {
      double all = 0;
      for (const Curve& by : by_starts_) all += by.value;
      Slopes total;
      double below = by_starts_.front().value;
      for (int k = 0; k < kPieces; ++k) {
        const Curve& by = by_starts_[k + 1];
        below += by.value;
        const double by_area = (k < kPieces / 2 ? 0 : all) - below;
        const double by_each = by_area * warp_.width_ / 2;
        total[k] = by_each + by.slope - by.bend * warp_.per_width_;
        total[kPieces + k] = by_each + by.bend * warp_.per_width_;
      }
      total[0] += by_starts_.front().slope;
      total[2 * kPieces - 1] += by_starts_.back().slope;
      return total;
    }

   private:
    void add(int p, Curve by) {
      Curve& sum = by_starts_[p];
      sum = {sum.value + by.value, sum.slope + by.slope, sum.bend + by.bend};
    }

    const Warp& warp_;
    ByPiece by_starts_{};
  };

 private:
  int piece_of(double x) const {
    const double at = x * per_width_ + (kPieces / 2.0 + 1);
    return static_cast<int>(std::min(std::max(0.0, at), kPieces + 1.0));
  }
  Curve at(int p, double x) const {
    const Curve& start = starts_[p];
    const double along = x - origins_[p];
    const double rise = along * start.bend;
    return {start.value + along * (start.slope + rise / 2), start.slope + rise,
            start.bend};
  }
  Corner corner(int p, double x) const {
    const double along = x - origins_[p];
    const bool rightward = p == 0 || (p <= kPieces && along > width_ / 2);
    const double away = rightward ? border(p) - x : along;
    const double depth = std::max(0.0, width_ / 2 - away);
    const int side = rightward ? 1 : -1;
    const double bend = depth * per_width_;
    const double slope = bend * depth / 2;
    return {side, {slope * depth * (1.0 / 3), side * slope, bend}};
  }
  // What smoothing adds to the value, for each unit of bend.
  double blur() const { return width_ * width_ * (1.0 / 24); }
  Curve at(int p, double x, const Corner& corner) const {
    const auto [value, slope, bend] = at(p, x);
    const double change = starts_[p + corner.side].bend - bend;
    return {value + blur() * bend + change * corner.added.value,
            slope + change * corner.added.slope,
            bend + change * corner.added.bend};
  }

  double width_, per_width_;
  Slopes slopes_ = Slopes::Zero();
  // By piece, the end at which it starts, and the function there.
  std::array<double, kPieces + 2> origins_{};
  ByPiece starts_{};
};

}  // namespace pairkern
