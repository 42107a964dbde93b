#include "fit/fit.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

#include "fit/em.h"
#include "inference/response.h"
#include "model/kernels/parametric.h"
#include "policy.h"

namespace pairkern {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr int kTrialSteps = policy("trial_steps");
constexpr int kMostSweeps = policy("most_sweeps");
constexpr int kProbes = policy("probes");

// The largest count per pair that leaves few enough games to start on.
double starting_cap(const League& league) {
  const auto too_many = [&](double cap) {
    double games = 0;
    for (std::size_t r = 0; r < league.records.size(); ++r) {
      games += league.edges_with_record[r] *
               std::min(cap, games_in(league.records[r]));
    }
    return 2 * games > policy("dense_games") * league.variables;
  };
  if (!too_many(kInfinity)) return kInfinity;
  double cap = 1;
  while (!too_many(2 * cap)) cap *= 2;
  return cap;
}

class Fitter {
 public:
  Fitter(Posterior& posterior, const FitOptions& options,
         const Runtime& runtime)
      : posterior_(posterior), options_(options), runtime_(runtime) {}

  FitResult run(Model& model) {
    posterior_.set_rough(!model.learned().empty());
    learn(model);
    runtime_.report("Propagating");
    for (const int t : model.learned()) model.on_grid(t).finish();
    if (model.learns_kernel() && !options_.resumed &&
        posterior_.graph().edge_count() <= policy("most_edges_for_audit"))
      audit(model);
    if (posterior_.adaptive()) settle(posterior_, model, true);
    if (options_.diagnose) measure_errors(model);
    const bool fine = options_.message_tolerance < 1e-3;
    if (fine) posterior_.set_rough(false);
    if (fine || options_.diagnose || !posterior_.adaptive())
      posterior_.load(model);
    result_.message_change =
        posterior_.converge(options_.message_tolerance, kMostSweeps).largest;
    result_.evidence = posterior_.evidence();
    result_.penalty = model.penalty();
    for (int v = 0; v < posterior_.league().variables; ++v) {
      result_.unresolved += static_cast<int>(
          Resolution::too_sharp(posterior_.propagation().marginal(v)));
    }
    if (options_.diagnose && !posterior_.linked()) measure_loops();
    return result_;
  }

 private:
  EmResult em(Model& model, int steps, double tolerance, bool refocus,
              double rival = -kInfinity) {
    const EmResult reached = run_em(
        posterior_, model,
        {std::min(steps, options_.steps), tolerance, refocus, rival}, runtime_);
    result_.steps += reached.steps;
    result_.em_converged = reached.converged;
    return reached;
  }

  void learn(Model& model) {
    const bool learns = !model.learned().empty();
    double cap =
        options_.resumed ? kInfinity : starting_cap(posterior_.league());
    posterior_.set_cap(cap);
    if (options_.search && model.learns_kernel() &&
        !model.on_grid(0).starts().empty()) {
      start(model);
    } else if (model.learns_kernel() && !options_.resumed) {
      rough(model);
    }
    for (; cap < posterior_.league().most_games; cap *= 8) {
      posterior_.set_cap(cap);
      settle(posterior_, model, true);
      if (learns) em(model, kTrialSteps, options_.tolerance, true);
    }
    posterior_.set_cap(kInfinity);
    if (!learns) return;
    settle(posterior_, model, true);
    em(model, options_.steps, options_.tolerance, true);
  }

  // Under a kernel far from its optimum, grids would gather in the wrong
  // places.
  void rough(Model& model) {
    settle(posterior_, model, false);
    em(model, large() ? 7 : 15, 10 * options_.tolerance, false);
  }

  bool large() const {
    return posterior_.graph().edge_count() > policy("most_edges_for_starts");
  }

  // EM finds local optima. The kernel's first start is fitted to the posterior
  // under Bradley-Terry, the others set out from cold, and the best goes on.
  void start(Model& model) {
    Model pilot = model.with_kernel(BradleyTerry::recipe(0.5));
    rough(pilot);
    const std::vector<Values> starts = model.on_grid(0).starts();
    const Recipe kernel = model.recipe(0);
    model = pilot.with_kernel(kernel.with(starts[0]));
    OutcomeTables counts;
    posterior_.evidence(counts);
    posterior_.improve(model, counts);
    if (starts.size() == 1 || posterior_.linked() || large()) return;
    double best = em(model, kTrialSteps, options_.tolerance, false).objective;
    for (std::size_t s = 1; s < starts.size(); ++s) {
      Model rival = pilot.with_kernel(kernel.with(starts[s]));
      posterior_.propagation().reset();
      settle(posterior_, rival, false);
      const double reached =
          em(rival, kTrialSteps, options_.tolerance, false, best).objective;
      if (reached > best) {
        best = reached;
        model = std::move(rival);
      }
    }
    posterior_.propagation().reset();
  }

