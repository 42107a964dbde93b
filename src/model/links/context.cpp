// In each context, a player's score is a sum of their overall score and a
// lasting one of that context's own. The state is the logarithm of the ratio of
// their weights, whose squares sum to 1.
#include <cmath>

#include "model/links/sides.h"

namespace pairkern {
namespace {

class Contexts final : public GridTerm {
 public:
  explicit Contexts(const Recipe& recipe) : sums_(sums_in(recipe)) {
    set_state(number(std::log(recipe["ratio"])));
  }

  Values values() const override { return {{"ratio", number(std::exp(log_))}}; }
  const Sums* sums() const override { return &sums_; }

  Vector state() const override { return number(log_); }
  void set_state(const Vector& state) override {
    log_ = std::clamp(state[0], -7.0, 3.0);
    sums_.shared = 1 / std::sqrt(1 + std::exp(2 * log_));
    sums_.apart = std::exp(log_) * sums_.shared;
  }
  bool may_extrapolate() const override { return false; }
  std::vector<Role> roles() const override { return {Role::kScores}; }
  // On the ratio, half of the prior says that contexts hardly differ, so that
  // they cost little where they do not.
  double log_prior(double* gradient) const override {
    const double ratio = std::exp(log_);
    double total = 0;
    double by_ratio = 0;
    for (const double scale : {0.06, 0.4}) {
      double slope = 0;
      const double density =
          std::exp(log_wide_bell(ratio, 0, scale, slope)) / scale;
      total += density;
      by_ratio += density * slope;
    }
    gradient[0] += 1 + ratio * by_ratio / total;
    return log_ + std::log(total);
  }
  void from_scores(const ScoreSlopes& slopes, double* gradient) const override {
    gradient[0] += slopes.apart * sums_.shared * sums_.shared -
                   slopes.shared * sums_.apart * sums_.apart;
  }

 private:
  Sums sums_;
  double log_ = 0;
};

const Known<Contexts> kKnown("context");

}  // namespace
}  // namespace pairkern
