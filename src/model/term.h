// One part of a model. A term overrides what it has a say in: the prior of the
// scores, the sums that make sides of them, or the odds of a match. It knows no
// engine.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "inference/sums.h"
#include "model/outcomes/law.h"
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
  double value_or(const std::string& key, double otherwise) const;
  // Variables, which the values count from 1.
  std::vector<int> variables(const std::string& key) const;
};

// One quantity of some matches, and the log likelihood's derivatives by it.
// Both arrays have kSpareCells of room beyond the last.
struct Channel {
  double* value;
  double* slope;
};

// The offsets of some cells, in columns; see effects/offsets.h.
struct CellOffsets {
  // Each block's sum in units of its spread, and then for each block of factors
  // or leans, what it adds as it is. Null where all are 0.
  const float* values;
  Index stride;
  double* slopes;  // by channel
};

// A cell is two sides in one setting, and has a row for each distinct set of
// covariates. The log odds of a row's decided games are `win` plus `shift`.
struct Cells {
  int count, rows;
  const float* advantage;
  const int* format;
  Eigen::Map<const Matrix, 0, Eigen::OuterStride<>> covariates;  // by row
  Channel first, second;                                         // strengths
  Channel win, draw;
  Channel shift;             // by row
  const double* by_margins;  // the slopes by each base, and then by each slope
  std::array<double*, 3> kept;  // the kernel's, from one pass to the other
  CellOffsets offsets;

  Eigen::Map<Eigen::ArrayXd> offset(Index channel) const {
    return {offsets.slopes + channel * count, count};
  }
};

// The derivatives of a log density by what the terms say of the scores.
struct ScoreSlopes {
  const PullSlope& of(int v) const { return by_kind[kind[v]]; }

  const int* kind = nullptr;  // see Pulls
  std::vector<PullSlope> by_kind;
  double shared = 0, apart = 0;  // by the logarithms of the sums' weights
};

// What a parameter bears on, which decides how it starts and moves.
enum class Role {
  kOdds,    // the chances of results, given the strengths
  kShape,   // the kernel at large
  kDetail,  // a small part of the kernel
  kScores,  // the prior of the scores, or their sums
  kSpread,  // a block of offsets
};

// Each `gradient` is by the term's own state, and is added to.
class Term {
 public:
  virtual ~Term() = default;

  // The parameters as they stand, under their names in the recipe.
  virtual Values values() const = 0;
  // The same on scales without bounds.
  virtual Vector state() const { return {}; }
  virtual void set_state(const Vector& /*state*/) {}
  // A learned term is averaged over if it gives each element of that a role.
  virtual std::vector<Role> roles() const { return {}; }
  virtual double log_prior(double* /*gradient*/) const { return 0; }

  // Sets or changes the normal prior of some scores.
  virtual void set_pulls(Pulls& /*pulls*/) const {}
  // Where matches are between sums of scores.
  virtual const Sums* sums() const { return nullptr; }
  // The chain rule through those two.
  virtual void from_scores(const ScoreSlopes& /*slopes*/,
                           double* /*gradient*/) const {}

  // Changes the values of channels.
  virtual void add_cells(const Cells& /*cells*/) const {}
  // The chain rule through that, for which the terms come in reverse. It leaves
  // `win` as add_cells() found it.
  virtual void from_cells(const Cells& /*cells*/, double* /*gradient*/) const {}
  // What it adds to the outcome law. The state of draws starts with a constant.
  virtual bool has_draws() const { return false; }
  virtual const Margins* margins() const { return nullptr; }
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
