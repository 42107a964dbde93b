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

  void add_cells(const Cells& cells) const override { luck().add_cells(cells); }
  void from_cells(const Cells& cells, double* gradient) const override {
    gradient[1] += luck().from_cells(cells)[0];
  }
  Curve strength(double score) const override {
    const double slope = luck().unit() * ParametricKernel::strength(1).value;
    return {slope * score, slope, 0};
  }
  void from_strengths(const double* scores, const double* by_value,
                      const double* by_slope, int count,
                      double* gradient) const override {
    double by_log = 0;
    ParametricKernel::from_strengths(scores, by_value, by_slope, count,
                                     &by_log);
    gradient[0] += by_log;
    gradient[1] += by_log * luck().log_unit_slopes()[0];
  }

 private:
  Luck luck() const { return {second(), 0}; }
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
