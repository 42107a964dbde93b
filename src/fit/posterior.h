// The E-step: turns a league and a model into factors, and propagates.
#pragma once

#include <limits>
#include <memory>
#include <stdexcept>
#include <vector>

#include "compile/league.h"
#include "compile/resolution.h"
#include "compile/tables.h"
#include "fit/priors.h"
#include "fit/sides.h"
#include "inference/propagation.h"
#include "model/model.h"

namespace pairkern {

struct PosteriorOptions {
  int nodes;
  bool adaptive;       // whether grids may gather around narrow posteriors
  double single_from;  // edges, for single precision
  double memory;       // bytes
};

class TooLarge : public std::runtime_error {
 public:
  TooLarge(double bytes, double factors)
      : std::runtime_error("over the memory limit"),
        bytes(bytes),
        factors(factors) {}
  double bytes, factors;
};

// The variables that any term gives a first prior, in order.
std::vector<int> starters_of(const Model& model, int variables);

class Posterior {
 public:
  Posterior(League& league, const Model& model, const PosteriorOptions& options,
            const Runtime& runtime);

  const League& league() const { return league_; }
  const Graph& graph() const { return graph_; }
  const Resolution& resolution() const { return resolution_; }
  Propagation& propagation() { return *propagation_; }
  bool adaptive() const { return options_.adaptive; }
  // Null unless the league's variables are sums of scores.
  Sides* sides() { return sides_.get(); }
  // Whether anything but matches joins the variables.
  bool linked() const { return sides_ || graph_.has_chains(); }

  std::vector<int> factor_of_edge() const;
  // Learning needs few digits, so a middling graph may hold its messages in
  // single precision for a while. load() must follow.
  void set_rough(bool rough);

  // Starts a variable from an earlier fit. Call regrid() after the last.
  void resume(int variable, Focus focus, const Vector& likelihood);
  void regrid();
  // Back to plain grids and flat messages.
  void restart();
  // No pair counts for more than this many games, from the next load() on.
  void set_cap(double games) { cap_ = games; }

  // Sets every prior and factor. The messages stay, as a warm start.
  void load(const Model& model);
  // As in Propagation, with the sides taking turns.
  Propagation::Change sweep();
  Propagation::Change converge(double tolerance, int sweeps);
  // The Bethe log evidence; also brings the marginals up to date.
  double evidence() { return evidence(Propagation::Tally()); }
  // The same, with the expected outcome counts on nodes().
  double evidence(OutcomeTables& counts);
  const Vector& nodes() const { return tables_->nodes(); }

  // The rest need marginals that are up to date.

  // Moves variables to the grids that they call for, as far as memory allows.
  // Returns how many moved; if any did, load() must follow.
  int refocus();
  // Between the two skills of each edge.
  std::vector<double> correlations();
  // The M-step of each learned term in turn.
  void improve(Model& model, const OutcomeTables& counts);
  // Of the objective, by the states of the terms that have errors.
  Vector gradient(Model& model, const OutcomeTables& counts);

 private:
  struct Factor {
    int record, rows, columns;
  };
  std::vector<Factor> plan_factors(const Resolution& resolution,
                                   std::vector<int>& factor_of_edge) const;
  bool single() const;
  const std::vector<Edge>& affordable_edges() const;
  double bytes(std::size_t match_factors) const;
  void adopt(std::vector<Factor> factors, const std::vector<int>& of_edge);
  const Record& capped(int record, Record& room) const;
  void load_priors(const Model& model);
  void load_sides();
  double evidence(const Propagation::Tally& tally);
  Expected expected(const Model& model, int term, const OutcomeTables& counts);
  std::vector<int> climbers(const Model& model) const;
  PlayerEvidence player_evidence(const Model& model);
  Slope by_covariates(const Model& model);
  std::vector<double> step_means(int term, const std::vector<Matrix>& weighted);

  // The steps of all the terms, with where each term's edges and factors begin.
  struct Links : Steps {
    Links(const Model& model, int variables);
    std::vector<int> first_edge{0}, first_factor{0};
  };

  League& league_;
  Links links_;  // their factors follow those of the matches
  PosteriorOptions options_;
  const Runtime& runtime_;
  std::vector<Matrix> transitions_;
  std::vector<Factor> factors_;
  Graph graph_;
  Resolution resolution_;
  std::unique_ptr<Tables> tables_;
  std::unique_ptr<Propagation> propagation_;
  std::unique_ptr<Sides> sides_;
  bool rough_ = false;
  bool messages_flat_ = true;
  double cap_ = std::numeric_limits<double>::infinity();
  bool priors_stale_ = true;
};

}  // namespace pairkern
