#include "latent/frame.h"

#include <algorithm>
#include <cmath>

namespace pairkern {

FrameSums::FrameSums(const Field& field)
    : information_(Eigen::ArrayXd::Zero(field.variables)),
      slopes_(information_),
      squares_(information_) {}

// Lasting scores get no trust: they are small additions to a player's own.
void FrameSums::add(const Target& target,
                    const std::vector<Curvature>& curvatures) {
  const Field& field = target.field();
  const auto hear = [&](int side, double curvature) {
    for_addends(target.sums(), side, [&](int v, double weight) {
      if (field.path[v] == field.player[v])
        information_[v] += weight * weight * curvature;
    });
  };
  for (std::size_t c = 0; c < field.pairs.size(); ++c) {
    hear(field.pairs[c].first, curvatures[c].first);
    hear(field.pairs[c].second, curvatures[c].second);
  }
  const Spacing& spacing = target.odds().spacing();
  for (int v = 0; v < field.variables; ++v) {
    const double slope = spacing.strength(target.state.scores[v]).slope;
    slopes_[v] += slope;
    squares_[v] += slope * slope;
  }
  ++count_;
}

void FrameSums::add(const FrameSums& other) {
  information_ += other.information_;
  slopes_ += other.slopes_;
  squares_ += other.squares_;
  count_ += other.count_;
}

Frame FrameSums::frame(const Target& target) const {
  return {information_ / count_, slopes_ / count_,
          (squares_ + 1e-3 * squares_.mean() + 1e-12) / count_, target.pulls()};
}

Knots::Knots(const Frame& frame, const std::vector<char>& jumped)
    : before(jumped.size()), along(jumped.size()) {
  // The variance of the drift over a piece, in units of that which its results
  // leave to its level.
  constexpr double kResolved = 25;
  const int count = static_cast<int>(jumped.size());
  const auto follows = [&](int v) {
    return v < count && frame.pulls[v].follows && jumped[v] == 0;
  };
  for (int begin = 0, end = 0; begin < count; begin = end) {
    double information = frame.information[begin];
    double variance = 0;
    for (end = begin + 1; follows(end); ++end) {
      information += frame.information[end];
      variance += std::pow(frame.pulls[end].sd, 2);
      if (information * variance > kResolved) break;
    }
    add(frame, {begin, end});
    if (follows(begin)) join(frame, size() - 2);
  }
}

// The knot has half of the piece's information on either side.
void Knots::add(const Frame& frame, Span piece) {
  const auto within = [&](const Eigen::ArrayXd& values) {
    return values.segment(piece.begin, piece.size());
  };
  const double information = within(frame.information).sum();
  int v = piece.begin;
  for (double left = information / 2;
       v + 1 < piece.end && (left -= frame.information[v]) > 0;)
    ++v;
  std::fill_n(before.begin() + piece.begin, piece.size(), size());
  variable.push_back(v);
  trust.push_back(std::sqrt(information / within(frame.square).mean()));
  norm.push_back(1 + trust.back() * frame.slope[v]);
}

// Between a knot and the next, time is the variance of the drift.
void Knots::join(const Frame& frame, int left) {
  double variance = 0;
  for (int v = variable[left] + 1; v < variable[left + 1]; ++v) {
    before[v] = left;
    along[v] = variance += std::pow(frame.pulls[v].sd, 2);
  }
  variance += std::pow(frame.pulls[variable[left + 1]].sd, 2);
  for (int v = variable[left] + 1; v < variable[left + 1]; ++v)
    along[v] /= variance;
}

}  // namespace pairkern
