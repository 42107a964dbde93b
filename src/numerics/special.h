// The logistic and normal distributions.
#pragma once

#include <algorithm>
#include <cmath>

namespace pairkern {

constexpr double kPi = 3.14159265358979323846;

inline double logistic(double x) { return 1 / (1 + std::exp(-x)); }
inline double logit(double p) { return std::log(p) - std::log1p(-p); }

inline double log_normal_density(double z) {
  return -0.5 * z * z - 0.91893853320467274178;
}
inline double normal_density(double z) {
  return std::exp(log_normal_density(z));
}
inline double normal_cdf(double z) {
  return 0.5 * std::erfc(-z * 0.70710678118654752440);
}

// Log densities, less their constants. Their derivatives are added to `slope`.
inline double log_bell(double x, double centre, double sd, double& slope) {
  slope -= (x - centre) / (sd * sd);
  return -0.5 * (x - centre) * (x - centre) / (sd * sd);
}
// Student's t with four degrees of freedom.
inline double log_wide_bell(double x, double centre, double scale,
                            double& slope) {
  const double reach = 4 * scale * scale;
  const double square = (x - centre) * (x - centre);
  slope -= 5 * (x - centre) / (reach + square);
  return -2.5 * std::log1p(square / reach);
}

inline double log_normal_cdf(double z) {
  if (z > -35) return std::log(normal_cdf(z));
  const double r = 1 / (z * z);  // the series of Mills's ratio
  return log_normal_density(z) +
         std::log((1 - r * (1 - 3 * r * (1 - 5 * r))) / -z);
}

// For p strictly between 0 and 1: Hastings's approximation (Abramowitz and
// Stegun 26.2.22), polished by Halley's method.
inline double normal_quantile(double p) {
  const double tail = std::min(p, 1 - p);
  const double t = std::sqrt(-2 * std::log(tail));
  double z = (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t)) - t;
  for (int step = 0; step < 2; ++step) {
    const double error = (normal_cdf(z) - tail) / normal_density(z);
    z -= error / (1 + 0.5 * z * error);
  }
  return p < 0.5 ? z : -z;
}

}  // namespace pairkern
