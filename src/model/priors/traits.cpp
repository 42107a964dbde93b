// What is known of the players beforehand shifts their first normal score. The
// traits are uncorrelated with variance 1, and the rest of a score shrinks to
// keep its variance at 1, so percentiles stay uniform over the field.
#include <cmath>
#include <stdexcept>

#include "model/term.h"

namespace pairkern {
namespace {

class Traits final : public Term {
 public:
  explicit Traits(const Recipe& recipe)
      : traits_(recipe.matrix("traits")),
        variables_(recipe.variables("variables")),
        weights_(flat(recipe.matrix("weights"))) {
    if (traits_.size() !=
        weights_.size() * static_cast<Index>(variables_.size())) {
      throw std::invalid_argument("each player needs every trait");
    }
  }

  Values values() const override { return {{"weights", weights_}}; }
  std::vector<int> starters() const override { return variables_; }
  void set_pulls(std::vector<Pull>& pulls) const override {
    if (variables_.empty()) return;
    const double rest = 1 / std::sqrt(1 + weights_.squaredNorm());
    const double log_rest = std::log(rest);
    const Vector shifts = multiply(traits_, rest * weights_);
    for (Index i = 0; i < shifts.size(); ++i) {
      Pull& pull = pulls.at(variables_[i]);
      pull.mean += shifts[i];
      pull.sd *= rest;
      pull.log_sd += log_rest;
    }
  }

  // Each trait's weight beside a weight of 1 for the rest.
  Vector state() const override { return weights_; }
  void set_state(const Vector& state) override { weights_ = state; }
  bool has_errors() const override { return true; }
  bool may_extrapolate() const override { return false; }
  bool climbs_priors() const override { return true; }
  std::vector<Role> roles() const override {
    return std::vector<Role>(weights_.size(), {Role::kPaths});
  }
  double penalty() const override {
    return weights_.unaryExpr([](double x) { return log_wide_bell(x, 0, 1); })
        .sum();
  }

 private:
  Matrix traits_;  // a row for each of the variables
  std::vector<int> variables_;
  Vector weights_;
};

const Known<Traits> kKnown("traits");

}  // namespace
}  // namespace pairkern
