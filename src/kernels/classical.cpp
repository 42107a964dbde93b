// Bradley-Terry, Thurstone and luck-and-depth, on percentiles.
#include <cmath>

#include "kernels/parametric.h"
#include "numerics/special.h"

namespace pairkern {
namespace {

// b = logistic(scale (logit x - logit y))
class BradleyTerry final : public ParametricKernel {
 public:
  explicit BradleyTerry(double scale)
      : ParametricKernel(Vector::Constant(1, scale)) {}

 private:
  double score(double skill) const override { return logit(skill); }
  Response link(double gap) const override { return {gap, 1, 0}; }
};

// b = pnorm(scale (qnorm x - qnorm y))
class Thurstone final : public ParametricKernel {
 public:
  explicit Thurstone(double scale)
      : ParametricKernel(Vector::Constant(1, scale)) {}

 private:
  double score(double skill) const override { return normal_quantile(skill); }
  Response link(double gap) const override {
    const double loss = log_normal_cdf(-gap);
    const double win = std::log1p(-std::exp(loss));
    return {win - loss, std::exp(log_normal_density(gap) - win - loss), 0};
  }
};

// b = luck / 2 + (1 - luck) logistic(depth (qnorm x - qnorm y))
class LuckDepth final : public ParametricKernel {
 public:
  LuckDepth(double depth, double luck)
      : ParametricKernel(Eigen::Vector2d(depth, luck)) {}

 private:
  double score(double skill) const override { return normal_quantile(skill); }
  Response link(double gap) const override {
    const double luck = second();
    if (luck == 0) return {gap, 1, 0};
    const double upset = logistic(-gap);
    const double loss = luck / 2 + (1 - luck) * upset;
    const double by_win = (1 - luck) / (loss * (1 - loss));
    return {-logit(loss), by_win * upset * (1 - upset),
            by_win * luck * (upset - 0.5)};
  }
};

}  // namespace

std::unique_ptr<ParametricKernel> bradley_terry(double scale) {
  return std::make_unique<BradleyTerry>(scale);
}

std::unique_ptr<ParametricKernel> thurstone(double scale) {
  return std::make_unique<Thurstone>(scale);
}

std::unique_ptr<ParametricKernel> luck_depth(double depth, double luck) {
  return std::make_unique<LuckDepth>(depth, luck);
}

}  // namespace pairkern
