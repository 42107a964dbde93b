// Thurstone and luck-and-depth, on percentiles.
#include <cmath>

#include "model/kernels/parametric.h"

namespace pairkern {
namespace {

// b = pnorm(scale (qnorm x - qnorm y))
class Thurstone final : public ParametricKernel {
 public:
  explicit Thurstone(const Recipe& recipe)
      : ParametricKernel(recipe, {"scale"}) {}

 private:
  Response link(double gap) const override {
    const double loss = log_normal_cdf(-gap);
    const double win = std::log1p(-std::exp(loss));
    return {win - loss, std::exp(log_normal_density(gap) - win - loss), 0};
  }
};

// b = luck / 2 + (1 - luck) logistic(depth (qnorm x - qnorm y))
class LuckDepth final : public ParametricKernel {
 public:
  explicit LuckDepth(const Recipe& recipe)
      : ParametricKernel(recipe, {"depth", "luck"}) {}

 private:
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

const Known<Thurstone> kThurstone("thurstone");
const Known<LuckDepth> kLuckDepth("luck_depth");

}  // namespace
}  // namespace pairkern
