#include "inference/proposals.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "numerics/special.h"

namespace pairkern {
namespace {

constexpr double kImpossible = -std::numeric_limits<double>::infinity();

double to_scale(int scale, double x) {
  if (scale == kPercentile) return x;
  return scale == kLogit ? logit(x) : normal_quantile(x);
}

double from_scale(int scale, double z) {
  if (scale == kPercentile) return z;
  return scale == kLogit ? logistic(z) : normal_cdf(z);
}

// log(dx / dz)
double log_slope(int scale, double x, double z) {
  if (scale == kPercentile) return 0;
  return scale == kLogit ? std::log(x * (1 - x)) : log_normal_density(z);
}

bool inside(double skill) { return skill > 0 && skill < 1; }

// A knot moves, and the skills on either side follow in proportion.
double bend(Vector& skills, double step, double middle) {
  const double from = middle - step / 2;
  const double to = middle + step / 2;
  if (!inside(from) || !inside(to)) return kImpossible;
  const double slopes[2] = {to / from, (1 - to) / (1 - from)};
  const double logs[2] = {std::log(slopes[0]), std::log(slopes[1])};
  double log_jacobian = 0;
  for (Index i = 0; i < skills.size(); ++i) {
    const double x = skills[i];
    skills[i] = x < from ? x * slopes[0] : 1 - (1 - x) * slopes[1];
    if (!inside(skills[i])) return kImpossible;
    log_jacobian += logs[x < from ? 0 : 1];
  }
  return log_jacobian;
}

double slide_or_stretch(Vector& skills, int move, double step) {
  const int scale = move % kScales;
  const Vector at =
      skills.unaryExpr([&](double x) { return to_scale(scale, x); });
  const double centre = at.mean();
  const bool slides = move < kScales;
  const double factor = slides ? 1 : std::exp(step);
  double log_jacobian = slides ? 0 : static_cast<double>(at.size() - 1) * step;
  for (Index i = 0; i < at.size(); ++i) {
    const double moved =
        centre + factor * (at[i] - centre) + (slides ? step : 0);
    log_jacobian -= log_slope(scale, skills[i], at[i]);
    skills[i] = from_scale(scale, moved);
    if (!inside(skills[i])) return kImpossible;
    log_jacobian += log_slope(scale, skills[i], moved);
  }
  return log_jacobian;
}

}  // namespace

// A fiftieth of the mass is spread evenly, so that every skill can be reached.
Proposal::Proposal(std::vector<double> edges, const std::vector<double>& masses)
    : edges_(std::move(edges)), cumulative_{0} {
  for (std::size_t k = 0; k < masses.size(); ++k) {
    const double width = edges_[k + 1] - edges_[k];
    cumulative_.push_back(cumulative_[k] + 0.98 * masses[k] + 0.02 * width);
  }
}

double Proposal::draw(Random& random) const {
  const double level = random.uniform() * cumulative_.back();
  const auto k =
      std::upper_bound(cumulative_.begin() + 1, cumulative_.end() - 1, level) -
      cumulative_.begin() - 1;
  return edges_[k] + random.uniform() * (edges_[k + 1] - edges_[k]);
}

double Proposal::density(double skill) const {
  const auto k = std::upper_bound(edges_.begin() + 1, edges_.end() - 1, skill) -
                 edges_.begin() - 1;
  return (cumulative_[k + 1] - cumulative_[k]) / (edges_[k + 1] - edges_[k]);
}

double move_together(Vector& scores, int move, double step, Random& random) {
  Vector skills = scores.unaryExpr(&normal_cdf);
  if (!inside(skills.minCoeff()) || !inside(skills.maxCoeff()))
    return kImpossible;
  const double log_jacobian = move == kBend
                                  ? bend(skills, step, random.uniform())
                                  : slide_or_stretch(skills, move, step);
  if (log_jacobian == kImpossible) return kImpossible;
  const double before = scores.squaredNorm();
  scores = skills.unaryExpr(&normal_quantile);
  return log_jacobian + (scores.squaredNorm() - before) / 2;
}

}  // namespace pairkern
