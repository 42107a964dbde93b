// Eigen, as a system header so that its templates raise no warnings here.
#ifndef PAIRKERN_NUMERICS_EIGEN_H_
#define PAIRKERN_NUMERICS_EIGEN_H_
#pragma GCC system_header

#define EIGEN_DONT_PARALLELIZE
// Matrices start on a cache line, as the loops may be wider than the build.
#define EIGEN_MAX_ALIGN_BYTES 64
#define EIGEN_MAX_STATIC_ALIGN_BYTES 16
#include <Eigen/Core>

namespace pairkern {
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Array = Eigen::ArrayXXd;
using Index = Eigen::Index;

inline Eigen::Map<Eigen::ArrayXd> view(double* first, Index count) {
  return {first, count};
}
inline Eigen::Map<const Eigen::ArrayXd> view(const double* first, Index count) {
  return {first, count};
}
}  // namespace pairkern

#endif  // PAIRKERN_NUMERICS_EIGEN_H_
