#include "model/outcomes/places.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "numerics/linear.h"

namespace pairkern {
namespace {

const Known<Places> kKnown("places");

int usual_size(const Recipe& recipe) {
  const double size = recipe.value_or("size", 2);
  if (!(size >= 2 && size <= 1e8))
    throw std::invalid_argument("damaged orders");
  return static_cast<int>(size);
}

// The chances of being passed over in a band, by weights over the rest of the
// field's. Its picks number a power of two.
Array passed(const Bands& bands, int band, Array odds) {
  if (band + 1 == bands.count()) return Array::Zero(odds.rows(), 1);
  odds = 1 / (1 + odds);
  for (int b = 1; b < band; ++b) odds = odds.max(1e-100).square();
  return odds;
}

Array bounded_exp(const Array& logs) {
  return exp_of(logs.min(200.0).max(-200.0));
}

}  // namespace

Bands::Bands(int size, Index most) {
  int band = 0;
  for (int pick = 0; pick < size; ++pick) {
    if (pick == first_pick(band + 1) && pick + 1 < size && band + 1 < most)
      ++band;
    band_of_.push_back(band);
  }
  pairs_.setZero(band + 1);
  for (int pick = 0; pick < size; ++pick)
    pairs_[of(pick)] += 2.0 * (size - 1 - pick) / size / (size - 1);
  sharpness_.setOnes(band + 1);
}

void Bands::set_fades(const Vector& fades) {
  fades_ = fades;
  for (int b = 1; b < count(); ++b)
    sharpness_[b] = sharpness_[b - 1] * std::exp(-fades[b - 1]);
  sharpness_ /= (pairs_ * sharpness_).sum();
}

void Bands::from_sharpness(const Eigen::ArrayXd& slopes,
                           double* gradient) const {
  const double by_all = (slopes * sharpness_).sum();
  double by_later = 0;
  double by_logs = 0;
  for (int b = count() - 1; b > 0; --b) {
    by_later += (slopes[b] - by_all * pairs_[b]) * sharpness_[b];
    by_logs -= by_later * fades_[b - 1];
    gradient[b - 1] += by_logs;
  }
}

Places::Places(const Recipe& recipe)
    : size_(usual_size(recipe)),
      usual_(size_, recipe.matrix("fades").size() + 1) {
  if (recipe.matrix("fades").size() == 0)
    throw std::invalid_argument("damaged orders");
  if (usual_.count() > 1) field_ = flat(recipe.matrix("field"));
  Vector steps = log_of(flat(recipe.matrix("fades")));
  for (Index k = steps.size() - 1; k > 0; --k) steps[k] -= steps[k - 1];
  set_state(steps);
}

void Places::set_state(const Vector& state) {
  steps_ = fades_ = state;
  double log = 0;
  for (Index k = 0; k < state.size(); ++k)
    fades_[k] = std::exp(std::min(log += state[k], 3.0));
  usual_.set_fades(fades_);
}

// Each fade is near the one before, but for a place beyond which all is luck.
double Places::log_prior(double* gradient) const {
  double total = log_bell(steps_[0], -2, 1.3, gradient[0]);
  for (Index k = 1; k < steps_.size(); ++k)
    total += log_wide_bell(steps_[k], 0, 0.8, gradient[k]);
  return total;
}

// In each band, the field weighs as much as lets its share be picked.
void Places::meet(const Spacing& spacing) {
  if (field_.size() == 0) return;
  const Array strengths = field_.unaryExpr(
      [&](double score) { return spacing.strength(score).value; });
  Array left = Array::Ones(field_.size(), 1);
  rivals_.setZero(usual_.count());
  for (int b = 0; b + 1 < usual_.count(); ++b) {
    const Array logs = usual_.sharpness()[b] * strengths;
    const double share = 1 - 1.0 * usual_.first_pick(b + 1) / size_;
    double low = logs.minCoeff() - 4;
    double high = logs.maxCoeff() + 20;
    for (int round = 0; round < 24; ++round) {
      rivals_[b] = (low + high) / 2;
      const double rest =
          (left * passed(usual_, b, bounded_exp(logs - rivals_[b]))).mean();
      (rest > share ? high : low) = rivals_[b];
    }
    left *= passed(usual_, b, bounded_exp(logs - rivals_[b]));
  }
}

void Places::add_cells(const Cells& cells) const {
  if (rivals_.size() == 0) return;
  auto win = view(cells.win.value, cells.count);
  const auto first = view(cells.first.value, cells.count);
  const auto second = view(cells.second.value, cells.count);
  const Array gaps = (first - second).abs();
  const Array better = first.max(second);
  Array left = Array::Ones(cells.count, 1);
  Array upsets = 1e-90 * left;
  for (int b = 0; b < usual_.count(); ++b) {
    const double sharpness = usual_.sharpness()[b];
    const Array odds = bounded_exp(-sharpness * gaps);
    const Array weight = bounded_exp(sharpness * better - rivals_[b]);
    const Array later =
        left * passed(usual_, b, weight * (1 + odds)).max(1e-100);
    upsets += (left - later) * odds / (1 + odds);
    left = later.max(1e-100);
  }
  const Array odds =
      (first - second).sign() * log_of((1 - upsets) / upsets).col(0);
  view(cells.draw.value, cells.count) += draw_change(win, odds).col(0);
  win = odds;
}

}  // namespace pairkern
