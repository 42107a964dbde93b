#include "latent/peak.h"

#include <algorithm>
#include <utility>

namespace pairkern {
namespace {

constexpr int kMostSteps = 50;

// Goes as much of a step as gains. Returns how much, or 0 if it stays.
double advance(Chart& chart, const Vector& point, double value, Vector step) {
  Vector unused;
  for (int tries = 0; tries < 12; ++tries, step /= 2) {
    const double gain = chart.evaluate(point + step, unused) - value;
    if (gain > 0) return gain;
  }
  chart.evaluate(point, unused, false);
  return 0;
}

}  // namespace

double climb(Target& target, const Pattern& pattern,
             const std::set<Role>& moving, double tolerance,
             const Runtime& runtime) {
  for (int round = 0;; ++round) {
    runtime.poll();
    target.condense();
    const std::vector<Curvature> curvatures = target.curvatures();
    FrameSums sums(target.field());
    sums.add(target, curvatures);
    const Frame frame = sums.frame(target);
    Precision precision;
    precision.add(pattern, target, frame, curvatures, moving);
    const Metric metric(pattern, frame, std::move(precision));
    Chart chart(target, frame);
    const Vector point = chart.locate();
    Vector step;
    const double value = chart.evaluate(point, step);
    metric.whiten(step);
    metric.colour(step);
    step /= std::max(1.0, step.cwiseAbs().maxCoeff());
    const double gain = advance(chart, point, value, step);
    if (gain < tolerance || round == kMostSteps)
      return value + gain + target.shortfall() - metric.log_determinant();
  }
}

void find_start(Target& target, const Pattern& pattern,
                const Runtime& runtime) {
  const double tolerance = 0.1 * target.field().path_count();
  target.results().hear_draws(false);
  climb(target, pattern, {}, 10 * tolerance, runtime);
  target.results().hear_draws(true);
  climb(target, pattern, {Role::kOdds}, tolerance, runtime);
  // Paths and lasting scores would overfit, and steepen the kernel without end.
  if (target.field().variables == target.field().path_count() &&
      target.sums() == nullptr)
    climb(target, pattern, {Role::kOdds, Role::kShape},
          std::max(0.05, tolerance / 1000), runtime);
}

}  // namespace pairkern
