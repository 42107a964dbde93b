#include "inference/response.h"

#include <algorithm>
#include <cmath>

#include "numerics/eigen.h"

namespace pairkern {
namespace {

// The precision matrix of the standardised skills is the identity plus, for
// each edge, (r^2, -r; -r, r^2) / (1 - r^2).
struct Precision {
  Precision(const Graph& graph, const std::vector<double>& correlations)
      : edges(graph.edges()), diagonal(Vector::Ones(graph.variables())) {
    for (std::size_t e = 0; e < edges.size(); ++e) {
      const double r = std::clamp(correlations[e], -0.999, 0.999);
      couplings.push_back(r / (1 - r * r));
      diagonal[edges[e].first] += r * couplings[e];
      diagonal[edges[e].second] += r * couplings[e];
    }
  }

  Vector times(const Vector& v) const {
    Vector product = diagonal.cwiseProduct(v);
    for (std::size_t e = 0; e < edges.size(); ++e) {
      product[edges[e].first] -= couplings[e] * v[edges[e].second];
      product[edges[e].second] -= couplings[e] * v[edges[e].first];
    }
    return product;
  }

  const std::vector<Edge>& edges;
  Vector diagonal;
  std::vector<double> couplings;
};

// One diagonal entry of the inverse, which conjugate gradients approach from
// below.
double variance(const Precision& precision, int probe, double ceiling) {
  Vector residual = Vector::Unit(precision.diagonal.size(), probe);
  Vector direction = residual;
  double total = 0;
  double left = 1;
  for (int step = 0; step < 60 && left > 1e-5; ++step) {
    const Vector image = precision.times(direction);
    const double length = left / direction.dot(image);
    total += length * left;
    if (!(length > 0 && total < ceiling)) return ceiling;
    residual -= length * image;
    const double next = residual.squaredNorm();
    direction = residual + next / left * direction;
    left = next;
  }
  return total;
}

}  // namespace

std::vector<double> loop_inflation(const Graph& graph,
                                   const std::vector<double>& correlations,
                                   const std::vector<int>& probes,
                                   double ceiling, const Runtime& runtime) {
  const Precision precision(graph, correlations);
  std::vector<double> ratios(probes.size());
  runtime.for_each(
      static_cast<int>(probes.size()), 2, runtime.threads(), [&](int i, int) {
        ratios[i] =
            std::sqrt(variance(precision, probes[i], ceiling * ceiling));
      });
  return ratios;
}

}  // namespace pairkern
