// A kernel: the term that turns two skills into log odds, in any setting.
#pragma once

#include "model/grid_term.h"

namespace pairkern {

// `Base` is GridTerm, or NewtonTerm.
template <class Base = GridTerm>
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
