#include "latent/chart.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"

namespace pairkern {
namespace {

double mean_of(const Vector& values, Span path) {
  return path.size() == 1 ? values[path.begin]
                          : values.segment(path.begin, path.size()).mean();
}

}  // namespace

FrameSums::FrameSums(const Field& field)
    : information_(Eigen::ArrayXd::Zero(field.path_count())),
      slopes_(information_),
      squares_(information_) {}

// Lasting scores get no trust: they are small additions to a player's own.
void FrameSums::add(const Target& target,
                    const std::vector<Curvature>& curvatures) {
  const Field& field = target.field();
  const auto hear = [&](int side, double curvature) {
    for_addends(target.sums(), side, [&](int v, double weight) {
      if (field.path[v] == field.player[v])
        information_[field.path[v]] += weight * weight * curvature;
    });
  };
  for (std::size_t c = 0; c < field.pairs.size(); ++c) {
    hear(field.pairs[c].first, curvatures[c].first);
    hear(field.pairs[c].second, curvatures[c].second);
  }
  const Spacing& spacing = target.odds().spacing();
  for (int p = 0; p < field.path_count(); ++p) {
    const double level = mean_of(target.state.scores, field.paths[p]);
    const double slope = spacing.strength(level).slope;
    slopes_[p] += slope;
    squares_[p] += slope * slope;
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
  const Eigen::ArrayXd trust =
      (information_ / (squares_ + 1e-3 * squares_.mean() + 1e-12)).sqrt();
  return {trust, 1 + trust * slopes_ / count_, target.pulls()};
}

Curve Chart::guide(int path, double level) const {
  const double trust = frame_.trust[path];
  const Curve curve = target_.odds().spacing().strength(level);
  return {level + trust * curve.value, 1 + trust * curve.slope,
          trust * curve.bend};
}

Vector Chart::locate() {
  const Field& field = target_.field();
  const State& state = target_.state;
  Vector point(field.variables + state.parameters.size());
  point << state.scores, state.parameters;
  for (int v = 1; v < field.variables; ++v) {
    const Pull& pull = target_.pull(v);
    if (!pull.follows) continue;
    const double noise =
        (state.scores[v] - pull.keep * state.scores[v - 1]) / pull.sd;
    point[v] = frame_.pulls[v].keep * point[v - 1] + frame_.pulls[v].sd * noise;
  }
  for (auto* own : {&levels_, &rises_, &bends_, &by_value_, &by_slope_})
    own->resize(field.path_count());
  for (int p = 0; p < field.path_count(); ++p) {
    const Span path = field.paths[p];
    levels_[p] = mean_of(point, path);
    const Curve curve = guide(p, levels_[p]);
    rises_[p] = curve.slope;
    point.segment(path.begin, path.size()).array() +=
        curve.value / frame_.norm[p] - levels_[p];
  }
  return point;
}

// Newton's method, from the last levels. The slope is at least 1, which
// brackets the root.
void Chart::find_levels(const Vector& point) {
  const Field& field = target_.field();
  walk_ = point.head(field.variables);
  for (int p = 0; p < field.path_count(); ++p) {
    const Span path = field.paths[p];
    const double mean = mean_of(point, path);
    double level = std::isfinite(levels_[p]) ? levels_[p] : 0;
    double low = -HUGE_VAL;
    double high = HUGE_VAL;
    for (int round = 0; round < 100; ++round) {
      const Curve curve = guide(p, level);
      const double excess = curve.value - mean * frame_.norm[p];
      const double step = -excess / curve.slope;
      rises_[p] = curve.slope + step * curve.bend;
      bends_[p] = curve.bend;
      low = excess > 0 ? std::max(low, level - excess) : level;
      high = excess > 0 ? level : std::min(high, level - excess);
      level += step;
      if (!(std::abs(step) > 1e-6)) break;
      if (round > 3 && (round % 2 == 0 || level <= low || level >= high))
        level = (low + high) / 2;
    }
    levels_[p] = level;
    walk_.segment(path.begin, path.size()).array() += level - mean;
  }
}

// Returns the log density of the walk.
double Chart::find_scores() {
  Vector& scores = target_.state.scores;
  noise_.resize(scores.size());
  double log_sds = 0;
  for (int v = 0; v < scores.size(); ++v) {
    const Pull& pull = target_.pull(v);
    if (pull.follows) {
      const Pull& usual = frame_.pulls[v];
      noise_[v] = (walk_[v] - usual.keep * walk_[v - 1]) / usual.sd;
      scores[v] = pull.keep * scores[v - 1] + pull.sd * noise_[v];
      log_sds += usual.log_sd;
    } else {
      noise_[v] = (walk_[v] - pull.mean) / pull.sd;
      scores[v] = walk_[v];
      log_sds += pull.log_sd;
    }
  }
  return -noise_.squaredNorm() / 2 - log_sds;
}

void Chart::from_sides(Vector& by_score) {
  const Sums* sums = target_.sums();
  if (sums == nullptr) return by_score.swap(by_side_);
  by_score.setZero(target_.field().variables);
  score_slopes_.shared = score_slopes_.apart = 0;
  const Vector& scores = target_.state.scores;
  for (int s = 0; s < sums->sides(); ++s) {
    for_addends(sums, s, [&](int v, double weight) {
      const double slope = weight * by_side_[s];
      by_score[v] += slope;
      (v < sums->first_own ? score_slopes_.shared : score_slopes_.apart) +=
          slope * scores[v];
    });
  }
}

// From the likelihood's slopes by the scores to the posterior's by the walk.
void Chart::from_scores(Vector& slopes, const Base* base) {
  const State& state = target_.state;
  const double exact = base == nullptr ? 1 : 0;
  score_slopes_.pulls.resize(slopes.size());
  double by_score = 0;  // what later periods add to these two
  double by_walk = 0;
  for (int v = static_cast<int>(slopes.size()) - 1; v >= 0; --v) {
    const Pull& pull = target_.pull(v);
    const double noise = noise_[v] - (base != nullptr ? base->noise[v] : 0);
    PullSlope& by = score_slopes_.pulls[v];
    by_score += slopes[v];
    if (pull.follows) {
      const Pull& usual = frame_.pulls[v];
      const double by_step = (by_score * pull.sd - noise) / usual.sd;
      by = {0, by_score * state.scores[v - 1], by_score * pull.sd * noise_[v],
            exact};
      slopes[v] = by_walk + by_step;
      by_walk = -by_step * usual.keep;
      by_score *= pull.keep;
      continue;
    }
    slopes[v] = by_walk + by_score - noise / pull.sd;
    by_score = by_walk = 0;
    if (state.jumped[v] == 0) {
      by = {noise / pull.sd, 0, noise * noise_[v] - exact, 0};
    } else {
      by = {0, 0, 0, exact * (1 - 1 / target_.pulls()[v].jump)};
    }
  }
  const CellOdds& odds = target_.odds();
  for (const int t : odds.averaged()) {
    odds.model()[t].from_scores(score_slopes_,
                                by_parameter_.data() + odds.first_parameter(t));
  }
}

// From the slopes by the walk to those by the coordinates.
void Chart::from_levels(Vector& slopes, bool with_jacobian) {
  const Field& field = target_.field();
  const Spacing& spacing = target_.odds().spacing();
  for (int p = 0; p < field.path_count(); ++p) {
    const Span path = field.paths[p];
    const double mean = mean_of(slopes, path);
    const double per_rise = 1 / rises_[p];
    const double by_rise = with_jacobian ? -per_rise : 0;
    const double by_sum = (mean * path.size() + by_rise * bends_[p]) * per_rise;
    slopes.segment(path.begin, path.size()).array() +=
        by_sum * frame_.norm[p] / path.size() - mean;
    by_value_[p] = -by_sum * frame_.trust[p];
    by_slope_[p] = by_rise * frame_.trust[p];
  }
  spacing.from_strengths(levels_.data(), by_value_.data(), by_slope_.data(),
                         field.path_count(), by_parameter_.data());
}

double Chart::pass(const Vector& point, Vector& gradient, bool valued,
                   Base* base) {
  const Field& field = target_.field();
  const Index count = point.size() - field.variables;
  target_.state.parameters = point.tail(count);
  target_.take_parameters();
  find_levels(point);
  double value = find_scores();
  if (base != nullptr && base->noise.size() == 0) base->noise = noise_;
  target_.place();
  by_parameter_ = target_.odds().new_gradient();
  value += target_.differentiate(valued, by_side_, by_parameter_,
                                 base != nullptr ? &base->results : nullptr);
  from_sides(by_score_);
  from_scores(by_score_, base);
  from_levels(by_score_, base == nullptr);
  if (base == nullptr) value += target_.log_prior(by_parameter_);
  gradient.resize(point.size());
  gradient << by_score_, by_parameter_.head(count);
  if (!valued) return 0;
  return value + log_of(stretches()).sum() +
         target_.log_chance_of_jumps({0, field.variables});
}

double Chart::evaluate(const Vector& point, Vector& gradient, bool valued) {
  return pass(point, gradient, valued, nullptr);
}

// Over a whole unit either way, since a wide bell's tails bend the wrong way.
double Chart::prior_curvature(int parameter) {
  Vector unused = target_.odds().new_gradient();
  const double centre = target_.state.parameters[parameter];
  const auto at = [&](double step) {
    target_.state.parameters[parameter] = centre + step;
    target_.take_parameters();
    return target_.log_prior(unused) +
           target_.log_chance_of_jumps({0, target_.field().variables});
  };
  const double sides = at(-1) + at(1);
  return std::max(0.1, 2 * at(0) - sides);
}

Matrix Chart::curvature(const std::set<Role>& moving) {
  constexpr double kNudge = 1e-6;
  const State state = target_.state;
  const std::vector<Role>& roles = target_.odds().roles();
  const Index first = target_.field().variables;
  const Vector point = locate();
  Base base;
  Vector here;
  Vector there;
  pass(point, here, false, &base);
  const Eigen::ArrayXd rises = rises_;
  Matrix columns = Matrix::Zero(point.size(), state.parameters.size());
  // The changes in the Jacobians tell of the kernel's shape too.
  Matrix changes = Matrix::Zero(rises.size(), columns.cols());
  for (int k = 0; k < columns.cols(); ++k) {
    if (moving.count(roles[k]) == 0) continue;
    pass(point + kNudge * Vector::Unit(point.size(), first + k), there, false,
         &base);
    columns.col(k) = (here - there) / kNudge;
    changes.col(k) = (rises_ / rises - 1) / kNudge;
  }
  rises_ = rises;
  target_.state = state;
  columns.bottomRows(columns.cols()) +=
      changes.transpose().lazyProduct(changes);
  for (int k = 0; k < columns.cols(); ++k) {
    columns(first + k, k) +=
        moving.count(roles[k]) > 0 ? prior_curvature(k) : 1e30;
  }
  target_.move_to(state);
  return columns;
}

}  // namespace pairkern
