#include "fit/em.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

namespace pairkern {
double tune(const char* n, double d);
namespace {

constexpr int kWindow = 5;
constexpr int kRefocusEvery = 6;
constexpr int kMostRefocuses = 8;

// Plain EM would hardly move the rate, since a day's step says next to nothing
// about it. This takes Newton steps on the evidence itself, shortened whenever
// one overshoots.
class RateSearch {
 public:
  void step(Posterior& posterior, Drift& drift) {
    const auto [slope, curvature] = posterior.rate_slope(drift);
    gain_ = slope * last_slope_ < 0 ? gain_ / 2 : std::min(2.0, gain_ * 1.2);
    last_slope_ = slope;
    // The squared shares overstate the curvature far from the optimum.
    const double change = gain_ * slope / (curvature + 0.1);
    drift.rate = std::clamp(
        drift.rate * std::exp(std::clamp(change, -0.7, 0.7)), 1e-5, 1e3);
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
    const double share = std::max(0.0, (run_ - 1.0) / (run_ + tune("MOM", 1)));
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

double e_step(Posterior& posterior, const Model& model, OutcomeTables& counts) {
  posterior.load(model);
  const int sweeps = posterior.drifts() ? 1 : int(tune("SW", 2));
  for (int i = 0; i < sweeps; ++i) posterior.propagation().sweep();
  return posterior.evidence(counts) + model.penalty();
}

}  // namespace

void settle(Posterior& posterior, const Model& model, bool refocus) {
  for (int round = 0; round < 16; ++round) {
    posterior.load(model);
    posterior.propagation().converge(0.02, 8);
    if (!refocus) return;
    posterior.evidence();
    if (posterior.refocus() == 0) return;
  }
  posterior.load(model);
}

EmResult run_em(Posterior& posterior, Model& model, const EmOptions& options,
                const Runtime& runtime) {
  Momentum momentum;
  RateSearch rate;
  OutcomeTables counts;
  std::vector<double> history;  // of the objective, on the present grids
  int refocuses = 0;
  for (int step = 1;; ++step) {
    runtime.report("Learning the kernel");
    double objective = e_step(posterior, model, counts);
    if (!history.empty() && momentum.extrapolated() &&
        objective < history.back() - options.tolerance) {
      momentum.retreat(model);
      objective = e_step(posterior, model, counts);
    }
    history.push_back(objective);
    if (tune("V", 0))
      std::printf("%d %.4f pen %.3f grids %d rate %g\n", step, objective,
                  model.penalty(), (int)posterior.resolution().grids().size(),
                  model.drift.rate);
    bool converged = false;
    if (history.size() > kWindow) {
      const auto recent = history.end() - kWindow;
      converged = *std::max_element(recent, history.end()) <
                  *std::max_element(std::max(recent - kWindow, history.begin()),
                                    recent) +
                      options.tolerance;
    }
    if (step >= options.steps && !converged) return {objective, step, false};

    if (options.refocus && refocuses < kMostRefocuses &&
        (converged || step % kRefocusEvery == 0) && posterior.refocus() > 0) {
      ++refocuses;
      settle(posterior, model, true);
      const double shift = e_step(posterior, model, counts) - objective;
      for (double& past : history) past += shift;
      converged = converged && std::abs(shift) < 10 * options.tolerance;
      if (!converged && std::abs(shift) >= 10 * options.tolerance)
        history = {history.back()};
    }
    if (converged) return {history.back(), step, true};

    model.improve(counts, posterior.nodes(), runtime);
    if (model.free.entry) posterior.fit_entry(model.drift);
    if (model.free.rate) rate.step(posterior, model.drift);
    momentum.extrapolate(model);
  }
}

}  // namespace pairkern
