// The log weight of a draw: a sum of c_ab T_a(2x - 1) T_b(2y - 1). With one
// term it is a constant, as in Davidson's model.
//
// The symmetric part is the surface on neutral ground. The antisymmetric part
// is added for the side with the advantage. Without it, the pattern of draws
// would bias the advantage wherever it is not the one that Davidson implies.
#pragma once

#include "kernels/outcomes.h"
#include "numerics/eigen.h"
#include "numerics/newton.h"

namespace pairkern {

class DrawSurface {
 public:
  // No coefficients: draws are not modelled.
  explicit DrawSurface(Matrix coefficients = {});

  const Matrix& coefficients() const { return coefficients_; }
  // Both are empty where draws are not modelled.
  Vector at(const Vector& x, const Vector& y, const Vector& advantage) const;
  Matrix tabulate(const Vector& skills) const;

  double penalty() const;
  void improve(const Likelihood& likelihood);
  // The coefficients, column by column.
  Vector state() const;
  void set_state(const Vector& state);

 private:
  Matrix coefficients_;
};

// What DrawSurface::improve() maximises, as a function of the state.
class DrawProblem final : public NewtonProblem {
 public:
  DrawProblem(DrawSurface& surface, const Likelihood& likelihood);
  double evaluate(const Vector& state, Vector& gradient) override;
  void curvature(Eigen::Ref<Matrix> into) override;

 private:
  DrawSurface& surface_;
  const Likelihood& likelihood_;
  Matrix basis_;
  Slope slope_;
};

}  // namespace pairkern
