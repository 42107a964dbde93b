#include "latent/orders.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "numerics/loops.h"

namespace pairkern {
namespace {

// The logarithm of a weight is held within this, so that products stay finite.
constexpr double kWidest = 300;

}  // namespace

Orders::Orders(const OrderList& list, const CellOdds& odds)
    : list_(list), odds_(odds), standing_(list.entrant) {
  if (list.size() == 0) return;
  const Model& model = odds.model();
  for (int t = 0; t < model.size(); ++t) {
    if (model.recipe(t).name == "covariates") effects_term_ = t;
    if (model.recipe(t).name == "places") places_term_ = t;
  }
  const Index fades = places_term_ < 0 ? 0 : model[places_term_].state().size();
  for (const int size : list.sizes) bands_.emplace_back(size, fades + 1);
  const Index blocks = (bands_.back().count() + kLanes - 1) / kLanes;
  values_ = shifts_ = Vector::Zero(static_cast<Index>(list.entrants.size()));
  weights_.setZero(kLanes * blocks, values_.size());
  sums_.resize(kLanes, list.sizes.back());
  Random random(0, 1);
  for (const Span run : list.level)
    random.shuffle(&standing_[run.begin], run.size());
  count_taken();
}

// A table places sides by their scores.
void Orders::take_strength(int side, const Placed& sides) {
  const Curve curve = odds_.has_table()
                          ? odds_.spacing().strength(sides.score[side])
                          : Curve{sides.strength[side], 1, 0};
  strengths_[side] = curve.value;
  rates_[side] = curve.slope;
}

void Orders::weigh(int entrant) {
  const auto [side, size] = list_.entrants[entrant];
  const Eigen::ArrayXd& sharpness = bands_[size].sharpness();
  values_[entrant] = strengths_[side] + shifts_[entrant];
  for (Index b = 0; b < weights_.rows(); ++b) {
    const double log =
        b < sharpness.size() ? sharpness[b] * values_[entrant] : 0;
    weights_(b, entrant) = std::clamp(log, -kWidest, kWidest);
  }
}

void Orders::place(const Placed& sides) {
  if (list_.size() == 0) return;
  if (places_term_ >= 0) {
    const Vector& fades =
        dynamic_cast<Places&>(odds_.model()[places_term_]).fades();
    for (Bands& own : bands_) own.set_fades(fades);
  }
  strengths_.resize(sides.score.size());
  rates_.resize(sides.score.size());
  for (int s = 0; s < strengths_.size(); ++s) take_strength(s, sides);
  if (list_.covariates.size() > 0)
    shifts_ = list_.covariates * odds_.model().effects();
  for (int e = 0; e < values_.size(); ++e) weigh(e);
  loops<double>().exp(weights_.data(), weights_.data(), weights_.size());
}

void Orders::place(int side, const Placed& sides) {
  if (list_.size() == 0) return;
  take_strength(side, sides);
  const Buckets& of = list_.entrants_of;
  for (int at = of.starts[side]; at < of.starts[side + 1]; ++at) {
    weigh(of.items[at]);
    double* own = weights_.col(of.items[at]).data();
    loops<double>().exp(own, own, weights_.rows());
  }
}

template <class Visit>
void Orders::for_lanes(int order, const Visit& visit) const {
  const Bands& own = bands(order);
  const int picks = list_.picks[order];
  for (int b = 0; b < own.count() && own.first_pick(b) < picks; b += kLanes) {
    const int next =
        b + kLanes < own.count() ? own.first_pick(b + kLanes) : picks;
    visit(b, Span{own.first_pick(b), std::min(next, picks)});
  }
}

double Orders::log_chance(int order) const {
  const Span seats = list_.seats(order);
  const int* entrants = &standing_[seats.begin];
  const Bands& own = bands(order);
  double logs = 0;
  double product = 1;
  for_lanes(order, [&](int band, Span picks) {
    Lanes sum = Lanes::Zero();
    for (int k = seats.size() - 1; k >= picks.begin; --k) {
      sum += weights_.col(entrants[k]).segment<kLanes>(band);
      if (k >= picks.end) continue;
      product *= weights_(own.of(k), entrants[k]) / sum[own.of(k) - band];
      if (product < 1e-40) logs += std::log(std::exchange(product, 1));
    }
  });
  return list_.weight[order] * (logs + std::log(product));
}

double Orders::value() const {
  double sum = 0;
  for (int o = 0; o < list_.size(); ++o) sum += log_chance(o);
  return sum;
}

double Orders::value(int side) const {
  if (list_.size() == 0) return 0;
  double sum = 0;
  const Buckets& of = list_.seats_of;
  for (int at = of.starts[side]; at < of.starts[side + 1]; ++at)
    sum += log_chance(list_.order[of.items[at]]);
  return sum;
}

void Orders::add_missed(int order) {
  // The rows of the identity, overlapped.
  static constexpr std::array<double, 2 * kLanes - 1> kUnits{0, 0, 0, 1};
  const Span seats = list_.seats(order);
  const int size = seats.size();
  const int* entrants = &standing_[seats.begin];
  const int* band_of = bands(order).of_picks();
  const double weight = list_.weight[order];
  const Index stride = weights_.rows();
  double* sums = sums_.data();
  for_lanes(order, [&](int band, const Span picks) {
    const double* weights = weights_.data() + band;
    double* all_missed = missed_.data() + band;
    Lanes sum = Lanes::Zero();
    for (Index k = size - 1; k >= picks.begin; --k) {
      sum += Lanes::Map(weights + entrants[k] * stride);
      Lanes::Map(sums + k * kLanes) = sum;
    }
    Lanes missed = Lanes::Zero();
    for (Index k = picks.begin; k < size; ++k) {
      if (k < picks.end) {
        const int lane = band_of[k] - band;
        missed += weight / sums[k * kLanes + lane] *
                  Lanes::Map(&kUnits[kLanes - 1 - lane]);
      }
      Lanes::Map(all_missed + entrants[k] * stride) += missed;
    }
  });
}

void Orders::count_taken() {
  taken_.setZero(weights_.rows(), weights_.cols());
  for (int o = 0; o < list_.size(); ++o) {
    const int* entrants = &standing_[list_.first_seat[o]];
    for (int k = 0; k < list_.picks[o]; ++k)
      taken_(bands(o).of(k), entrants[k]) += list_.weight[o];
  }
}

double Orders::differentiate(bool valued, Vector& by_side, Vector& gradient,
                             Residuals* residuals) {
  if (list_.size() == 0) return 0;
  missed_.setZero(weights_.rows(), weights_.cols());
  for (int o = 0; o < list_.size(); ++o) add_missed(o);
  Array& by_logs = missed_ = taken_ - weights_ * missed_;
  if (residuals != nullptr) {
    if (residuals->orders.size() == 0) residuals->orders = by_logs;
    by_logs -= residuals->orders;
  }
  Vector by_value(values_.size());
  Array by_sharpness =
      Array::Zero(weights_.rows(), static_cast<Index>(bands_.size()));
  for (int e = 0; e < values_.size(); ++e) {
    const auto [side, size] = list_.entrants[e];
    const auto slopes = by_logs.col(e).head(bands_[size].count());
    by_value[e] = (slopes * bands_[size].sharpness()).sum();
    by_side[side] += by_value[e] * rates_[side];
    by_sharpness.col(size) += by_logs.col(e) * values_[e];
  }
  for (int k = 0; places_term_ >= 0 && k < by_sharpness.cols(); ++k) {
    bands_[k].from_sharpness(by_sharpness.col(k).head(bands_[k].count()),
                             &gradient[odds_.first_parameter(places_term_)]);
  }
  for (Index k = 0; k < list_.covariates.cols(); ++k) {
    gradient[odds_.first_parameter(effects_term_) + k] +=
        list_.covariates.col(k).dot(by_value);
  }
  return valued ? value() : 0;
}

std::vector<double> Orders::information() const {
  std::vector<double> known(list_.seat_count());
  std::vector<double> sums(sums_.cols());
  for (int o = 0; o < list_.size(); ++o) {
    const Span seats = list_.seats(o);
    const Bands& own = bands(o);
    for (int b = 0; b < own.count(); ++b) {
      const auto weight = [&](int k) {
        return weights_(b, list_.entrant[seats.begin + k]);
      };
      double sum = 0;
      for (int k = seats.size() - 1; k >= own.first_pick(b); --k)
        sums[k] = sum += weight(k);
      const double scale = list_.weight[o] * std::pow(own.sharpness()[b], 2);
      double once = 0;
      double twice = 0;
      for (int k = own.first_pick(b); k < seats.size(); ++k) {
        if (k < list_.picks[o] && own.of(k) == b) {
          once += 1 / sums[k];
          twice += 1 / (sums[k] * sums[k]);
        }
        known[seats.begin + k] +=
            scale * weight(k) * std::max(0.0, once - weight(k) * twice);
      }
    }
  }
  return known;
}

// A seat's information is shared out between its four links.
void Orders::add_curvatures(const Placed& sides,
                            std::vector<Curvature>& to) const {
  const std::vector<double> known = information();
  std::vector<double> means(list_.size());
  for (int o = 0; o < list_.size(); ++o)
    means[o] = view(&known[list_.first_seat[o]], list_.seats(o).size()).mean();
  const auto rate = [&](int seat) {
    const int side = list_.side[seat];
    return rates_[side] * sides.strength_per_score[side];
  };
  for (const auto [a, b] : list_.links) {
    const double tie =
        known[a] * known[b] / (4 * means[list_.order[a]] + 1e-300);
    to.push_back({tie * rate(a) * rate(a), tie * rate(b) * rate(b),
                  -tie * rate(a) * rate(b)});
  }
}

}  // namespace pairkern
