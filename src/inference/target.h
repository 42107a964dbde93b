// The posterior, as one Markov chain sees it.
#pragma once

#include <vector>

#include "inference/sums.h"

namespace pairkern {

// What one of the model's parameters bears on, which decides how it moves.
struct Role {
  enum Kind {
    kOdds,     // the chances of results
    kSpacing,  // the strength that goes with each score
    kPaths,    // the prior of the scores
    kTie,      // the weights of the sums
  } kind;
  // Whether results pin it tightly enough to need a move in every iteration.
  bool busy = true;
  // Whether to hold it early in the warm-up, when it would absorb a poor start.
  bool late = false;
};

// Players who move together; the first block is all of them.
using Blocks = std::vector<std::vector<int>>;

class Target {
 public:
  virtual ~Target() = default;

  // Takes note of these scores. It must follow any change in them, or in a
  // parameter of their spacing.
  virtual void place(const Vector& scores, Span span) = 0;
  // Over the matches of some periods of one player, or of a block's players.
  virtual double log_likelihood(Span span) = 0;
  virtual double log_likelihood(int block) = 0;

  virtual const std::vector<Role>& roles() const = 0;
  virtual const Vector& parameters() const = 0;
  // Returns the change in the log prior of the parameters.
  virtual double set_parameter(int index, double value) = 0;
  virtual void set_pulls(std::vector<Pull>& pulls) const = 0;
  // Null unless matches are between sums of scores.
  virtual const Sums* sums() const = 0;

  // Results depend on the parameters of the spacing only through strengths.
  virtual Vector strengths(const Vector& scores) const = 0;
  // The way back. Returns the sum of log(d score / d strength).
  virtual double find_scores(const Vector& strengths, Vector& scores) const = 0;
};

}  // namespace pairkern
