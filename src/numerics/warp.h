// A rising function whose slope is linear within each of some equal pieces, and
// constant beyond them. The pieces are centred on 0, where the function is 0.
#pragma once

#include <algorithm>
#include <cmath>

#include "numerics/eigen.h"

namespace pairkern {

// A function at one point, with its first two derivatives.
struct Curve {
  double value, slope, bend;
};

template <int kPieces>
class Warp {
  struct Place {
    int piece;
    double along;   // from 0 to 1
    double beyond;  // the outer pieces
  };
  // The nearer end of a point's `own` piece, counting one more beyond each of
  // the outer ones. Smoothing reaches over it by this `depth`, in widths.
  struct Corner {
    // What the change in rise there adds, to the value in units of the width.
    double in_value() const { return depth * depth * depth / 6; }
    double in_slope() const { return side * depth * depth / 2; }
    int own, side;
    double depth;
  };

 public:
  // At the left end of each piece, and then at the right end of each.
  using Slopes = Eigen::Array<double, 2 * kPieces, 1>;
  using Starts = Eigen::Array<double, kPieces, 1>;

  explicit Warp(double width) : width_(width), per_width_(1 / width) {}

  double border(int k) const { return width_ * (k - kPieces / 2.0); }
  const Slopes& slopes() const { return slopes_; }

  void set_slopes(const Slopes& slopes) {
    slopes_ = slopes;
    starts_[0] = 0;
    for (int k = 0; k + 1 < kPieces; ++k)
      starts_[k + 1] = starts_[k] + width_ * (left(k) + right(k)) / 2;
    starts_ -= double{starts_[kPieces / 2]};
  }

  Curve operator()(double x) const { return at(locate(x)); }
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
    const Place place = locate(x);
    return at(place, corner(place));
  }

  // The gradient by the slopes of a sum over points.
  class Gradient {
   public:
    explicit Gradient(const Warp& warp) : warp_(warp) {}

    // Takes the sum's derivative by the function's value at a point, and
    // returns the function there.
    Curve add(double x, double by_value) {
      const Place place = warp_.locate(x);
      add(place, by_value, 0);
      return warp_.at(place);
    }
    // The same for the smoothed function, and its slope too.
    Curve add_smoothed(double x, double by_value, double by_slope) {
      const Place place = warp_.locate(x);
      const Corner corner = warp_.corner(place);
      add(place, by_value, by_slope);
      const double by_change = by_value * warp_.width_ * corner.in_value() +
                               by_slope * corner.in_slope();
      add_rise(corner.own, by_value * warp_.width_ / 24 - by_change);
      add_rise(corner.own + corner.side, by_change);
      return warp_.at(place, corner);
    }
    Slopes by_slopes() const {
      Slopes total = within_;
      double below = 0;
      for (int k = 0; k < kPieces; ++k) {
        below += by_start_[k];
        const double by_area = (k < kPieces / 2 ? 0 : by_start_.sum()) - below;
        total[k] += by_area * warp_.width_ / 2;
        total[kPieces + k] += by_area * warp_.width_ / 2;
      }
      return total;
    }

   private:
    void add(Place place, double by_value, double by_slope) {
      const auto [k, along, beyond] = place;
      const double by_left = by_value * warp_.width_ * along / 2;
      const double by_own = by_left + by_value * beyond + by_slope;
      by_start_[k] += by_value;
      within_[k] += by_left + by_own * (1 - along);
      within_[kPieces + k] += by_own * along;
    }
    void add_rise(int k, double by) {
      if (k < 0 || k >= kPieces) return;
      within_[k] -= by;
      within_[kPieces + k] += by;
    }

    const Warp& warp_;
    Slopes within_ = Slopes::Zero();
    Starts by_start_ = Starts::Zero();
  };

 private:
  Place locate(double x) const {
    const double at = x * per_width_ + kPieces / 2.0;
    const double inside = at > 0 ? std::min<double>(at, kPieces) : 0;
    const int k = std::min(static_cast<int>(inside), kPieces - 1);
    return {k, inside - k, (at - inside) * width_};
  }
  Curve at(Place place) const {
    const auto [k, along, beyond] = place;
    const double rise = right(k) - left(k);
    const double slope = left(k) + rise * along;
    return {
        starts_[k] + width_ * along * (left(k) + slope) / 2 + beyond * slope,
        slope, beyond == 0 ? rise * per_width_ : 0};
  }
  Corner corner(Place place) const {
    const auto [k, along, beyond] = place;
    if (beyond == 0) return {k, along < 0.5 ? -1 : 1, std::abs(along - 0.5)};
    const int out = beyond < 0 ? -1 : 1;
    return {k + out, -out, std::max(0.0, 0.5 - std::abs(beyond) * per_width_)};
  }
  Curve at(Place place, Corner corner) const {
    const Curve plain = at(place);
    const double own = rise(corner.own);
    const double change = rise(corner.own + corner.side) - own;
    return {plain.value + width_ * (own / 24 + change * corner.in_value()),
            plain.slope + change * corner.in_slope(),
            (own + change * corner.depth) * per_width_};
  }
  double rise(int k) const {
    return k < 0 || k >= kPieces ? 0 : right(k) - left(k);
  }
  double left(int k) const { return slopes_[k]; }
  double right(int k) const { return slopes_[kPieces + k]; }

  double width_, per_width_;
  Slopes slopes_ = Slopes::Zero();
  Starts starts_ = Starts::Zero();
};

}  // namespace pairkern
