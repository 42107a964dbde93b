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
History::History(Flow& flow, const Vector& prior, Vector times,
                 const Matrix& likelihoods)
    : flow_(flow),
      times_(std::move(times)),
      past_(likelihoods),
      future_(likelihoods) {
  const Index last = times_.size() - 1;
  Vector before = prior;
  Vector after = flow.weights();
  for (Index k = 0; k <= last; ++k) {
    const Index j = last - k;
    past_.col(k) = normalised(before.cwiseProduct(likelihoods.col(k)));
    future_.col(j) = normalised(after.cwiseProduct(likelihoods.col(j)));
    if (k == last) break;
    before = flow.advance(past_.col(k), times_[k + 1] - times_[k]);
    after = flow.advance(future_.col(j), times_[j] - times_[j - 1]);
  }
}

Vector History::at(double time) const {
  const double* times = times_.data();
  const Index next =
      std::upper_bound(times, times + times_.size(), time) - times;
  Vector masses = flow_.advance(past_.col(next - 1), time - times[next - 1]);
  if (next < times_.size()) {
    masses.array() *=
        flow_.advance(future_.col(next), times[next] - time).array() /
        flow_.weights().array();
  }
  return normalised(masses);
}

}  // namespace pairkern
