// f(x, y) = g(x, y) - g(y, x) for a network g, with the penalty -|weights|^2.
// Where that would favour the lower skill, f is 0, so that no ordering can be
// reversed or folded.
#pragma once

#include <memory>

#include "model/kernels/kernel.h"
#include "model/kernels/network.h"
#include "numerics/adam.h"

namespace pairkern {

// What the network is trained to minimise, per match: minus likelihood and
// penalty on every pair of nodes, plus the squares of the amounts by which a
// higher skill comes out worse, head to head or on average over opponents.
template <class Real>
class NetworkLoss {
 public:
  using Values = typename Network<Real>::Values;

  explicit NetworkLoss(Index nodes);
  Index nodes() const { return weights_.size(); }
  double evaluate(const Likelihood& likelihood, const Values& weights,
                  Values& gradient);

 private:
  Vector weights_;  // of the quadrature
  Network<Real> network_;
};

class NeuralKernel final : public Kernel<> {
 public:
  // Without weights, it draws them from the seed.
  explicit NeuralKernel(const Recipe& recipe);

  Vector log_odds(const Vector& x, const Vector& y) const override;
  Values values() const override { return {{"weights", kept_}}; }
  std::vector<Values> starts() const override { return {values()}; }
  double penalty() const override { return -kept_.squaredNorm(); }
  void improve(const Expected& expected) override;

 private:
  Vector kept_;  // the best weights of the last M-step
  Network<float>::Values weights_;
  Adam<float> adam_;
  std::unique_ptr<NetworkLoss<float>> loss_;
};

}  // namespace pairkern
