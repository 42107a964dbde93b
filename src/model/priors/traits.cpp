// What is known of the players beforehand shifts their first normal score. The
// traits are uncorrelated with variance 1, and the rest of a score shrinks to
// keep its variance at 1, so percentiles stay uniform over the field.
#include <cmath>
#include <stdexcept>

#include "model/grid_term.h"

namespace pairkern {
namespace {

class Traits final : public GridTerm {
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
  void set_pulls(Pulls& pulls) const override {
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
    return std::vector<Role>(weights_.size(), Role::kScores);
  }
  double log_prior(double* gradient) const override {
    double total = 0;
    for (Index k = 0; k < weights_.size(); ++k)
      total += log_wide_bell(weights_[k], 0, 1, gradient[k]);
    return total;
  }
  double penalty() const override {
    Vector unused = weights_;
    return log_prior(unused.data());
  }
  void from_scores(const ScoreSlopes& slopes, double* gradient) const override {
    Vector by_shift = Vector::Zero(weights_.size());
    double by_log_rest = 0;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      const PullSlope& slope = slopes.of(variables_[i]);
      by_shift += slope.mean * traits_.row(static_cast<Index>(i));
      by_log_rest += slope.log_sd;
    }
    const double rest = 1 / std::sqrt(1 + weights_.squaredNorm());
    by_log_rest += rest * by_shift.dot(weights_);
    view(gradient, weights_.size()).matrix() +=
        rest * by_shift - by_log_rest * rest * rest * weights_;
  }

 private:
  Matrix traits_;  // a row for each of the variables
  std::vector<int> variables_;
  Vector weights_;
};

const Known<Traits> kKnown("traits");

}  // namespace
}  // namespace pairkern
