// What every kernel family provides.
#pragma once

#include <memory>

#include "kernels/outcomes.h"
#include "numerics/eigen.h"
#include "numerics/runtime.h"

namespace pairkern {

class Kernel {
 public:
  virtual ~Kernel() = default;

  // f(x[i], y[i]), the log odds that skill x[i] beats skill y[i].
  virtual Vector log_odds(const Vector& x, const Vector& y) const = 0;
  // f at every pair of these skills.
  virtual Matrix tabulate(const Vector& skills) const;

  // What a saved kernel holds.
  virtual Vector parameters() const { return {}; }
  // The log prior, which is added to the evidence.
  virtual double penalty() const { return 0; }

  // The M-step: raises likelihood + penalty.
  virtual void improve(const Likelihood& /*likelihood*/,
                       const Runtime& /*runtime*/) {}
  // The coordinates in which EM may extrapolate; none if it may not.
  virtual Vector state() const { return {}; }
  virtual void set_state(const Vector& /*state*/) {}
  // Called once learning ends, to make approximate constraints exact.
  virtual void finish() {}
};

// Defined at 0 and 1 too, where the classical scales are infinite.
double inside_unit(double skill);

}  // namespace pairkern
