// Orders that were not seen: within a shared place, or in a replay.
#include <algorithm>
#include <cmath>
#include <utility>

#include "latent/orders.h"

namespace pairkern {

Eigen::ArrayXd Orders::total(Span seats) const {
  Eigen::ArrayXd sum = Eigen::ArrayXd::Zero(weights_.rows());
  for (int seat = seats.begin; seat < seats.end; ++seat)
    sum += weights_.col(standing_[seat]);
  return sum;
}

// From the last, so that an order's weights are summed once.
template <class Visit>
void Orders::for_runs(const Visit& visit) const {
  Eigen::ArrayXd behind(weights_.rows());
  int from = list_.seat_count() + 1;  // the first seat that is counted there
  for (auto run = list_.level.rbegin(); run != list_.level.rend(); ++run) {
    const int end = list_.seats(list_.order[run->begin]).end;
    if (from >= end) {
      behind.setZero();
      from = end;
    }
    while (from > run->end) behind += weights_.col(standing_[--from]);
    visit(*run, behind);
  }
}

// Neighbours trade places, which changes two picks alone.
void Orders::shuffle(Random& random) {
  constexpr int kMostSweeps = 4;
  Eigen::ArrayXd sum;
  for_runs([&](Span run, const Eigen::ArrayXd& behind) {
    const int order = list_.order[run.begin];
    for (int left = std::min(run.size() - 1, kMostSweeps); left > 0; --left) {
      sum = behind;
      for (int seat = run.end - 2; seat >= run.begin; --seat) {
        const int pick = seat - list_.first_seat[order];
        const int now = bands(order).of(pick);
        const int next = bands(order).of(pick + 1);
        const auto chance = [&](int first, int second) {
          const double later = weights_(next, second);
          return weights_(now, first) * (later / (later + sum[next]));
        };
        int* pair = &standing_[seat];
        double odds = chance(pair[0], pair[1]) / chance(pair[1], pair[0]);
        if (list_.weight[order] != 1)
          odds = std::pow(odds, list_.weight[order]);
        if (random.uniform() * (1 + odds) < 1) std::swap(pair[0], pair[1]);
        sum += weights_.col(pair[1]);
      }
    }
  });
  if (!list_.level.empty()) count_taken();
}

double Orders::log_chance(Span run, Eigen::ArrayXd behind) const {
  const int order = list_.order[run.begin];
  double logs = 0;
  for (int seat = run.end - 1; seat >= run.begin; --seat) {
    const int band = bands(order).of(seat - list_.first_seat[order]);
    behind += weights_.col(standing_[seat]);
    logs += std::log(weights_(band, standing_[seat]) / behind[band]);
  }
  return logs;
}

double Orders::hidden_gain(Random& random) {
  Eigen::Array<double, 16, 1> logs;
  double gain = 0;
  for_runs([&](Span run, const Eigen::ArrayXd& behind) {
    double own = -log_chance(run, behind);
    for (Index k = 0; k < logs.size(); ++k) {
      random.shuffle(&standing_[run.begin], run.size());
      logs[k] = log_chance(run, behind);
    }
    own += logs.maxCoeff() + std::log((logs - logs.maxCoeff()).exp().mean());
    for (int k = 2; k <= run.size(); ++k) own += std::log(k);
    gain += list_.weight[list_.order[run.begin]] * own;
  });
  count_taken();
  return gain;
}

void Orders::first_chances(int order, double* chances) const {
  const Span seats = list_.seats(order);
  const double sum = total(seats)[0];
  for (int seat = seats.begin; seat < seats.end; ++seat)
    chances[seat] = weights_(0, list_.entrant[seat]) / sum;
}

// The picks of a band are the first to finish a race of exponential waits.
void Orders::play(int order, int winner, Random& random, double* places) const {
  const Span seats = list_.seats(order);
  const Bands& own = bands(order);
  std::vector<std::pair<double, int>> left;
  for (int seat = seats.begin; seat < seats.end; ++seat) {
    if (seat != winner) left.emplace_back(0, seat);
  }
  if (winner >= 0) places[winner] = 1;
  for (int band = -1; !left.empty(); left.pop_back()) {
    const int pick = seats.size() - static_cast<int>(left.size());
    if (std::exchange(band, own.of(pick)) != own.of(pick)) {
      for (auto& [speed, seat] : left) {
        speed =
            weights_(band, list_.entrant[seat]) / -std::log(random.uniform());
      }
      std::sort(left.begin(), left.end());
    }
    places[left.back().second] = pick + 1;
  }
}

}  // namespace pairkern
