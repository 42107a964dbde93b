#include "latent/chart.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"

namespace pairkern {

Curve Chart::guide(int knot, double score) const {
  const double trust = knots_.trust[knot];
  const Curve curve = target_.odds().spacing().guide(score);
  return {score + trust * curve.value, 1 + trust * curve.slope,
          trust * curve.bend};
}

void Chart::find_parameters(const Vector& point) {
  Vector& parameters = target_.state.parameters;
  parameters = point.tail(parameters.size());
  if (lifts()) {
    target_.results().odds().set_parameters(parameters);
    parameters[0] += target_.odds().spacing().lift();
  }
  target_.take_parameters();
}

void Chart::find_wiggle() {
  const Pulls& pulls = target_.pulls();
  double logs = 0;
  for (std::size_t k = 0; steps() > 0 && k < pulls.by_kind.size(); ++k) {
    if (!pulls.by_kind[k].follows) continue;
    logs += pulls.counts[k] *
            (pulls.by_kind[k].log_sd - frame_.pulls.by_kind[k].log_sd);
  }
  wiggle_ = std::exp(logs / std::max(steps(), 1));
}

Vector Chart::locate() {
  const State& state = target_.state;
  knots_ = Knots(frame_, state.jumped);
  find_wiggle();
  for (auto* own : {&levels_, &rises_, &bends_, &by_value_, &by_slope_})
    own->resize(knots_.size());
  bases_.setZero(knots_.size() + 1);
  for (int k = 0; k < knots_.size(); ++k) {
    levels_[k] = state.scores[knots_.variable[k]];
    const Curve curve = guide(k, levels_[k]);
    rises_[k] = curve.slope;
    bases_[k] = levels_[k] - wiggle_ * curve.value / knots_.norm[k];
  }
  Vector point(state.scores.size() + state.parameters.size());
  point << state.scores, state.parameters;
  for (int v = 0; v < state.scores.size(); ++v)
    point[v] = (point[v] - knots_.at(v, bases_)) / wiggle_;
  if (lifts()) point[state.scores.size()] -= target_.odds().spacing().lift();
  return point;
}

// Newton's method, from the last levels. The slope is at least 1, which
// brackets the root.
void Chart::find_levels(const Vector& point) {
  for (int k = 0; k < knots_.size(); ++k) {
    const double coordinate = point[knots_.variable[k]];
    double level = std::isfinite(levels_[k]) ? levels_[k] : 0;
    double low = -HUGE_VAL;
    double high = HUGE_VAL;
    for (int round = 0; round < 100; ++round) {
      const Curve curve = guide(k, level);
      const double excess = curve.value - coordinate * knots_.norm[k];
      const double step = -excess / curve.slope;
      rises_[k] = curve.slope + step * curve.bend;
      bends_[k] = curve.bend;
      low = excess > 0 ? std::max(low, level - excess) : level;
      high = excess > 0 ? level : std::min(high, level - excess);
      level += step;
      if (!(std::abs(step) > 1e-6)) break;
      if (round > 3 && (round % 2 == 0 || level <= low || level >= high))
        level = (low + high) / 2;
    }
    levels_[k] = level;
    bases_[k] = level - wiggle_ * coordinate;
  }
}

void Chart::find_scores(const Vector& point) {
  Vector& scores = target_.state.scores;
  for (int v = 0; v < scores.size(); ++v)
    scores[v] = wiggle_ * point[v] + knots_.at(v, bases_);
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

// Adds the prior's slopes by the scores, and sets those by its pulls.
void Chart::from_prior(Vector& slopes, Base* base) {
  const State& state = target_.state;
  const double exact = base == nullptr ? 1 : 0;
  const bool first = base != nullptr && base->noise.size() == 0;
  if (first) base->noise.resize(slopes.size());
  score_slopes_.kind = target_.pulls().kind.data();
  score_slopes_.by_kind.assign(target_.pulls().by_kind.size(), {});
  for (int v = 0; v < slopes.size(); ++v) {
    const Pull& pull = target_.pull(v);
    const double last = pull.follows ? state.scores[v - 1] : 0;
    const double per_sd = 1 / pull.sd;
    const double noise =
        (state.scores[v] - pull.mean - pull.keep * last) * per_sd;
    if (first) base->noise[v] = noise;
    const double excess = noise - (base != nullptr ? base->noise[v] : 0);
    slopes[v] -= excess * per_sd;
    if (pull.follows) slopes[v - 1] += excess * per_sd * pull.keep;
    PullSlope& sum = score_slopes_.by_kind[score_slopes_.kind[v]];
    if (state.jumped[v] != 0) {
      sum.log_no_jump += exact * (1 - 1 / target_.pulls()[v].jump);
      continue;
    }
    sum = {sum.mean + excess * per_sd, sum.keep + excess * per_sd * last,
           sum.log_sd + (excess * noise - exact), sum.log_no_jump + exact};
  }
}

// From the slopes by the scores to those by the coordinates. Returns that by
// the logarithm of the wiggle.
double Chart::from_scores(const Vector& point, Vector& slopes,
                          bool with_jacobian) {
  by_base_.setZero(bases_.size());
  for (int k = 0, v = 0; k < knots_.size(); ++k) {
    double whole = 0;
    double to_next = 0;
    for (; v < slopes.size() && knots_.before[v] == k; ++v) {
      whole += slopes[v];
      to_next += knots_.along[v] * slopes[v];
    }
    by_base_[k] += whole - to_next;
    by_base_[k + 1] = to_next;
  }
  for (int k = 0; k < knots_.size(); ++k)
    slopes[knots_.variable[k]] -= by_base_[k];
  slopes *= wiggle_;
  const double by_wiggle = slopes.dot(point.head(slopes.size()));
  for (int k = 0; k < knots_.size(); ++k) {
    const double per_rise = 1 / rises_[k];
    const double by_rise = with_jacobian ? -per_rise : 0;
    const double by_sum = (by_base_[k] + by_rise * bends_[k]) * per_rise;
    slopes[knots_.variable[k]] += by_sum * knots_.norm[k];
    by_value_[k] = -by_sum * knots_.trust[k];
    by_slope_[k] = by_rise * knots_.trust[k];
  }
  target_.odds().spacing().from_strengths(levels_.data(), by_value_.data(),
                                          by_slope_.data(), knots_.size(),
                                          by_parameter_.data());
  return by_wiggle + (with_jacobian ? wiggles() : 0);
}

void Chart::from_pulls(double by_wiggle) {
  const double by_step = by_wiggle / std::max(steps(), 1);
  const Pulls& pulls = target_.pulls();
  for (std::size_t k = 0; k < pulls.by_kind.size(); ++k) {
    if (pulls.by_kind[k].follows)
      score_slopes_.by_kind[k].log_sd += pulls.counts[k] * by_step;
  }
  const CellOdds& odds = target_.odds();
  for (const int t : odds.averaged()) {
    odds.model()[t].from_scores(score_slopes_,
                                by_parameter_.data() + odds.first_parameter(t));
  }
}

double Chart::pass(const Vector& point, Vector& gradient, bool valued,
                   Base* base) {
  const Span all{0, target_.field().variables};
  const Index count = point.size() - all.size();
  find_parameters(point);
  find_wiggle();
  find_levels(point);
  find_scores(point);
  target_.place();
  by_parameter_ = target_.odds().new_gradient();
  double value =
      target_.differentiate(valued, by_side_, by_parameter_,
                            base != nullptr ? &base->results : nullptr);
  from_sides(by_score_);
  from_prior(by_score_, base);
  from_pulls(from_scores(point, by_score_, base == nullptr));
  if (base == nullptr) value += target_.log_prior(by_parameter_);
  if (lifts())
    target_.odds().spacing().from_lift(by_parameter_[0], by_parameter_.data());
  gradient.resize(point.size());
  gradient << by_score_, by_parameter_.head(count);
  if (!valued) return 0;
  return value + target_.log_prior(all) + target_.log_chance_of_jumps(all) +
         log_of(knot_stretches()).sum() + wiggles() * std::log(wiggle_);
}

Eigen::ArrayXd Chart::knot_stretches() const {
  return view(knots_.norm.data(), knots_.size()) / rises_;
}

Vector Chart::stretches() const {
  Eigen::ArrayXd by_knot(bases_.size());
  by_knot << knot_stretches(), 0;
  return Vector::NullaryExpr(target_.field().variables, [&](Index v) {
    return knots_.at(static_cast<int>(v), by_knot);
  });
}

double Chart::evaluate(const Vector& point, Vector& gradient, bool valued) {
  return pass(point, gradient, valued, nullptr);
}

// Over half a unit either way, since a wide bell's tails bend the wrong way.
double Chart::prior_curvature(int parameter) {
  Vector unused = target_.odds().new_gradient();
  const double centre = target_.state.parameters[parameter];
  const auto at = [&](double step) {
    target_.state.parameters[parameter] = centre + step;
    target_.take_parameters();
    return target_.log_prior(unused) +
           target_.log_chance_of_jumps({0, target_.field().variables});
  };
  const double sides = at(-0.5) + at(0.5);
  return std::max(0.1, 4 * (2 * at(0) - sides));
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
