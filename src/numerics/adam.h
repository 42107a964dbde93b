// Adam (Kingma and Ba 2015), with the usual decays. It minimises.
#pragma once

#include <cmath>

#include "numerics/eigen.h"

namespace pairkern {

template <class Real>
class Adam {
 public:
  using Values = Eigen::Array<Real, Eigen::Dynamic, 1>;

  Adam(Index size, double rate)
      : rate_(rate), mean_(Values::Zero(size)), square_(Values::Zero(size)) {}

  void step(Values& weights, const Values& gradient) {
    ++steps_;
    mean_ = Real(kBeta1) * mean_ + Real(1 - kBeta1) * gradient;
    square_ = Real(kBeta2) * square_ + Real(1 - kBeta2) * gradient.square();
    const auto rate = Real(rate_ / (1 - std::pow(kBeta1, steps_)));
    const auto unbias = Real(1 / (1 - std::pow(kBeta2, steps_)));
    weights -= rate * mean_ / ((unbias * square_).sqrt() + Real(kEpsilon));
  }

 private:
  static constexpr double kBeta1 = 0.9;
  static constexpr double kBeta2 = 0.999;
  static constexpr double kEpsilon = 1e-8;

  double rate_;
  Values mean_, square_;
  int steps_ = 0;
};

}  // namespace pairkern
