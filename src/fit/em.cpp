#include "fit/em.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "policy.h"

namespace pairkern {
namespace {

constexpr int kWindow = policy("window_steps");
constexpr int kRefocusEvery = policy("refocus_every");
constexpr int kMostRefocuses = policy("most_refocuses");

// Nesterov's momentum on the sequence of M-steps. It needs neither step to be
// exact, and takes about the square root of plain EM's steps along a slow mode.
class Momentum {
 public:
  explicit Momentum(const Model& model) {
    for (const int t : model.learned()) {
      if (model.on_grid(t).may_extrapolate()) terms_.push_back(t);
    }
  }

  // After an M-step: carries the model on beyond it.
  void extrapolate(Model& model) {
    const Vector reached = model.state(terms_);
    const double share = std::max(0.0, (run_ - 1.0) / (run_ + 1.0));
    if (share > 0) model.set_state(terms_, reached + share * (reached - last_));
    last_ = reached;
    ++run_;
  }
  bool extrapolated() const { return run_ > 2; }
  // Back to the last M-step.
  void retreat(Model& model) {
    if (extrapolated()) model.set_state(terms_, last_);
    run_ = 1;
  }

 private:
  std::vector<int> terms_;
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
  const int sweeps = posterior.graph().has_chains() ? 1 : 2;
  for (int i = 0; i < sweeps; ++i) posterior.sweep();
  return posterior.evidence(counts) + model.penalty();
}

}  // namespace

void settle(Posterior& posterior, const Model& model, bool refocus) {
  for (int round = 0; round < 16; ++round) {
    posterior.load(model);
    posterior.converge(0.02, 8);
    if (!refocus || !posterior.adaptive()) return;
    posterior.evidence();
    if (posterior.refocus() == 0) return;
  }
  posterior.load(model);
}

EmResult run_em(Posterior& posterior, Model& model, const EmOptions& options,
                const Runtime& runtime) {
  Momentum momentum(model);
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

    posterior.improve(model, counts);
    momentum.extrapolate(model);
  }
}

}  // namespace pairkern
