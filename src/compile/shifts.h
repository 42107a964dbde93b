// Covariates as shifts in log odds, rounded so that matches share records.
#pragma once

#include <vector>

#include "numerics/eigen.h"

namespace pairkern {

// Shifts of like size become their mean, with their signs kept. So a covariate
// with a few distinct values stays exact, and other errors average to 0.
std::vector<float> rounded_shifts(const Eigen::Ref<const Matrix>& covariates,
                                  const Vector& effects);

}  // namespace pairkern
