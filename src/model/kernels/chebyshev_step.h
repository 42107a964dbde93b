// The Chebyshev kernel's M-step, by the method of multipliers: Newton's method
// maximises
//   likelihood + penalty - sum of max(0, multiplier - rho slack)^2 / (2 rho),
// and then each multiplier takes the value of its max(). Multipliers carry over
// between M-steps, so the bounds tighten as EM converges.
#pragma once

#include <optional>
#include <vector>

#include "model/kernels/chebyshev.h"
#include "numerics/banded.h"

namespace pairkern {

class ChebyshevKernel::Step final : public NewtonProblem {
 public:
  explicit Step(const ChebyshevKernel& kernel);

  void set_likelihood(Likelihood likelihood);
  void run(Vector& f);
  // Goes on with the last M-step until little is lost by enforcing the bounds.
  void tighten(Vector& f);

  double evaluate(const Vector& f, Vector& gradient) override;
  void curvature(Eigen::Ref<Matrix> into) override;
  Vector direction(const Vector& gradient) override;

 private:
  void set_stand_in();
  double cost_of_bounds(const Vector& f) const;
  Vector data_curvature() const;
  Vector bend(const Vector& diagonal, const Vector& by) const;
  double force(Index i, double slack) const;
  template <class Visit>
  void for_terms(Index i, const Visit& visit) const;

  const ChebyshevKernel& kernel_;
  const Triangle& triangle_;
  std::optional<Likelihood> likelihood_;
  Matrix base_table_, basis_, lumping_;
  Matrix back_, basis_back_;  // the transposes of the transform and the basis
  Eigen::VectorXi place_;     // of each cell in the stand-in
  Banded stand_in_;           // for the penalty's curvature
  Vector penalty_diagonal_, multipliers_, rho_;
  std::vector<Triangle::Slack> slacks_;
  std::vector<Index> binding_;
  Slope slope_;
};

}  // namespace pairkern
