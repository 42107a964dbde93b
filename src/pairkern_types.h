// Rcpp includes this first in RcppExports.cpp. No binding passes an Eigen type,
// so this guard spares that file all of RcppEigen, and its warnings.
#pragma once

#define RcppEigen__RcppEigen__h  // NOLINT: the name is RcppEigen's
