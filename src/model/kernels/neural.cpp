#include "model/kernels/neural.h"

#include <algorithm>
#include <stdexcept>

#include "numerics/chebyshev.h"

namespace pairkern {
namespace {

constexpr Index kNodes = 32;
constexpr double kOrderWeight = 10;

// Four times Adam's usual rate reaches the same objective in a third of the
// steps. The first M-step has to bring the weights from their random start.
constexpr double kRate = 4e-3;
constexpr int kFirstSteps = 150;
constexpr int kSteps = 15;

Vector first_weights(const Recipe& recipe) {
  Vector weights = flat(recipe.matrix("weights"));
  if (weights.size() == NetworkLayout::kSize) return weights;
  if (weights.size() > 0) throw std::invalid_argument("a damaged network");
  Random random(static_cast<std::uint32_t>(recipe["seed"]), 0);
  return random_weights(random);
}

const Known<NeuralKernel> kKnown("neural");

}  // namespace

template <class Real>
NetworkLoss<Real>::NetworkLoss(Index nodes)
    : weights_(fejer_weights(nodes)),
      network_(chebyshev_nodes(nodes).replicate(nodes, 1),
               Vector::NullaryExpr(
                   nodes * nodes, [nodes, x = chebyshev_nodes(nodes)](Index i) {
                     return x[i / nodes];
                   })) {}

template <class Real>
double NetworkLoss<Real>::evaluate(const Likelihood& likelihood,
                                   const Values& weights, Values& gradient) {
  const Index size = nodes();
  Matrix g = network_.forward(weights).template cast<double>();
  g.resize(size, size);
  const Matrix f = g - g.transpose();
  const Slope slope = likelihood.of_kernel(f);
  const double matches = likelihood.matches();
  const double square = weights.template cast<double>().square().sum();
  double loss = (square - slope.value) / matches;
  Matrix by_f = slope.gradient / -matches;

  const Vector strength = (f * weights_.asDiagonal()).rowwise().sum();
  for (Index k = 0; k + 1 < size; ++k) {
    const double fall = std::max(0.0, strength[k] - strength[k + 1]);
    loss += kOrderWeight * fall * fall;
    by_f.row(k) += 2 * kOrderWeight * fall * weights_.transpose();
    by_f.row(k + 1) -= 2 * kOrderWeight * fall * weights_.transpose();
    for (Index m = k + 1; m < size; ++m) {
      const double wrong = std::min(0.0, f(m, k));
      const double weight = kOrderWeight * weights_[k] * weights_[m];
      loss += weight * wrong * wrong;
      by_f(m, k) += 2 * weight * wrong;
    }
  }
  Matrix by_g = by_f - by_f.transpose();
  by_g.resize(size * size, 1);
  gradient = network_.backward(by_g.col(0).template cast<Real>()) +
             static_cast<Real>(2 / matches) * weights;
  return loss;
}

template class NetworkLoss<float>;
template class NetworkLoss<double>;

NeuralKernel::NeuralKernel(const Recipe& recipe)
    : kept_(first_weights(recipe)),
      weights_(kept_.cast<float>()),
      adam_(kept_.size(), kRate) {}

Vector NeuralKernel::log_odds(const Vector& x, const Vector& y) const {
  constexpr Index kPiece = 256;
  Vector values(x.size());
  for (Index begin = 0; begin < x.size(); begin += kPiece) {
    const Index count = std::min(kPiece, x.size() - begin);
    const Vector a = x.segment(begin, count);
    const Vector b = y.segment(begin, count);
    const auto f = (Network<double>(a, b).forward(kept_) -
                    Network<double>(b, a).forward(kept_))
                       .eval();
    values.segment(begin, count) = (f * (a - b).array() > 0).select(f, 0.0);
  }
  return values;
}

// Full-batch Adam circles an optimum rather than settling on it, so it runs on
// between M-steps while the kernel keeps the best weights that it passed.
void NeuralKernel::improve(const Expected& expected) {
  const Likelihood coarse = expected.likelihood().coarsened(kNodes);
  const Index nodes = coarse.nodes().size();
  const int steps = loss_ ? kSteps : kFirstSteps;
  if (!loss_ || loss_->nodes() != nodes) {
    loss_ = std::make_unique<NetworkLoss<float>>(nodes);
  }
  const FlushSubnormals flush;
  Network<float>::Values gradient;
  double best = loss_->evaluate(coarse, kept_.cast<float>(), gradient);
  for (int step = 0; step < steps; ++step) {
    const double loss = loss_->evaluate(coarse, weights_, gradient);
    if (loss < best) {
      best = loss;
      kept_ = weights_.cast<double>();
    }
    adam_.step(weights_, gradient);
  }
  expected.runtime.poll();
}

}  // namespace pairkern
