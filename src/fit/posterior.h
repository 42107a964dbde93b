// The E-step: turns a league and a model into factors, and propagates.
#pragma once

#include <limits>
#include <memory>
#include <stdexcept>
#include <vector>

#include "fit/drift.h"
#include "fit/league.h"
#include "fit/model.h"
#include "fit/resolution.h"
#include "fit/tables.h"
#include "inference/propagation.h"

namespace pairkern {

struct PosteriorOptions {
  int nodes;
  bool adaptive;  // whether grids may gather around narrow posteriors
  bool single_precision;
  double memory;  // bytes
};

class TooLarge : public std::runtime_error {
 public:
  TooLarge(double bytes, double factors)
      : std::runtime_error("over the memory limit"),
        bytes(bytes),
        factors(factors) {}
  double bytes, factors;
};

class Posterior {
 public:
  Posterior(const League& league, const Chains& chains,
            const PosteriorOptions& options, const Runtime& runtime);

  const League& league() const { return league_; }
  const Graph& graph() const { return graph_; }
  const Resolution& resolution() const { return resolution_; }
  Propagation& propagation() { return *propagation_; }
  bool adaptive() const { return options_.adaptive; }
  bool drifts() const { return diffusion_ != nullptr; }

  // Starts a variable from an earlier fit. Call regrid() after the last.
  void resume(int variable, Focus focus, const Vector& likelihood);
  void regrid();
  // No pair counts for more than this many games, from the next load() on.
  void set_cap(double games) { cap_ = games; }

  // Sets every prior and factor. The messages stay, as a warm start.
  void load(const Model& model);
  // The Bethe log evidence; also brings the marginals up to date.
  double evidence() { return propagation_->evidence({}); }
  // The same, with the expected outcome counts on nodes().
  double evidence(OutcomeTables& counts);
  const Vector& nodes() const { return tables_->nodes(); }

  // The rest need marginals that are up to date.

  // Moves variables to the grids that they call for, as far as memory allows.
  // Returns how many moved; if any did, load() must follow.
  int refocus();
  // Between the two skills of each edge.
  std::vector<double> correlations();
  // The derivative of the evidence by the log of one of the drift's rates, and
  // an estimate of minus its second derivative: the sum over players of their
  // squared shares of it.
  std::pair<double, double> rate_slope(Drift drift, double Drift::*rate);
  void fit_entry(Drift& drift) const;

 private:
  struct Factor {
    int record, rows, columns;
  };
  std::vector<Factor> plan_factors(const Resolution& resolution,
                                   std::vector<int>& factor_of_edge) const;
  double bytes(std::size_t match_factors) const;
  void adopt(std::vector<Factor> factors, const std::vector<int>& of_edge);
  Record capped(int record) const;
  void load_priors(const Drift& drift);

  const League& league_;
  const Chains& chains_;
  PosteriorOptions options_;
  const Runtime& runtime_;
  std::vector<double> step_years_;  // distinct; their factors follow the rest
  std::vector<Matrix> transitions_;
  std::vector<Factor> factors_;
  Graph graph_;
  Resolution resolution_;
  std::unique_ptr<Diffusion> diffusion_;  // null without chains
  std::unique_ptr<Tables> tables_;
  std::unique_ptr<Propagation> propagation_;
  double cap_ = std::numeric_limits<double>::infinity();
  bool priors_stale_ = true;
};

}  // namespace pairkern
