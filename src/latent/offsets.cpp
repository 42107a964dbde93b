#include "latent/offsets.h"

#include <algorithm>
#include <cmath>

#include "latent/leap.h"
#include "model/outcomes/draw_trends.h"
#include "numerics/linear.h"

namespace pairkern {
namespace {

constexpr int kLeaps = 3;
constexpr double kAccepted = 0.86;
// Styles are one label, so its leaps are short.
constexpr int kStyleLeaps = 10;
// About what one game tells of an offset, in any channel.
constexpr double kInformation = 0.1;

// Positions count from their mean, so that styles add nothing to anyone's mean
// log odds against the field. This is its own transpose.
Vector centred(Vector positions) {
  Eigen::Map<Eigen::Matrix2Xd> plane(positions.data(), 2, positions.size() / 2);
  plane.colwise() -= plane.rowwise().mean().eval();
  return positions;
}

}  // namespace

Offsets::Offsets(Target& target, Random& random)
    : target_(target),
      design_(target.field().design),
      random_(random),
      first_spread_(target.odds().first_spread()),
      stray_odds_(std::log(kStrays / kOthers)) {
  if (design_.empty()) return;
  for (const Block& block : design_.blocks)
    units_.emplace_back(Vector::Zero(block.size()));
  before_ = momentum_ = reversed_ = force_ = reach_ = units_;
  for (const Block& block : design_.blocks)
    centred_.emplace_back(
        Vector::Zero(block.channel == kStyle ? block.size() : 0));
  for (const LabelColumn& column : design_.columns) {
    Vector sizes = Vector::Ones(column.labels);
    for (const int k : column.blocks) sizes += design_.sizes[k];
    leaps_.emplace_back(sizes.array().rsqrt().sqrt());
    if (column.has_strays) strays_.resize(column.labels);
  }
  // A stand-in has a further cell for each covariate.
  const CellList& cells = target.field().cells;
  sums_.setZero(cells.size() + cells.covariates.cols(),
                2 * static_cast<Index>(units_.size()));
  target.results().odds().read_offsets(&sums_);
}

void Offsets::copy(const Offsets& other) {
  units_ = other.units_;
  centred_ = other.centred_;
  strays_ = other.strays_;
  stray_odds_ = other.stray_odds_;
  leaps_ = other.leaps_;
  momentum_ = other.momentum_;
  sums_ = other.sums_;
}

bool Offsets::has_strays(int block) const {
  return !strays_.empty() && has_fixed_part(design_.blocks[block].channel);
}

// A stray may guess, answer the wrong way round, or keep to one side.
Offsets::Bell Offsets::bell(int block, bool stray) const {
  const bool factor = design_.blocks[block].channel == kFactor;
  if (!stray) return {0, spread(block), factor};
  return factor ? Bell{-1.3, 0.7, false} : Bell{0, 1.5, false};
}

Vector Offsets::values(int block) const {
  if (design_.blocks[block].channel == kStyle)
    return spread(block) * centred_[block];
  Vector values = spread(block) * units_[block];
  for (int i = 0; has_strays(block) && i < values.size(); ++i) {
    const Bell own = bell_of(block, i);
    values[i] = own.mean + own.sd * units_[block][i];
    if (own.logged) values[i] = std::expm1(values[i]);
  }
  return values;
}

void Offsets::gather(int k) {
  const Block& block = design_.blocks[k];
  if (block.channel == kStyle) centred_[k] = centred(units_[k]);
  const double* units = (block.channel == kStyle ? centred_ : units_)[k].data();
  float* sums = sums_.col(k).data();
  const int cells = target_.field().cells.size();
  if (!has_strays(k)) return block.gather({0, cells}, units, sums);
  const Bell wide = bell(k, true);
  float* fixed = sums_.col(sums_.cols() / 2 + k).data();
  Eigen::Array2Xf parts = Eigen::Array2Xf::Zero(2, block.size());
  for (int j = 0; j < block.size(); ++j) {
    const bool stray = strays_[j] != 0;
    parts(stray ? 1 : 0, j) =
        static_cast<float>(stray ? wide.mean + wide.sd * units[j] : units[j]);
  }
  for (int c = 0; c < cells; ++c) {
    sums[c] = block.weight[c] * parts(0, block.index[c]);
    fixed[c] = block.weight[c] * parts(1, block.index[c]);
  }
}

void Offsets::gather(const LabelColumn& column) {
  for (const int k : column.blocks) gather(k);
}

void Offsets::shift(int k, int player, double by) {
  const Field& field = target_.field();
  const Span gaps = design_.blocks[k].offsets_of(player);
  Vector& units = units_[k];
  units.segment(gaps.begin, gaps.size()).array() += by;
  const Span own = field.cells_of(field.paths[player]);
  for (int at = own.begin; at < own.end; ++at) {
    const int c = field.own.origins[at];
    design_.blocks[k].gather({c, c + 1}, units.data(), sums_.col(k).data());
  }
}

void Offsets::evaluate(const LabelColumn& column, bool forced,
                       Vector* by_label) {
  if (by_label != nullptr) by_label->setZero(column.labels);
  for (const int k : column.blocks) force_[k].setZero();
  const int cells = target_.field().cells.size();
  const auto visit = [&](Span run, const double* slopes, const double* values) {
    const int end = std::min(run.end, cells);
    for (int c = run.begin; by_label != nullptr && c < end; ++c)
      (*by_label)[column.of_cell[c]] += values[c - run.begin];
    for (std::size_t b = 0; forced && b < column.blocks.size(); ++b) {
      const Block& block = design_.blocks[column.blocks[b]];
      block.scatter({run.begin, end}, centred_[column.blocks[b]].data(),
                    slopes + Index{block.channel} * run.size(),
                    force_[column.blocks[b]].data());
    }
  };
  target_.results().by_offsets(target_.cells(), target_.sides(),
                               by_label != nullptr, visit);
  for (std::size_t b = 0; forced && b < column.blocks.size(); ++b) {
    const int k = column.blocks[b];
    if (design_.blocks[k].channel == kStyle) force_[k] = centred(force_[k]);
    if (!has_strays(k))
      force_[k] *= std::pow(spread(k), degree_of(design_.blocks[k].channel));
    for (int i = 0; has_strays(k) && i < force_[k].size(); ++i) {
      const Bell own = bell_of(k, i);
      force_[k][i] *=
          own.sd * (own.logged ? std::exp(own.sd * units_[k][i]) : 1);
    }
    force_[k] -= units_[k];
  }
}

// A Hamiltonian move for each label, all in the same passes over the cells.
Vector Offsets::glide(int number, bool warming) {
  const LabelColumn& column = design_.columns[number];
  const bool styled = design_.blocks[column.blocks[0]].channel == kStyle;
  std::vector<Leap> leaps;
  leaps.reserve(column.labels);
  for (int l = 0; l < column.labels; ++l)
    leaps.emplace_back(varied_angle(leaps_[number][l], random_));
  const auto for_offsets = [&](const auto& visit) {
    for (const int k : column.blocks) {
      const std::vector<int>& label = design_.blocks[k].label;
      for (int i = 0; i < units_[k].size(); ++i) visit(k, i, label[i]);
    }
  };
  Vector from;
  Vector to;
  evaluate(column, true, &from);
  Vector log_ratios = -from;
  const auto energy = [&](int k, int i) {
    return (std::pow(units_[k][i], 2) + std::pow(momentum_[k][i], 2)) / 2;
  };
  for_offsets([&](int k, int i, int label) {
    double sd = bell_of(k, i).sd;
    if (styled) sd *= sd;
    reach_[k][i] =
        1 / std::sqrt(1 + kInformation * sd * sd * design_.games[k][i]);
    // They start at 0, and gain their spread only from fresh momentum.
    momentum_[k][i] =
        warming ? random_.normal() : refreshed(momentum_[k][i], random_);
    log_ratios[label] += energy(k, i);
  });
  const auto push = [&](int k, int i, int label, double kicks) {
    momentum_[k][i] += kicks * leaps[label].kick * reach_[k][i] * force_[k][i];
  };
  for (const int k : column.blocks) {
    before_[k] = units_[k];
    reversed_[k] = -momentum_[k];
  }
  const int count = styled ? kStyleLeaps : kLeaps;
  for (int leap = 0; leap < count; ++leap) {
    for_offsets([&](int k, int i, int label) {
      push(k, i, label, leap == 0 ? 1 : 2);
      units_[k][i] += leaps[label].drift * reach_[k][i] * momentum_[k][i];
    });
    gather(column);
    evaluate(column, true, leap + 1 == count ? &to : nullptr);
  }
  for_offsets([&](int k, int i, int label) {
    push(k, i, label, 1);
    log_ratios[label] -= energy(k, i);
  });
  log_ratios += to;
  std::vector<char> accepted(column.labels);
  for (int l = 0; l < column.labels; ++l) {
    const double chance = 1 - chance_to_refuse(log_ratios[l]);
    accepted[l] = static_cast<char>(random_.uniform() < chance);
    if (accepted[l] == 0) to[l] = from[l];
    if (warming)
      leaps_[number][l] =
          adapted_angle(leaps_[number][l], chance - kAccepted, tries_);
  }
  restore(column, accepted);
  for_offsets([&](int k, int i, int label) {
    if (accepted[label] == 0) momentum_[k][i] = reversed_[k][i];
  });
  return to;
}

void Offsets::restore(const LabelColumn& column,
                      const std::vector<char>& kept) {
  for (const int k : column.blocks) {
    const std::vector<int>& label = design_.blocks[k].label;
    for (int i = 0; i < units_[k].size(); ++i) {
      if (kept[label[i]] == 0) units_[k][i] = before_[k][i];
    }
  }
}

Vector Offsets::label_means(int k, const Vector& values) const {
  const Block& block = design_.blocks[k];
  Vector sums = Vector::Zero(design_.sizes[k].size());
  for (int i = 0; i < block.size(); ++i) sums[block.label[i]] += values[i];
  return sums.cwiseQuotient(design_.sizes[k]);
}

// No result depends on the mean of a label's gaps, so it is drawn afresh.
void Offsets::recentre(int k) {
  const Block& block = design_.blocks[k];
  Vector shifts = -label_means(k, units_[k]);
  for (Index l = 0; l < shifts.size(); ++l)
    shifts[l] += random_.normal() / std::sqrt(design_.sizes[k][l]);
  for (int i = 0; i < block.size(); ++i) units_[k][i] += shifts[block.label[i]];
}

// Results see only the sum of the constant of draws, if that is learned, and
// the mean of a block of ties. So the two trade places under their priors.
// Where each player has one strength, so do the trend with it and the
// propensities.
void Offsets::trade_ties(int k) {
  const CellOdds& odds = target_.odds();
  const Block& block = design_.blocks[k];
  const double per_unit = spread(k) * design_.common_weights[k];
  for (const int t : odds.averaged()) {
    Term& term = odds.model()[t];
    if (!term.has_draws() || per_unit == 0) continue;
    const auto trade = [&](int i, const Vector& pattern, double step,
                           const auto& weight) {
      Vector state = term.state();
      Vector unused = state;
      const double from = state[i];
      const double along = pattern.dot(units_[k]);
      const auto shift = [&](double to) {
        return (weight(from) - weight(to)) / per_unit;
      };
      const auto log_density = [&](double to) {
        state[i] = to;
        term.set_state(state);
        return term.log_prior(unused.data()) -
               shift(to) * (along + pattern.squaredNorm() * shift(to) / 2);
      };
      const double to = random_.wander(from, step, log_density);
      log_density(to);
      units_[k] += shift(to) * pattern;
      target_.state.parameters[odds.first_parameter(t) + i] = to;
    };
    trade(0, Vector::Ones(block.size()), 2 * per_unit / std::sqrt(block.size()),
          [](double state) { return state; });
    if (term.state().size() > 1 && !block.player.empty() &&
        target_.sums() == nullptr &&
        target_.field().sides == target_.field().players) {
      const auto strength = [&](Index i) {
        return target_.sides().strength[block.player[i]];
      };
      trade(1, Vector::NullaryExpr(block.size(), strength), 1,
            [](double state) { return draw_trend(state).first; });
    }
  }
}

// The spread moves with the values held. In the chain's own move the units are,
// and between them the two suit any amount of data (Yu and Meng, 2011).
void Offsets::rescale(int k) {
  Eigen::ArrayXd usual =
      Eigen::ArrayXd::Ones(has_strays(k) ? strays_.size() : 0);
  for (Index j = 0; j < usual.size(); ++j) usual[j] = strays_[j] == 0 ? 1 : 0;
  const bool all = !has_strays(k);
  const double count = all ? design_.blocks[k].size() : usual.sum();
  const double squares = all ? units_[k].squaredNorm()
                             : (usual * units_[k].array().square()).sum();
  const double factor =
      std::exp(random_.wander(0, 1.5 / std::sqrt(count + 1), [&](double log) {
        double unused = 0;
        return log_prior_of_spread(design_.blocks[k].channel,
                                   spread(k) * std::exp(log), unused) +
               (1 - count) * log - squares * std::exp(-2 * log) / 2;
      }));
  target_.state.parameters[first_spread_ + k] *= factor;
  if (all) units_[k] /= factor;
  if (!all) units_[k].array() *= 1 + usual * (1 / factor - 1);
}

void Offsets::sweep(bool warming) {
  for (int c = 0; c < static_cast<int>(design_.columns.size()); ++c) {
    const LabelColumn& column = design_.columns[c];
    const Vector by_label = glide(c, warming);
    if (column.has_strays) {
      if (sweeps_ % 2 == 0) flip_strays(column, by_label);
      if (sweeps_ % 2 == 1) reverse_strays(column, by_label);
      rename_strays(column);
      move_share();
    }
    for (const int k : column.blocks) {
      if (design_.blocks[k].channel == kGap) recentre(k);
      if (design_.blocks[k].channel == kTie) trade_ties(k);
      rescale(k);
    }
    gather(column);
    target_.take_parameters();
  }
  if (warming) ++tries_;
  ++sweeps_;
}

}  // namespace pairkern
