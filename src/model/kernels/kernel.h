// A kernel: the term that turns two skills into log odds, in any setting.
#pragma once

#include "model/term.h"

namespace pairkern {

// Priors for averaging, on the logarithm of the players' spread in log odds.
// Between two players, each makes every chance of winning about equally likely.
inline double log_spread_prior(double log_spread) {
  return log_wide_bell(log_spread, 0.35, 0.55);
}

// Where a share of games is down to luck, the prior is also two fifths on
// strict hierarchies, in which luck alone makes the upsets. The rest allows for
// next to no luck, or the log odds of unequal pairs would be capped too low.
// Contests that can be drawn are seldom strict, and there luck would rob draws
// of their meaning.
inline double log_lucky_prior(double log_spread, double logit_share,
                              bool drawn) {
  if (drawn)
    return log_spread_prior(log_spread) + log_bell(logit_share, -4.5, 1.3);
  const double usual = std::exp(log_wide_bell(log_spread, 0.3, 0.45) +
                                log_bell(logit_share, -4.2, 2.5)) /
                       (0.45 * 2.5);
  const double strict =
      std::exp(log_bell(log_spread, 2.4, 1) + log_bell(logit_share, -2, 1.5)) /
      1.5;
  return std::log(usual + 0.7 * strict);
}

// `Base` is Term, or NewtonTerm.
template <class Base = Term>
class Kernel : public Base {
 public:
  using Base::Base;

  // f(x[i], y[i]), the log odds that skill x[i] beats skill y[i].
  virtual Vector log_odds(const Vector& x, const Vector& y) const = 0;

  // f at every pair of these skills.
  virtual Matrix tabulate(const Vector& skills) const {
    const Index size = skills.size();
    Vector x(size * (size - 1) / 2);
    Vector y(x.size());
    for (Index j = 0, at = 0; j < size; at += size - 1 - j, ++j) {
      x.segment(at, size - 1 - j) = skills.tail(size - 1 - j);
      y.segment(at, size - 1 - j).setConstant(skills[j]);
    }
    const Vector values = log_odds(x, y);
    Matrix lower = Matrix::Zero(size, size);
    for (Index j = 0, at = 0; j < size; at += size - 1 - j, ++j) {
      lower.col(j).tail(size - 1 - j) = values.segment(at, size - 1 - j);
    }
    return lower - lower.transpose();
  }

  void add_odds(const Fixtures& at, Odds& odds) const final {
    odds.win += log_odds(at.x, at.y).array();
  }
  void add_tables(const Vector& skills, OddsTables& to) const final {
    const Array table = tabulate(skills);
    for (auto& entry : to) entry.second.win += table;
  }
};

}  // namespace pairkern
