#include "inference/sums.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace pairkern {
namespace {

enum { kPivot, kNext, kShift, kTies };

// In place, by Gauss and Jordan. Returns the log of the determinant.
double invert(Matrix& m) {
  double log_determinant = 0;
  for (Index k = 0; k < m.rows(); ++k) {
    const double pivot = m(k, k);
    log_determinant += std::log(pivot);
    m(k, k) = 1;
    m.col(k) /= pivot;
    for (Index j = 0; j < m.rows(); ++j) {
      if (j == k) continue;
      const double factor = m(k, j);
      m(k, j) = 0;
      m.col(j) -= factor * m.col(k);
    }
  }
  return log_determinant;
}

}  // namespace

void Sums::check() const {
  const auto periods = [&](const std::vector<int>& x) {
    return x.empty() || (std::is_sorted(x.begin(), x.end()) && x[0] >= 0 &&
                         x.back() < first_own);
  };
  const auto lasting = [&](int v) {
    return v == -1 || (v >= first_own && v < variables());
  };
  if (first_own < 0 || own.size() != overall.size() || !periods(overall) ||
      !periods(owner) || !std::all_of(own.begin(), own.end(), lasting)) {
    throw std::invalid_argument("damaged sides");
  }
}

Smoother::Smoother(const Sums& sums, const std::vector<Pull>& pulls,
                   const Sites& sites)
    : sums_(sums), pulls_(pulls), sites_(sites) {}

Vector Smoother::evidence() { return run(nullptr, nullptr); }

Vector Smoother::smooth(Normals& sides, Normals& latent) {
  sides = {Vector(sums_.sides()), Vector(sums_.sides())};
  latent = {Vector(sums_.variables()), Vector(sums_.variables())};
  return run(&sides, &latent);
}

Vector Smoother::run(Normals* of_sides, Normals* latent) {
  std::vector<double> evidence;
  Span periods{0, 0};
  Span own{sums_.first_own, sums_.first_own};
  Span sides{0, 0};
  while (periods.end < sums_.first_own) {
    periods = {periods.end, periods.end + 1};
    while (periods.end < sums_.first_own && pulls_[periods.end].follows)
      ++periods.end;
    own.begin = own.end;
    while (own.end < sums_.variables() &&
           sums_.owner[own.end - sums_.first_own] < periods.end)
      ++own.end;
    sides.begin = sides.end;
    while (sides.end < sums_.sides() && sums_.overall[sides.end] < periods.end)
      ++sides.end;
    evidence.push_back(eliminate(periods, own, sides));
    if (latent != nullptr) substitute(periods, own, sides, *of_sides, *latent);
  }
  return Eigen::Map<Vector>(evidence.data(),
                            static_cast<Index>(evidence.size()));
}

// The joint precision is tridiagonal, with a dense border for the lasting
// scores. Periods are eliminated in turn, which leaves the border.
double Smoother::eliminate(Span periods, Span own, Span sides) {
  const int count = own.size();
  chain_.setZero(kTies + count, periods.size());
  covariance_.setIdentity(count, count);
  Vector shifts = Vector::Zero(count);
  double evidence = 0;
  for (int t = 0; t < periods.size(); ++t) {
    const Pull& pull = pulls_[periods.begin + t];
    const double weight = 1 / (pull.sd * pull.sd);
    chain_(kPivot, t) += weight;
    chain_(kShift, t) += weight * pull.mean;
    evidence -= pull.log_sd + weight * pull.mean * pull.mean / 2;
    if (t == 0) continue;
    chain_(kPivot, t - 1) += weight * pull.keep * pull.keep;
    chain_(kShift, t - 1) -= weight * pull.keep * pull.mean;
    chain_(kNext, t - 1) = -weight * pull.keep;
  }
  for (int s = sides.begin; s < sides.end; ++s) {
    const int t = sums_.overall[s] - periods.begin;
    const double shared = sums_.own[s] < 0 ? 1 : sums_.shared;
    chain_(kPivot, t) += shared * shared * sites_.precision[s];
    chain_(kShift, t) += shared * sites_.shift[s];
    if (sums_.own[s] < 0) continue;
    const int c = sums_.own[s] - own.begin;
    if (c < 0 || c >= count) throw std::invalid_argument("damaged sides");
    chain_(kTies + c, t) += shared * sums_.apart * sites_.precision[s];
    covariance_(c, c) += sums_.apart * sums_.apart * sites_.precision[s];
    shifts[c] += sums_.apart * sites_.shift[s];
  }
  for (int t = 0; t < periods.size(); ++t) {
    const double* now = &chain_(0, t);
    const double inverse = 1 / now[kPivot];
    evidence += (now[kShift] * now[kShift] * inverse + std::log(inverse)) / 2;
    for (int c = 0; c < count; ++c) {
      const double tie = now[kTies + c] * inverse;
      shifts[c] -= tie * now[kShift];
      for (int d = 0; d < count; ++d) covariance_(d, c) -= tie * now[kTies + d];
    }
    if (t + 1 == periods.size()) break;
    const double passed = now[kNext] * inverse;
    chain_(kPivot, t + 1) -= passed * now[kNext];
    for (int row = kShift; row < kTies + count; ++row)
      chain_(row, t + 1) -= passed * now[row];
  }
  evidence -= invert(covariance_) / 2;
  means_ = covariance_.lazyProduct(shifts);
  return evidence + means_.dot(shifts) / 2;
}

// Backwards, each period is its `shift`, less its `ties` times the lasting
// scores, plus noise of its own.
void Smoother::substitute(Span periods, Span own, Span sides, Normals& of_sides,
                          Normals& latent) {
  const int count = own.size();
  latent.mean.segment(own.begin, count) = means_;
  latent.variance.segment(own.begin, count) = covariance_.diagonal();
  Vector solved = Vector::Zero(1 + count);
  Vector with_own(count);
  double noise = 0;
  int s = sides.end - 1;
  for (int t = periods.size() - 1; t >= 0; --t) {
    const double pivot = chain_(kPivot, t);
    const double passed = chain_(kNext, t) / pivot;
    solved = chain_.col(t).tail(1 + count) / pivot - passed * solved;
    noise = 1 / pivot + passed * passed * noise;
    const auto ties = solved.tail(count);
    with_own = -covariance_.lazyProduct(ties);
    const int v = periods.begin + t;
    latent.mean[v] = solved[0] - ties.dot(means_);
    latent.variance[v] = noise - ties.dot(with_own);
    for (; s >= sides.begin && sums_.overall[s] == v; --s) {
      of_sides.mean[s] = sums_.score(s, latent.mean);
      of_sides.variance[s] = latent.variance[v];
      if (sums_.own[s] < 0) continue;
      const int c = sums_.own[s] - own.begin;
      of_sides.variance[s] = sums_.shared * sums_.shared * latent.variance[v] +
                             2 * sums_.shared * sums_.apart * with_own[c] +
                             sums_.apart * sums_.apart * covariance_(c, c);
    }
  }
}

}  // namespace pairkern
