// What a posterior offers to the terms that learn from it.
#include <algorithm>
#include <cmath>

#include "fit/posterior.h"

namespace pairkern {

Expected Posterior::expected(const Model& model, int term,
                             const OutcomeTables& counts) {
  return {
      options_.nodes,
      [&, term] { return model.likelihood(term, counts, nodes()); },
      [&](int v) { return propagation_->marginal(v); },
      [&, term](const auto& weighted) { return step_means(term, weighted); },
      [&] { return by_covariates(model); },
      runtime_};
}

// Under sums, no term of the prior can use its own M-step. Otherwise those of
// first scores go together, if one of them climbs.
std::vector<int> Posterior::climbers(const Model& model) const {
  bool shifted = false;
  for (int t = 0; t < model.size(); ++t)
    shifted = shifted || model.on_grid(t).climbs_priors();
  std::vector<int> terms;
  for (const int t : model.learned()) {
    const std::vector<Role> roles = model[t].roles();
    const bool of_prior = !roles.empty() && roles[0] == Role::kScores;
    if (sides_ ? of_prior : shifted && !model.on_grid(t).starters().empty())
      terms.push_back(t);
  }
  return terms;
}

void Posterior::improve(Model& model, const OutcomeTables& counts) {
  if (counts.empty()) return;
  const std::vector<int> climbing = climbers(model);
  if (!climbing.empty()) climb_priors(model, climbing, player_evidence(model));
  for (const int t : model.learned()) {
    if (std::count(climbing.begin(), climbing.end(), t) == 0)
      model.on_grid(t).improve(expected(model, t, counts));
  }
}

Vector Posterior::gradient(Model& model, const OutcomeTables& counts) {
  Vector all;
  for (const int t : model.with_errors()) {
    const Vector own =
        model.on_grid(t).climbs_priors()
            ? Vector(prior_slope(model, {t}, player_evidence(model)).gradient)
            : model.on_grid(t).gradient(expected(model, t, counts));
    all.conservativeResize(all.size() + own.size());
    all.tail(own.size()) = own;
  }
  return all;
}

PlayerEvidence Posterior::player_evidence(const Model& model) {
  if (sides_) {
    return [this](const Model& tried) { return sides_->evidence_under(tried); };
  }
  const std::vector<int> starters = starters_of(model, league_.variables);
  const auto priors = [this, starters,
                       grids = score_grids(resolution_)](const Model& tried) {
    const Pulls pulls = tried.pulls(league_.variables);
    Matrix masses(options_.nodes, starters.size());
    for (Index i = 0; i < masses.cols(); ++i) {
      const Pull& pull = pulls[starters[i]];
      grids[resolution_.grid_of()[starters[i]]].masses(
          pull.mean, pull.sd * pull.sd, &masses(0, i));
    }
    return masses;
  };
  Matrix likelihoods = priors(model);
  for (Index i = 0; i < likelihoods.cols(); ++i) {
    likelihoods.col(i) =
        propagation_->marginal(starters[i]).cwiseQuotient(likelihoods.col(i));
  }
  return [priors, likelihoods](const Model& tried) -> Vector {
    return log_of(
        priors(tried).cwiseProduct(likelihoods).colwise().sum().transpose());
  };
}

// Each match has the mean slope of its outcome's log chance under its edge's
// pair marginal. Those come for the first outcome of every record at once, then
// for the second, and so on.
Slope Posterior::by_covariates(const Model& model) {
  constexpr double kNudge = 1e-4;
  Tables nudged(resolution_.grids());
  nudged.load(model, league_.outcomes, kNudge);
  const auto record_of = [&](std::size_t edge) -> const Record& {
    return league_.records[league_.record_of_edge[edge]];
  };
  std::vector<std::size_t> first(league_.edges.size() + 1);
  std::size_t longest = 0;
  for (std::size_t e = 0; e < league_.edges.size(); ++e) {
    first[e + 1] = first[e] + record_of(e).size();
    longest = std::max(longest, record_of(e).size());
  }
  std::vector<double> slopes(first.back());
  for (std::size_t at = 0; at < longest; ++at) {
    const std::vector<double> means = propagation_->expect(
        0, static_cast<int>(factors_.size()), [&](int f) -> Matrix {
          const auto [record, rows, columns] = factors_[f];
          if (at >= league_.records[record].size()) return {};
          const Record one{{league_.records[record][at].first, 1 / kNudge}};
          return (nudged.log_factor(one, rows, columns) -
                  tables_->log_factor(one, rows, columns))
              .cwiseProduct(propagation_->factor(f));
        });
    for (std::size_t e = 0; e < league_.edges.size(); ++e) {
      if (first[e] + at < first[e + 1]) slopes[first[e] + at] = means[e];
    }
  }

  const MatchColumns& matches = league_.matches;
  const Eigen::Map<const Vector> weights(matches.weight, matches.count);
  Vector by_match = Vector::Zero(matches.count);
  double squares = 0;
  Record own;
  for (int row = 0; row < matches.count; ++row) {
    runtime_.poll_at(row);
    const int e = league_.edge_of_match[row];
    if (e < 0) continue;
    own.clear();
    league_.add_match(row, league_.edges[e].first, own);
    const double sign =
        matches.first[row] - 1 == league_.edges[e].first ? 1 : -1;
    for (const auto& [outcome, times] : own) {
      const auto place =
          std::lower_bound(record_of(e).begin(), record_of(e).end(),
                           std::make_pair(outcome, 0.0));
      const double slope = slopes[first[e] + (place - record_of(e).begin())];
      by_match[row] += sign * times * slope;
      squares += times * slope * slope;
    }
  }
  const auto& x = matches.covariates;
  return {0, x.transpose().lazyProduct(by_match),
          std::max(0.1, squares / weights.sum()) *
              x.transpose().lazyProduct(weights.asDiagonal() * x)};
}

std::vector<double> Posterior::step_means(int term,
                                          const std::vector<Matrix>& weighted) {
  const int own = links_.first_factor[term];
  const int first = static_cast<int>(factors_.size()) + own;
  const std::vector<double> means = propagation_->expect(
      first, first + static_cast<int>(weighted.size()), [&](int f) {
        return Matrix(weighted[f - first] /
                      transitions_[own + f - first].maxCoeff());
      });
  return {means.begin() + graph_.edge_of_step(links_.first_edge[term]),
          means.begin() + graph_.edge_of_step(links_.first_edge[term + 1])};
}

}  // namespace pairkern
