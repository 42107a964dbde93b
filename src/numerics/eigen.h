// Eigen, as a system header so that its templates raise no warnings here.
#ifndef PAIRKERN_NUMERICS_EIGEN_H_
#define PAIRKERN_NUMERICS_EIGEN_H_
#pragma GCC system_header

#define EIGEN_DONT_PARALLELIZE
#include <Eigen/Core>

namespace pairkern {
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Array = Eigen::ArrayXXd;
using Index = Eigen::Index;
}  // namespace pairkern

#endif  // PAIRKERN_NUMERICS_EIGEN_H_
