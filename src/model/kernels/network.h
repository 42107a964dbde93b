// The network g(x, y): 2-64-64-1 with ReLU. It has no output bias, which would
// cancel in g(x, y) - g(y, x).
#pragma once

#include <algorithm>
#include <cmath>

#include "numerics/aligned.h"
#include "numerics/eigen.h"
#include "numerics/loops.h"
#include "numerics/random.h"

namespace pairkern {

// PyTorch's start: uniform within 1 / sqrt(the layer's inputs).
inline Vector random_weights(Random& random) {
  Vector weights(NetworkLayout::kSize);
  for (Index i = 0; i < weights.size(); ++i) {
    const double inputs =
        i < NetworkLayout::kHidden ? 2 : NetworkLayout::kWidth;
    weights[i] = (2 * random.uniform() - 1) / std::sqrt(inputs);
  }
  return weights;
}

// Evaluates the network at fixed points, keeping what backpropagation needs.
template <class Real>
class Network {
 public:
  using Values = Eigen::Array<Real, Eigen::Dynamic, 1>;

  Network(const Vector& x, const Vector& y)
      : x_(x.cast<Real>()),
        y_(y.cast<Real>()),
        weights_(NetworkLayout::kSize),
        layer1_(x.size() * NetworkLayout::kWidth),
        layer2_(x.size() * NetworkLayout::kWidth) {}

  Values forward(const Values& weights) {
    std::copy_n(weights.data(), weights.size(), weights_.data());
    Values outputs(x_.size());
    loops<Real>().forward(pass(), outputs.data());
    return outputs;
  }

  // The gradient of sum(slopes * outputs), once after each forward().
  Values backward(const Values& slopes) {
    Values gradient = Values::Zero(NetworkLayout::kSize);
    loops<Real>().backward(pass(), slopes.data(), gradient.data());
    return gradient;
  }

 private:
  NetworkPass<Real> pass() {
    return {weights_.data(), x_.data(),
            y_.data(),       static_cast<int>(x_.size()),
            layer1_.data(),  layer2_.data()};
  }

  Values x_, y_;
  Aligned<Real> weights_, layer1_, layer2_;
};

}  // namespace pairkern
