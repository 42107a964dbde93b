// One part of a model. A term overrides what it has a say in: the odds of a
// match, the prior of some skills, or the steps that link one skill to another.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "inference/graph.h"
#include "inference/sums.h"
#include "inference/target.h"
#include "model/outcomes/likelihood.h"
#include "numerics/newton.h"
#include "numerics/special.h"

namespace pairkern {

// Parameters and data by name; a number is 1 by 1.
using Values = std::map<std::string, Matrix>;
inline Matrix number(double value) { return Matrix::Constant(1, 1, value); }

// All that it takes to make a term.
struct Recipe {
  std::string name;
  Values values;
  std::set<std::string> free;  // the parts to learn
  std::function<Vector(const Vector&, const Vector&)> function;

  Recipe with(const Values& changes) const;
  const Matrix& matrix(const std::string& key) const;
  const Matrix& square(const std::string& key, Index least) const;
  double operator[](const std::string& key) const;
  // Variables, which the values count from 1.
  std::vector<int> variables(const std::string& key) const;
};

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

// Matches between variables, as the sampler has them. Each array has
// kSpareCells of room beyond `count`.
struct Cells {
  const int* first;
  const int* second;
  const Setting* setting;
  int count;
  const double* strength;  // by variable
  double* win;
  double* draw;
  double* scratch;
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

class Term {
 public:
  virtual ~Term() = default;

  // The parameters as they stand, under their names in the recipe.
  virtual Values values() const = 0;

  virtual void add_odds(const Fixtures& /*at*/, Odds& /*odds*/) const {}
  // The same for every pair of skills, in each setting that the tables have.
  virtual void add_tables(const Vector& /*skills*/, OddsTables& /*to*/) const {}
  // Whether the sampler may look a fixed term up in tables of the advantage.
  virtual bool is_tabled() const { return true; }
  virtual const Margins* margins() const { return nullptr; }
  // By covariate.
  virtual Vector effects() const { return {}; }

  // Sets or changes the normal prior of some scores.
  virtual void set_pulls(std::vector<Pull>& /*pulls*/) const {}
  // Those of them that are a player's first.
  virtual std::vector<int> starters() const { return {}; }
  // Whether it is learned by climb_priors(), for want of an M-step.
  virtual bool climbs_priors() const { return false; }
  // Where matches are between sums of scores.
  virtual const Sums* sums() const { return nullptr; }

  // Without sums, propagation takes the pulls between periods in this form.
  virtual Steps steps() const { return {}; }
  virtual std::vector<Matrix> transitions(Index /*nodes*/) const { return {}; }

  // The log prior of the parameters, which is added to the evidence.
  virtual double penalty() const { return 0; }
  // The M-step.
  virtual void improve(const Expected& /*expected*/) {}
  // What the M-step maximises, as a function of the state; null if not smooth.
  virtual NewtonProblem* problem(const Likelihood& /*at*/) { return nullptr; }
  // The parameters, on scales without bounds.
  virtual Vector state() const { return {}; }
  virtual void set_state(const Vector& /*state*/) {}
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

  // A learned term is averaged over if it gives each element of its state a
  // role. The sampler then calls add_cells() in place of add_tables().
  virtual std::vector<Role> roles() const { return {}; }
  virtual double log_prior() const { return penalty(); }
  virtual void add_cells(const Cells& /*cells*/) const {}
  virtual bool has_draws() const { return false; }
  // A kernel's strength for each normal score, and the way back, which returns
  // the sum of log(d score / d strength).
  virtual void find_strengths(const double* scores, int count,
                              double* to) const {
    std::copy_n(scores, count, to);
  }
  virtual double find_scores(const Vector& strengths, Vector& to) const {
    to = strengths;
    return 0;
  }
};

// A term whose M-step is Newton's method on its state.
class NewtonTerm : public Term, public NewtonProblem {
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

using TermMaker = std::unique_ptr<Term> (*)(const Recipe&);
std::map<std::string, TermMaker>& term_makers();

// A term's file ends by defining one of these, which makes its name known.
template <class T>
struct Known {
  explicit Known(const char* name) {
    term_makers()[name] = [](const Recipe& recipe) -> std::unique_ptr<Term> {
      return std::make_unique<T>(recipe);
    };
  }
};

}  // namespace pairkern