  // From cold, as a fit that holds the model fixed would find it.
  double objective(const Model& model) {
    posterior_.restart();
    settle(posterior_, model, true);
    posterior_.converge(1e-4, kMostSweeps);
    return posterior_.evidence() + model.penalty();
  }

  // EM's few sweeps carry news slowly along a chain of pairs, and a flat kernel
  // gives it no gradient to leave by. So the result must beat fixed members of
  // the family, and one with few parameters then climbs the objective itself.
  void audit(Model& model) {
    double best = objective(model);
    const auto offer = [&](Model rival) {
      const double reached = objective(rival);
      if (!(reached > best + 1e-3)) return false;
      best = reached;
      model = std::move(rival);
      return true;
    };
    const auto copy = [&](const Values& changes) {
      return model.with_kernel(model.recipe(0).with(changes));
    };
    bool beaten = false;
    for (const Values& member : model.on_grid(0).members())
      beaten = offer(copy(member)) || beaten;
    if (beaten) {
      Model further = copy({});
      objective(further);
      em(further, options_.steps, options_.tolerance, true);
      further.on_grid(0).finish();
      offer(std::move(further));
    }
    const Index size = model[0].state().size();
    for (double step = 0.05; size <= 2 && step > 0.03;) {
      bool rose = false;
      for (Index move = 0; move < 2 * size; ++move) {
        Model rival = copy({});
        rival[0].set_state(model[0].state() + (move % 2 == 0 ? step : -step) *
                                                  Vector::Unit(size, move / 2));
        rose = offer(std::move(rival)) || rose;
      }
      step *= rose ? 2 : 0.5;
    }
    posterior_.restart();
  }

  // From the curvature of the evidence, with the skills free to respond. Where
  // they can stand in for an effect, EM crawls, so Newton's method finishes.
  void measure_errors(Model& model) {
    constexpr double kNudge = 0.05;
    const std::vector<int> terms = model.with_errors();
    Vector best = model.state(terms);
    if (best.size() == 0 || posterior_.league().edges.empty()) return;
    const auto gradient = [&](const Vector& state) {
      model.set_state(terms, state);
      posterior_.load(model);
      posterior_.converge(large() ? 4e-3 : 1e-3, 20);
      OutcomeTables counts;
      posterior_.evidence(counts);
      return posterior_.gradient(model, counts);
    };
    Vector slope = gradient(best);
    Matrix curvature(best.size(), best.size());
    for (Index i = 0; i < best.size(); ++i) {
      curvature.col(i) =
          slope - gradient(best + kNudge * Vector::Unit(best.size(), i));
    }
    result_.covariance =
        solve((curvature + curvature.transpose()) / (2 * kNudge),
              Matrix::Identity(best.size(), best.size()));
    for (int round = 0; round < 4; ++round) {
      const Vector step = multiply(result_.covariance, slope);
      if (!(step.dot(slope) / 2 > policy("least_effect_gain"))) break;
      best += step / std::max(1.0, 2 * step.norm());
      // After so short a step, the next would be lost in the rounding.
      if (step.norm() < kNudge / 5) break;
      slope = gradient(best);
    }
    model.set_state(terms, best);
  }

  // Loops matter most to the players with the most games, so half of the probes
  // are those and half are spread over the rest.
  void measure_loops() {
    const League& league = posterior_.league();
    if (posterior_.graph().edge_count() > policy("most_edges_for_probes")) {
      result_.inflation = std::numeric_limits<double>::quiet_NaN();
      return;
    }
    std::vector<double> games(league.variables);
    for (std::size_t e = 0; e < league.edges.size(); ++e) {
      const double count = games_in(league.records[league.record_of_edge[e]]);
      games[league.edges[e].first] += count;
      games[league.edges[e].second] += count;
    }
    std::vector<int> order(league.variables);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return games[a] > games[b]; });
    std::vector<int> probes;
    for (int i = 0; i < league.variables;
         i += i < kProbes / 2 ? 1 : 1 + 2 * league.variables / kProbes) {
      probes.push_back(order[i]);
    }
    const std::vector<double> ratios = loop_inflation(
        posterior_.graph(), posterior_.correlations(), probes, 3, runtime_);
    if (!ratios.empty())
      result_.inflation = *std::max_element(ratios.begin(), ratios.end());
  }

  Posterior& posterior_;
  const FitOptions& options_;
  const Runtime& runtime_;
  FitResult result_;
};

}  // namespace

FitResult fit(Posterior& posterior, Model& model, const FitOptions& options,
              const Runtime& runtime) {
  return Fitter(posterior, options, runtime).run(model);
}

}  // namespace pairkern
