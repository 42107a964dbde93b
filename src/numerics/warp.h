// A rising function whose slope is linear within each of some equal pieces, and
// constant beyond them. The pieces are centred on 0, where the function is 0.
#pragma once

#include <algorithm>

#include "numerics/eigen.h"

namespace pairkern {

// A function at one point, with its first two derivatives.
struct Curve {
  double value, slope, bend;
};

template <int kPieces>
class Warp {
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

  // The gradient by the slopes of a sum over points.
  class Gradient {
   public:
    explicit Gradient(const Warp& warp) : warp_(warp) {}

    // Takes the sum's derivatives by the function's value and slope at a point,
    // and returns the function there.
    Curve add(double x, double by_value, double by_slope) {
      const Place place = warp_.locate(x);
      const auto [k, along, beyond] = place;
      const double by_left = by_value * warp_.width_ * along / 2;
      const double by_own = by_left + by_value * beyond + by_slope;
      by_start_[k] += by_value;
      within_[k] += by_left + by_own * (1 - along);
      within_[kPieces + k] += by_own * along;
      return warp_.at(place);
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
    const Warp& warp_;
    Slopes within_ = Slopes::Zero();
    Starts by_start_ = Starts::Zero();
  };

 private:
  struct Place {
    int piece;
    double along;   // from 0 to 1
    double beyond;  // the outer pieces
  };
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
  double left(int k) const { return slopes_[k]; }
  double right(int k) const { return slopes_[kPieces + k]; }

  double width_, per_width_;
  Slopes slopes_ = Slopes::Zero();
  Starts starts_ = Starts::Zero();
};

}  // namespace pairkern
