// Eigen's sparse matrices, as a system header too.
#ifndef PAIRKERN_NUMERICS_EIGEN_SPARSE_H_
#define PAIRKERN_NUMERICS_EIGEN_SPARSE_H_
#pragma GCC system_header

#include "numerics/eigen.h"
// That sets the options.
#include <Eigen/SparseCholesky>

#endif  // PAIRKERN_NUMERICS_EIGEN_SPARSE_H_
