#include "fit/fit.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

#include "fit/em.h"
#include "inference/response.h"
#include "kernels/advantage.h"
#include "kernels/chebyshev_kernel.h"
#include "kernels/neural_kernel.h"

namespace pairkern {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// With more games per player than this, posteriors lock onto the plain nodes
// and EM crawls, so both start on thinned records.
constexpr double kGamesAtStart = 200;
// Larger graphs get one start: their many players smooth the local optima away.
constexpr int kMostEdgesForStarts = 20000;
constexpr int kMostEdgesForProbes = 2000000;
constexpr int kTrialSteps = 20;
constexpr int kMostSweeps = 300;
constexpr int kProbes = 12;

// The largest count per pair that leaves kGamesAtStart per variable.
double starting_cap(const League& league) {
  const auto too_many = [&](double cap) {
    double games = 0;
    for (std::size_t r = 0; r < league.records.size(); ++r) {
      games += league.edges_with_record[r] *
               std::min(cap, games_in(league.records[r]));
    }
    return 2 * games > kGamesAtStart * league.variables;
  };
  if (!too_many(kInfinity)) return kInfinity;
  double cap = 1;
  while (!too_many(2 * cap)) cap *= 2;
  return cap;
}

// f = slope (x - y), since x - y = (T_1(2x - 1) - T_1(2y - 1)) / 2.
std::shared_ptr<Kernel> linear_kernel(double slope, const FitOptions& options) {
  Matrix coefficients = Matrix::Zero(options.degree, options.degree);
  coefficients(1, 0) = slope / 2;
  coefficients(0, 1) = -slope / 2;
  return std::make_shared<ChebyshevKernel>(coefficients, options.strength, 0);
}

class Fitter {
 public:
  Fitter(Posterior& posterior, const FitOptions& options,
         const Runtime& runtime)
      : posterior_(posterior), options_(options), runtime_(runtime) {}

  FitResult run(Model& model) {
    learn(model);
    runtime_.report("Propagating");
    if (model.free.kernel) model.kernel->finish();
    if (posterior_.adaptive()) {
      settle(posterior_, model, true);
    } else {
      posterior_.load(model);
    }
    if (options_.diagnose && model.free.advantage) measure_advantage(model);
    result_.message_change =
        posterior_.propagation()
            .converge(options_.message_tolerance, kMostSweeps)
            .largest;
    result_.evidence = posterior_.evidence();
    result_.penalty = model.penalty();
    for (int v = 0; v < posterior_.league().variables; ++v) {
      result_.unresolved += static_cast<int>(
          Resolution::too_sharp(posterior_.propagation().marginal(v)));
    }
    if (options_.diagnose && !posterior_.drifts()) measure_loops();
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
    double most = 0;
    for (const Record& record : posterior_.league().records) {
      most = std::max(most, games_in(record));
    }
    double cap =
        options_.resumed ? kInfinity : starting_cap(posterior_.league());
    posterior_.set_cap(cap);
    if (options_.start != Start::kGiven) {
      start(model);
    } else if (model.free.kernel && !options_.resumed) {
      rough(model);
    }
    for (; cap < most; cap *= 8) {
      posterior_.set_cap(cap);
      settle(posterior_, model, true);
      if (model.learns()) em(model, kTrialSteps, options_.tolerance, true);
    }
    posterior_.set_cap(kInfinity);
    if (!model.learns()) return;
    settle(posterior_, model, true);
    em(model, options_.steps, options_.tolerance, true);
  }

  // Under a kernel far from its optimum, grids would gather in the wrong
  // places.
  void rough(Model& model) {
    settle(posterior_, model, false);
    const bool large = posterior_.graph().edge_count() > kMostEdgesForStarts;
    em(model, large ? 7 : 15, 10 * options_.tolerance, false);
  }

  // Gives the model a new kernel, fitted to the present posterior.
  Model follow(Model model, std::shared_ptr<Kernel> kernel) {
    OutcomeTables counts;
    posterior_.evidence(counts);
    model.kernel = std::move(kernel);
    model.improve(counts, posterior_.nodes(), runtime_);
    return model;
  }

  // EM finds local optima, so it sets out from the fitted Bradley-Terry kernel
  // and from a gentle and a steep linear one, and goes on with the best.
  void start(Model& model) {
    Model pilot = model;
    pilot.kernel = bradley_terry(0.5);
    rough(pilot);
    if (options_.start == Start::kNeural) {
      Random random(options_.seed, 0);
      model =
          follow(pilot, std::make_shared<NeuralKernel>(random_weights(random)));
      return;
    }
    model = follow(pilot, linear_kernel(4, options_));
    if (posterior_.drifts() ||
        posterior_.graph().edge_count() > kMostEdgesForStarts) {
      return;
    }
    double best = em(model, kTrialSteps, options_.tolerance, false).objective;
    for (const double slope : {4.0, 20.0}) {
      Model rival = pilot;
      rival.kernel = linear_kernel(slope, options_);
      posterior_.propagation().reset();
      settle(posterior_, rival, false);
      const double reached =
          em(rival, kTrialSteps, options_.tolerance, false, best).objective;
      if (reached > best) {
        best = reached;
        model = rival;
      }
    }
    posterior_.propagation().reset();
  }

  // From the curvature of the evidence, with the skills free to respond.
  void measure_advantage(const Model& model) {
    constexpr double kShift = 0.05;
    const auto gradient = [&](double shift) {
      Model shifted = model;
      shifted.advantage += shift;
      posterior_.load(shifted);
      posterior_.propagation().converge(1e-3, 20);
      OutcomeTables counts;
      posterior_.evidence(counts);
      const Likelihood likelihood(counts, posterior_.nodes(),
                                  shifted.odds(posterior_.nodes()));
      Vector slope;
      AdvantageProblem(likelihood)
          .evaluate(Vector::Constant(1, shifted.advantage), slope);
      return slope[0];
    };
    const double above = gradient(kShift);
    result_.advantage_se = std::sqrt(kShift / (gradient(0) - above));
  }

  // Loops matter most to the players with the most games, so half of the probes
  // are those and half are spread over the rest.
  void measure_loops() {
    const League& league = posterior_.league();
    if (posterior_.graph().edge_count() > kMostEdgesForProbes) {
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
