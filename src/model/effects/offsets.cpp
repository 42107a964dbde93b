#include "model/effects/offsets.h"

#include <stdexcept>

#include "numerics/linear.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

const Known<OffsetSpreads> kKnown("offsets");

Scaled scaled(const Cells& cells, Index column, double scale, bool raised) {
  return {cells.offsets.values + column * cells.offsets.stride, cells.count,
          scale, raised};
}

}  // namespace

OffsetSpreads::OffsetSpreads(const Recipe& recipe)
    : spreads_(flat(recipe.matrix("spreads"))) {
  for (const int channel : recipe.variables("channels")) {
    if (channel >= 0 && channel < kOffsetChannels)
      channels_.push_back(static_cast<OffsetChannel>(channel));
  }
  if (static_cast<Index>(channels_.size()) != spreads_.size())
    throw std::invalid_argument("damaged offsets");
}

double OffsetSpreads::log_prior(double* gradient) const {
  double total = 0;
  for (Index k = 0; k < spreads_.size(); ++k)
    total += log_prior_of_spread(channels_[k], spreads_[k], gradient[k]);
  return total;
}

void OffsetSpreads::sum(const Cells& cells) const {
  std::fill_n(cells.offsets.slopes, kOffsetChannels * cells.count, 0);
  for (Index k = 0; k < spreads_.size(); ++k) {
    double* sums = cells.offset(channels_[k]).data();
    instruction_set().add_scaled(
        scaled(cells, k, scale(k), channels_[k] == kFactor), sums);
    if (has_fixed_part(channels_[k]))
      instruction_set().add_scaled(scaled(cells, spreads_.size() + k, 1, false),
                                   sums);
  }
}

// The kernel's log odds wait for the pass back in the place of the tie.
void OffsetSpreads::add_cells(const Cells& cells) const {
  if (cells.offsets.values == nullptr) return;
  auto win = view(cells.win.value, cells.count);
  view(cells.draw.value, cells.count) += cells.offset(kTie);
  cells.offset(kTie) = win;
  win += cells.offset(kStyle);
  win += cells.offset(kFactor) * win + cells.offset(kLean);
}

void OffsetSpreads::from_cells(const Cells& cells, double* /*gradient*/) const {
  if (cells.offsets.values == nullptr) return;
  auto win = view(cells.win.value, cells.count);
  auto by_win = view(cells.win.slope, cells.count);
  win = cells.offset(kTie);
  cells.offset(kTie) = view(cells.draw.slope, cells.count);
  cells.offset(kLean) = by_win;
  by_win *= 1 + cells.offset(kFactor);
  cells.offset(kFactor) = cells.offset(kLean) * (win + cells.offset(kStyle));
  cells.offset(kStyle) = by_win;
}

void OffsetSpreads::from_sums(const Cells& cells, double* gradient) const {
  for (Index k = 0; k < spreads_.size(); ++k) {
    const double rate = channels_[k] == kStyle ? 2 * spreads_[k] : 1;
    gradient[k] +=
        rate * instruction_set().by_scale(
                   scaled(cells, k, scale(k), channels_[k] == kFactor),
                   cells.offset(channels_[k]).data());
  }
}

}  // namespace pairkern
