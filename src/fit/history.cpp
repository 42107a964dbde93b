#include "fit/history.h"

#include <algorithm>
#include <utility>

namespace pairkern {
namespace {

Vector normalised(const Vector& masses) {
  const Vector positive = masses.cwiseMax(1e-150);
  return positive / positive.sum();
}

}  // namespace

// The process is reversible, so the backward pass is the forward one mirrored.
History::History(const Diffusion& diffusion, const Drift& drift,
                 const Vector& prior, Vector times, const Matrix& likelihoods)
    : diffusion_(diffusion),
      drift_(drift),
      times_(std::move(times)),
      past_(likelihoods),
      future_(likelihoods) {
  const Index last = times_.size() - 1;
  Vector before = prior;
  Vector after = diffusion.weights();
  for (Index k = 0; k <= last; ++k) {
    const Index j = last - k;
    past_.col(k) = normalised(before.cwiseProduct(likelihoods.col(k)));
    future_.col(j) = normalised(after.cwiseProduct(likelihoods.col(j)));
    if (k == last) break;
    before = diffusion.advance(drift, times_[k + 1] - times_[k], past_.col(k));
    after = diffusion.advance(drift, times_[j] - times_[j - 1], future_.col(j));
  }
}

Vector History::at(double time) const {
  if (time < times_[0]) {
    return diffusion_.advance(drift_, times_[0] - time, at(times_[0]));
  }
  const double* times = times_.data();
  const Index next =
      std::upper_bound(times, times + times_.size(), time) - times;
  Vector masses =
      diffusion_.advance(drift_, time - times[next - 1], past_.col(next - 1));
  if (next < times_.size()) {
    masses.array() *=
        diffusion_.advance(drift_, times[next] - time, future_.col(next))
            .array() /
        diffusion_.weights().array();
  }
  return normalised(masses);
}

}  // namespace pairkern
