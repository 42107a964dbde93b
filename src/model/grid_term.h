// A term that the paper's engine can carry too: it fills tables of skills, and
// is learned by EM.
#pragma once

#include <algorithm>

#include "inference/graph.h"
#include "model/outcomes/likelihood.h"
#include "model/term.h"
#include "numerics/newton.h"

namespace pairkern {

// Matches between known skills.
struct Fixtures {
  Vector x, y, side;
};

// Edges from a variable to a later one, whose prior they carry. Those with the
// same `factor` share a matrix of transition chances.
struct Steps {
  std::vector<Edge> edges;
  std::vector<int> factor;
  int factors = 0;
};

// What an E-step offers to one term.
struct Expected {
  Index nodes;
  std::function<Likelihood()> likelihood;
  std::function<Vector(int variable)> marginal;
  // For each of the term's steps, the mean of its factor's matrix here over its
  // matrix of transitions.
  std::function<std::vector<double>(const std::vector<Matrix>&)> step_means;
  // Of the evidence by the covariates' effects, with a rough curvature.
  std::function<Slope()> by_covariates;
  const Runtime& runtime;
};

class GridTerm : public Term {
 public:
  virtual void add_odds(const Fixtures& /*at*/, Odds& /*odds*/) const {}
  // The same for every pair of skills, in each setting that the tables have.
  virtual void add_tables(const Vector& /*skills*/, OddsTables& /*to*/) const {}
  // By covariate.
  virtual Vector effects() const { return {}; }

  // Those of its pulls that are of a player's first score.
  virtual std::vector<int> starters() const { return {}; }
  // Whether it is learned by climb_priors(), for want of an M-step.
  virtual bool climbs_priors() const { return false; }
  // Which pulls are of one kind. Without sums, propagation takes them in the
  // form of transitions.
  virtual Steps steps() const { return {}; }
  virtual std::vector<Matrix> transitions(Index /*nodes*/,
                                          const Runtime& /*runtime*/) const {
    return {};
  }

  // The log prior of the parameters, which is added to the evidence.
  virtual double penalty() const { return 0; }
  // The M-step.
  virtual void improve(const Expected& /*expected*/) {}
  // What the M-step maximises, as a function of the state; null if not smooth.
  virtual NewtonProblem* problem(const Likelihood& /*at*/) { return nullptr; }
  virtual bool may_extrapolate() const { return true; }
  // Where the objective has local optima, the values from which to set out.
  virtual std::vector<Values> starts() const { return {}; }
  // Fixed members of a kernel's family, which learning must not fall below.
  virtual std::vector<Values> members() const { return {}; }
  // Called once learning ends, to make approximate constraints exact.
  virtual void finish() {}
  // Whether the state is of effects, which are reported with standard errors.
  virtual bool has_errors() const { return false; }
  // Then this is the gradient of the objective by it.
  virtual Vector gradient(const Expected& /*expected*/) { return {}; }
};

// A term whose M-step is Newton's method on its state.
class NewtonTerm : public GridTerm, public NewtonProblem {
 public:
  void improve(const Expected& expected) final;
  NewtonProblem* problem(const Likelihood& at) override;
  Vector gradient(const Expected& expected) final;

 protected:
  explicit NewtonTerm(NewtonOptions options) : options_(options) {}
  const Likelihood& likelihood() const { return *likelihood_; }

 private:
  NewtonOptions options_;
  const Likelihood* likelihood_ = nullptr;
};

}  // namespace pairkern
