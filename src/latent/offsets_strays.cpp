// How sharp judges are, and which are strays. Where a judge has many votes, the
// same results can be put down to their factor or to their tastes, with a deep
// valley between.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "latent/offsets.h"

namespace pairkern {

double Offsets::Bell::log_density(double value) const {
  if (logged && value <= -1) return -HUGE_VAL;
  return log_normal_density(unit(value)) -
         std::log(std::abs(sd) * (logged ? 1 + value : 1));
}

void Offsets::judge_changes(const LabelColumn& column, Vector log_ratios,
                            const std::vector<char>& strays) {
  gather(column);
  Vector changed;
  evaluate(column, false, &changed);
  std::vector<char> kept(column.labels);
  for (int j = 0; j < column.labels; ++j) {
    log_ratios[j] += changed[j] + (strays_[j] - strays[j]) * stray_odds_;
    kept[j] = static_cast<char>(std::log(random_.uniform()) < log_ratios[j]);
    if (kept[j] == 0) strays_[j] = strays[j];
  }
  restore(column, kept);
}

// With their units held, which suits a judge of few votes.
void Offsets::flip_strays(const LabelColumn& column, const Vector& by_label) {
  const std::vector<char> strays = strays_;
  for (const int k : column.blocks) before_[k] = units_[k];
  for (char& stray : strays_) stray = static_cast<char>(stray == 0);
  judge_changes(column, -by_label, strays);
}

// The mirror image of a block of tastes, were the `factors` to change sign.
// Each player's strength plus the taste for them does too, as far as votes pin
// it.
Vector Offsets::mirrored(int k, const Vector& factors) const {
  constexpr double kInformation = 0.15;  // of a vote
  const Block& block = design_.blocks[k];
  Vector strengths(block.size());
  for (int p = 0; p < target_.field().players; ++p) {
    const Span own = block.offsets_of(p);
    strengths.segment(own.begin, own.size()).setConstant(target_.strength(p));
  }
  Vector pinned(block.size());
  for (int i = 0; i < block.size(); ++i) {
    const double known = kInformation * design_.games[k][i] *
                         std::pow(spread(k) * factors[block.label[i]], 2);
    pinned[i] = known / (1 + known) + 1e-12;
  }
  const Vector means = label_means(k, pinned.cwiseProduct(strengths))
                           .cwiseQuotient(label_means(k, pinned));
  for (int i = 0; i < block.size(); ++i) strengths[i] -= means[block.label[i]];
  return -units_[k] - 2 / spread(k) * pinned.cwiseProduct(strengths);
}

// The factor changes sign. A judge of the wrong sign is a stray, and one of the
// right sign is not.
void Offsets::reverse_strays(const LabelColumn& column,
                             const Vector& by_label) {
  const std::vector<char> strays = strays_;
  Vector log_ratios = -by_label;
  Vector factors;
  for (const int k : column.blocks) {
    if (design_.blocks[k].channel == kFactor) factors = values(k).array() + 1;
  }
  for (const int k : column.blocks) {
    before_[k] = units_[k];
    const Block& block = design_.blocks[k];
    if (block.channel == kGap) {
      units_[k] = mirrored(k, factors);
      log_ratios +=
          label_means(k, before_[k].cwiseAbs2() - units_[k].cwiseAbs2())
              .cwiseProduct(design_.sizes[k]) /
          2;
    }
    if (!has_strays(k)) continue;
    const Vector from = values(k);
    for (int j = 0; j < column.labels; ++j) {
      const double to = block.channel == kFactor ? -2 - from[j] : from[j];
      const Bell other = bell(k, strays[j] == 0);
      log_ratios[j] +=
          other.log_density(to) - bell_of(k, j).log_density(from[j]);
      if (std::isfinite(log_ratios[j])) units_[k][j] = other.unit(to);
    }
  }
  for (char& stray : strays_) stray = static_cast<char>(stray == 0);
  judge_changes(column, log_ratios, strays);
}

// With their values held, which suits a judge of many votes.
void Offsets::rename_strays(const LabelColumn& column) {
  Vector log_odds = Vector::Constant(column.labels, stray_odds_);
  for (const int k : column.blocks) {
    if (!has_strays(k)) continue;
    before_[k] = values(k);
    log_odds += before_[k].unaryExpr([&](double value) {
      return bell(k, true).log_density(value) -
             bell(k, false).log_density(value);
    });
  }
  for (int j = 0; j < column.labels; ++j) {
    if (std::isnan(log_odds[j])) continue;
    const bool stray = random_.uniform() < logistic(log_odds[j]);
    if (stray == (strays_[j] != 0)) continue;
    strays_[j] = static_cast<char>(stray);
    for (const int k : column.blocks) {
      if (has_strays(k)) units_[k][j] = bell(k, stray).unit(before_[k][j]);
    }
  }
}

void Offsets::move_share() {
  const auto count =
      static_cast<double>(std::count(strays_.begin(), strays_.end(), 1));
  const double all = static_cast<double>(strays_.size()) + kStrays + kOthers;
  stray_odds_ =
      random_.wander(stray_odds_, 2 / std::sqrt(count + 1), [&](double odds) {
        return (count + kStrays) * odds - all * std::log1p(std::exp(odds));
      });
}

double Offsets::doubt_of_sharpness() const {
  for (int k = 0; k < static_cast<int>(units_.size()); ++k) {
    if (design_.blocks[k].channel == kFactor)
      return std::abs(spread(k)) / std::sqrt(units_[k].size());
  }
  return 0;
}

double Offsets::blunt(double by) {
  double log_ratio = 0;
  for (int k = 0; k < static_cast<int>(units_.size()); ++k) {
    const OffsetChannel channel = design_.blocks[k].channel;
    if (channel == kGap || channel == kStyle) {
      const double log = by / degree_of(channel);
      target_.state.parameters[first_spread_ + k] *= std::exp(log);
      log_ratio += log;
    }
    if (channel != kFactor) continue;
    log_ratio += units_[k].squaredNorm() / 2;
    for (int j = 0; j < units_[k].size(); ++j) {
      const Bell own = bell_of(k, j);
      double& unit = units_[k][j];
      unit = own.logged
                 ? unit - by / own.sd
                 : own.unit((1 + own.mean + own.sd * unit) / std::exp(by) - 1);
      if (!own.logged) log_ratio -= by;
    }
    log_ratio -= units_[k].squaredNorm() / 2;
    gather(k);
  }
  return log_ratio;
}

// At first all are strays and gaps wait, so that each factor is free to go
// where the votes alone would put it.
void Offsets::settle(const Runtime& runtime) {
  const Vector parameters = target_.state.parameters;
  std::fill(strays_.begin(), strays_.end(), 1);
  for (int k = 0; !strays_.empty() && k < static_cast<int>(units_.size());
       ++k) {
    if (design_.blocks[k].channel == kGap)
      target_.state.parameters[first_spread_ + k] = 0;
    if (has_strays(k)) units_[k].setConstant(bell(k, true).unit(0));
    gather(k);
  }
  for (int round = 0; round < 12; ++round, ++tries_) {
    if (round == 8) target_.state.parameters = parameters;
    target_.take_parameters();
    for (int c = 0; c < static_cast<int>(design_.columns.size()); ++c) {
      runtime.poll();
      const LabelColumn& column = design_.columns[c];
      if (round < 8 && !column.has_strays) continue;
      const Vector by_label = glide(c, true);
      if (column.has_strays && round >= 5) {
        flip_strays(column, by_label);
        rename_strays(column);
      }
      gather(column);
    }
  }
  tries_ = 0;
}

Vector Offsets::panel(int shares) {
  Eigen::ArrayXd factors = Eigen::ArrayXd::Ones(strays_.size());
  Eigen::ArrayXd votes;
  for (int k = 0; k < static_cast<int>(units_.size()); ++k) {
    if (!has_strays(k)) continue;
    const Eigen::ArrayXd own = values(k);
    if (design_.blocks[k].channel == kFactor) {
      factors *= 1 + own;
      votes = design_.games[k].cast<double>();
    } else {
      for (Index j = 0; j < own.size(); ++j)
        factors[j] /= strays_[j] != 0 ? std::pow(std::cosh(own[j] / 2), 2) : 1;
    }
  }
  std::vector<int> order(factors.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return factors[a] < factors[b]; });
  for (Index j = 0; j < votes.size(); ++j)
    votes[j] *= -std::log(random_.uniform());
  votes *= shares / votes.sum();
  Vector means = Vector::Zero(shares);
  double from = 0;
  for (const int j : order) {
    const double to = from + votes[j];
    for (auto k = static_cast<int>(from); k < to && k < shares; ++k)
      means[k] +=
          factors[j] * (std::min(to, k + 1.0) - std::max<double>(from, k));
    from = to;
  }
  return means;
}

}  // namespace pairkern
