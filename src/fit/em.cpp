#include "fit/em.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace pairkern {
namespace {

constexpr int kWindow = 5;
constexpr int kRefocusEvery = 6;
constexpr int kMostRefocuses = 8;

// Plain EM would hardly move the rate, since a day's step says next to nothing
// about it. This takes Newton steps on the evidence itself, shortened whenever
// one overshoots.
class RateSearch {
 public:
  double step(Posterior& posterior, const Drift& drift, double Drift::*rate) {
    const auto [slope, curvature] = posterior.rate_slope(drift, rate);
    gain_ = slope * last_slope_ < 0 ? gain_ / 2 : std::min(2.0, gain_ * 1.2);
    last_slope_ = slope;
    // The squared shares overstate the curvature far from the optimum.
    const double change = gain_ * slope / (curvature + 0.1);
    return std::clamp(drift.*rate * std::exp(std::clamp(change, -0.7, 0.7)),
                      1e-5, 1e3);
  }

 private:
  double gain_ = 1;
  double last_slope_ = 0;
};

// Nesterov's momentum on the sequence of M-steps. It needs neither step to be
// exact, and takes about the square root of plain EM's steps along a slow mode.
class Momentum {
 public:
  // After an M-step: carries the model on beyond it.
  void extrapolate(Model& model) {
    const Vector reached = model.state();
    const double share = std::max(0.0, (run_ - 1.0) / (run_ + 1.0));
    if (share > 0) model.set_state(reached + share * (reached - last_));
    last_ = reached;
    ++run_;
  }
  bool extrapolated() const { return run_ > 2; }
  // Back to the last M-step.
  void retreat(Model& model) {
    if (extrapolated()) model.set_state(last_);
    run_ = 1;
  }

 private:
  Vector last_;
  int run_ = 0;
};

// The objective, step by step. Inexact steps make it dip, so what counts is how
// much the best of the last few steps improves on the best of the few before.
class Ascent {
 public:
  explicit Ascent(double tolerance) : tolerance_(tolerance) {}

  bool falls(double objective) const {
    return !past_.empty() && objective < past_.back() - tolerance_;
  }
  void add(double objective) { past_.push_back(objective); }

  bool level() const {
    const auto size = static_cast<std::ptrdiff_t>(past_.size());
    if (size <= kWindow) return false;
    const auto recent = past_.end() - kWindow;
    const auto earlier =
        past_.end() - std::min<std::ptrdiff_t>(size, 2 * kWindow);
    return *std::max_element(recent, past_.end()) <
           *std::max_element(earlier, recent) + tolerance_;
  }

  // Whether five more stretches like the last would still fall short.
  bool hopeless(double target) const {
    if (past_.size() <= kWindow) return false;
    const double gain = past_.back() - past_[past_.size() - 1 - kWindow];
    return past_.back() + 5 * std::max(gain, tolerance_) < target;
  }

  // New grids give the same model another objective. After a large change, the
  // past says nothing of what is left to gain.
  void rebase(double objective) {
    const double shift = objective - past_.back();
    if (std::abs(shift) > 10 * tolerance_) past_ = {past_.back()};
    for (double& value : past_) value += shift;
  }

 private:
  double tolerance_;
  std::vector<double> past_;
};

// A few sweeps suffice: the messages start warm, and their error enters the
// evidence only in second order.
double e_step(Posterior& posterior, const Model& model, OutcomeTables& counts) {
  posterior.load(model);
  const int sweeps = posterior.drifts() ? 1 : 2;
  for (int i = 0; i < sweeps; ++i) posterior.propagation().sweep();
  return posterior.evidence(counts) + model.penalty();
}

}  // namespace

void settle(Posterior& posterior, const Model& model, bool refocus) {
  for (int round = 0; round < 16; ++round) {
    posterior.load(model);
    posterior.propagation().converge(0.02, 8);
    if (!refocus || !posterior.adaptive()) return;
    posterior.evidence();
    if (posterior.refocus() == 0) return;
  }
  posterior.load(model);
}

EmResult run_em(Posterior& posterior, Model& model, const EmOptions& options,
                const Runtime& runtime) {
  Momentum momentum;
  RateSearch rate;
  RateSearch jumps;
  OutcomeTables counts;
  Ascent ascent(options.tolerance);
  int refocuses = options.refocus ? kMostRefocuses : 0;
  for (int step = 1;; ++step) {
    runtime.report("Learning the kernel");
    double objective = e_step(posterior, model, counts);
    if (momentum.extrapolated() && ascent.falls(objective)) {
      momentum.retreat(model);
      objective = e_step(posterior, model, counts);
    }
    ascent.add(objective);
    const bool due = ascent.level() || step % kRefocusEvery == 0;
    if (due && refocuses > 0 && posterior.refocus() > 0) {
      --refocuses;
      settle(posterior, model, true);
      objective = e_step(posterior, model, counts);
      ascent.rebase(objective);
    }
    if (ascent.level() || step >= options.steps ||
        ascent.hopeless(options.rival)) {
      return {objective, step, ascent.level()};
    }

    model.improve(counts, posterior.nodes(), runtime);
    if (model.free.entry && posterior.drifts())
      posterior.fit_entry(model.drift);
    const Drift loaded = model.drift;
    if (model.free.rate && posterior.drifts())
      model.drift.rate = rate.step(posterior, loaded, &Drift::rate);
    if (model.free.jumps && posterior.drifts())
      model.drift.jumps = jumps.step(posterior, loaded, &Drift::jumps);
    momentum.extrapolate(model);
  }
}

}  // namespace pairkern
