#include "inference/smoother.h"

#include <algorithm>
#include <cmath>

#include "numerics/linear.h"
#include "policy.h"

namespace pairkern {

Smoother::Smoother(const Sums& sums, const Pulls& pulls, const Runtime& runtime)
    : player_(players_of(sums, pulls)),
      sides_(sums.sides()),
      latent_{Vector(sums.variables()), Vector(sums.variables())},
      logs_(sums.variables()) {
  const std::vector<int> of_player = find_circles(sums, player_);
  std::vector<int> circle(player_.size());
  std::vector<Edge> ties;
  for (int v = 0; v < sums.variables(); ++v) {
    circle[v] = of_player[player_[v]];
    if (v > 0 && v < sums.first_own && pulls[v].follows)
      ties.push_back({v - 1, v});
  }
  list_parts(sums, circle, runtime);
  // Until there are positions, addends hold their variables.
  const auto for_pairs = [&](int c, const auto& visit) {
    for_parts(c, [&](const Part& part, const Addend* own, const int*) {
      for (int a = 1; a < part.addends; ++a) {
        for (int b = 0; b < a; ++b) visit(own[a].position, own[b].position);
      }
    });
  };
  const int circles = static_cast<int>(starts_.size()) - 1;
  for (int c = 0; c < circles; ++c)
    for_pairs(c, [&](int a, int b) { ties.push_back({a, b}); });
  system_ = SparseNormal(circle, ties, runtime);
  for (Addend& addend : addends_)
    addend.position = system_.position(addend.position);
  entries_.reserve(ties.size());
  for (int c = 0; c < circles; ++c) {
    starts_[c].entry = static_cast<int>(entries_.size());
    for_pairs(c,
              [&](int a, int b) { entries_.push_back(system_.entry(a, b)); });
  }
  set_prior(sums, pulls);
}

void Smoother::list_parts(const Sums& sums, const std::vector<int>& circle,
                          const Runtime& runtime) {
  const int circles = count_groups(circle);
  std::vector<int> side_of(sums.overall.size());
  for (int s = 0; s < sums.sides(); ++s)
    std::fill_n(&side_of[sums.first_member[s]], sums.members(s).size(), s);
  const Buckets members = bucket(
      static_cast<int>(side_of.size()), circles,
      [&](int m) { return circle[sums.overall[m]]; }, runtime);
  parts_.reserve(side_of.size());
  for (int c = 0; c <= circles; ++c) {
    starts_.push_back({static_cast<int>(parts_.size()),
                       static_cast<int>(addends_.size()), 0});
    for (int i = members.starts[c]; c < circles && i < members.starts[c + 1];
         ++i) {
      const int m = members.items[i];
      const int side = side_of[m];
      if (i == members.starts[c] || parts_.back().side != side) {
        parts_.push_back(
            {side, 0, 1 / std::sqrt(sums.members(side).size()), 0, 0, {}});
      }
      const bool whole = sums.own[m] < 0;
      addends_.push_back({sums.overall[m], whole ? kWhole : kShared});
      if (!whole) addends_.push_back({sums.own[m], kApart});
      parts_.back().addends += whole ? 1 : 2;
    }
  }
}

// Calls visit(part, its addends, its entries). Parts that have no entries yet
// must not look at them.
template <class Visit>
void Smoother::for_parts(int circle, const Visit& visit) {
  const Addend* addends = addends_.data() + starts_[circle].addend;
  std::size_t entry = starts_[circle].entry;
  for (int p = starts_[circle].part; p < starts_[circle + 1].part; ++p) {
    const std::size_t count = parts_[p].addends;
    visit(parts_[p], addends,
          entries_.data() + std::min(entry, entries_.size()));
    addends += count;
    entry += count * (count - 1) / 2;
  }
}

void Smoother::set_prior(const Sums& sums, const Pulls& pulls) {
  weights_ = {1, sums.shared, sums.apart};
  pulls_ = pulls;
}

void Smoother::reset() {
  std::fill(sides_.begin(), sides_.end(), Normal{0, 0});
  for (Part& part : parts_) {
    part.cavity = {0, part.scale * part.scale};
    sides_[part.side].variance += part.cavity.variance;
  }
}

void Smoother::eliminate(int circle, double* logs) {
  std::vector<double>& matrix = system_.matrix;
  std::vector<double>& vector = system_.vector;
  system_.clear(circle);
  const auto [begin, end] = system_.positions(circle);
  for (int at = begin; at < end; ++at) {
    const int v = system_.variable(at);
    const Pull& pull = pulls_[v];
    const double weight = 1 / (pull.sd * pull.sd);
    matrix[system_.diagonal(at)] += weight;
    vector[at] += weight * pull.mean;
    logs[at] = -pull.log_sd - weight * pull.mean * pull.mean / 2;
    if (v == 0 || player_[v - 1] != player_[v] || !pull.follows) continue;
    const int before = system_.position(v - 1);
    matrix[system_.diagonal(before)] += weight * pull.keep * pull.keep;
    vector[before] -= weight * pull.keep * pull.mean;
    matrix[system_.entry(before, at)] -= weight * pull.keep;
  }
  for_parts(circle, [&](const Part& part, const Addend* own, const int* entry) {
    const double precision = part.precision * part.scale * part.scale;
    for (int a = 0; a < part.addends; ++a) {
      const double weight = weights_[own[a].kind];
      vector[own[a].position] += weight * part.scale * part.shift;
      matrix[system_.diagonal(own[a].position)] += weight * weight * precision;
      for (int b = 0; b < a; ++b)
        matrix[*entry++] += weight * weights_[own[b].kind] * precision;
    }
  });
  system_.eliminate(circle, logs);
}

double Smoother::pass(const Sites& sites) {
  const std::vector<double>& covariance = system_.matrix;
  double moved = 0;
  for (int c = 0; c < system_.blocks(); ++c) {
    for_parts(c, [&](Part& part, const Addend*, const int*) {
      const Normal side = sides_[part.side];
      const double precision = sites.precision[part.side];
      const double heard =
          1 /
          std::max(0.3, 1 + precision * (side.variance - part.cavity.variance));
      part.precision = heard * precision;
      part.shift = heard * (sites.shift[part.side] -
                            precision * (side.mean - part.cavity.mean));
    });
    eliminate(c, logs_.data());
    system_.substitute(c);
    for_parts(c, [&](Part& part, const Addend* own, const int* entry) {
      double mean = 0;
      double variance = 0;
      for (int a = 0; a < part.addends; ++a) {
        const double weight = weights_[own[a].kind];
        mean += weight * system_.vector[own[a].position];
        double row = weight * covariance[system_.diagonal(own[a].position)];
        for (int b = 0; b < a; ++b)
          row += 2 * weights_[own[b].kind] * covariance[*entry++];
        variance += weight * row;
      }
      variance *= part.scale * part.scale;
      const double growth =
          1 / std::max(1 - part.precision * variance, 1e-3 * variance);
      const Normal cavity{growth * (part.scale * mean - part.shift * variance),
                          growth * variance};
      moved = std::max(moved, std::abs(cavity.mean - part.cavity.mean));
      sides_[part.side].mean += cavity.mean - part.cavity.mean;
      sides_[part.side].variance += cavity.variance - part.cavity.variance;
      part.cavity = cavity;
    });
  }
  for (int at = 0; at < logs_.size(); ++at) {
    latent_.mean[system_.variable(at)] = system_.vector[at];
    latent_.variance[system_.variable(at)] = covariance[system_.diagonal(at)];
  }
  return parts_.size() > sides_.size() ? moved : 0;
}

// No score's variance can be this large.
bool Smoother::sound() const {
  return !std::isnan(logs_.sum()) && (latent_.variance.array() < 12).all();
}

// While the other parts are still vague, a negative precision counts for too
// much. So those are heard last.
void Smoother::converge(Sites& sites, double tolerance,
                        const Runtime& runtime) {
  const auto repeat = [&](const Sites& heard, double enough) {
    for (int done = 0; done < policy("most_sweeps"); ++done) {
      runtime.poll();
      if (!(pass(heard) > enough && sound())) return;
    }
  };
  const auto kept = sites.precision.array() >= 0;
  const Sites firm{kept.select(sites.precision, 0),
                   kept.select(sites.shift, 0)};
  reset();
  if (!kept.all() && parts_.size() > sides_.size()) repeat(firm, 0.01);
  repeat(sites, tolerance);
  if (sound()) return;
  sites = firm;
  reset();
  repeat(sites, tolerance);
}

Normals Smoother::cavities() const {
  Normals normals{Vector(sides_.size()), Vector(sides_.size())};
  for (Index s = 0; s < normals.mean.size(); ++s) {
    normals.mean[s] = sides_[s].mean;
    normals.variance[s] = std::max(sides_[s].variance, 1e-12);
  }
  return normals;
}

// Less, for each part, the log integral of its cavity times its site.
double Smoother::evidence() const {
  Vector gains(parts_.size());
  double total = logs_.sum();
  for (Index p = 0; p < gains.size(); ++p) {
    const Part& part = parts_[p];
    const auto [mean, variance] = part.cavity;
    gains[p] = 1 + part.precision * variance;
    total -= (part.shift * (part.shift * variance + 2 * mean) -
              part.precision * mean * mean) /
             (2 * gains[p]);
  }
  return total + log_of(gains).sum() / 2;
}

Vector Smoother::evidence_by_player() {
  Vector logs(logs_.size());
  for (int c = 0; c < system_.blocks(); ++c) eliminate(c, logs.data());
  Vector totals = Vector::Zero(count_groups(player_));
  for (int at = 0; at < logs.size(); ++at)
    totals[player_[system_.variable(at)]] += logs[at];
  return totals;
}

}  // namespace pairkern
