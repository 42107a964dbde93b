#include "fit/posterior.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "numerics/linear.h"

namespace pairkern {
namespace {

// Focused grids may add this many factors, each of which is rebuilt at every
// EM step.
constexpr std::size_t kExtraFactors = 20000;

std::vector<double> distinct(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

double fit_bytes(const League& league, const Chains& chains, double factors,
                 const PosteriorOptions& options) {
  const auto edges =
      static_cast<double>(league.edges.size() + chains.steps.size());
  const double results = (chains.steps.empty() ? 8.0 : 16.0) * options.nodes;
  return Propagation::bytes(league.variables, edges, factors, options.nodes,
                            options.single_precision) +
         results * league.variables;
}

// Checks the size before anything large is built.
std::vector<Edge> all_edges(const League& league, const Chains& chains,
                            std::size_t factors,
                            const PosteriorOptions& options) {
  const auto count = static_cast<double>(factors);
  const double bytes = fit_bytes(league, chains, count, options);
  if (bytes > options.memory) throw TooLarge(bytes, count);
  std::vector<Edge> edges = league.edges;
  edges.insert(edges.end(), chains.steps.begin(), chains.steps.end());
  return edges;
}

}  // namespace

Posterior::Posterior(const League& league, const Chains& chains,
                     const PosteriorOptions& options, const Runtime& runtime)
    : league_(league),
      chains_(chains),
      options_(options),
      runtime_(runtime),
      step_years_(distinct(chains.years)),
      graph_(league.variables,
             all_edges(league, chains,
                       league.records.size() + step_years_.size(), options),
             static_cast<int>(league.edges.size()), runtime),
      resolution_(league.variables, options.nodes),
      diffusion_(chains.steps.empty() && chains.entrants.empty()
                     ? nullptr
                     : std::make_unique<Diffusion>(options.nodes)),
      propagation_(Propagation::create(graph_, options.nodes,
                                       options.single_precision, runtime)) {}

double Posterior::bytes(std::size_t match_factors) const {
  return fit_bytes(league_, chains_,
                   static_cast<double>(match_factors + step_years_.size()),
                   options_);
}

void Posterior::resume(int variable, Focus focus, const Vector& likelihood) {
  resolution_.assign(variable, focus);
  propagation_->seed(variable, likelihood);
}

void Posterior::regrid() {
  std::vector<int> factor_of_edge;
  std::vector<Factor> factors = plan_factors(resolution_, factor_of_edge);
  adopt(std::move(factors), factor_of_edge);
}

// One factor for each record and pair of grids that occur together, sorted by
// the grid of the rows.
std::vector<Posterior::Factor> Posterior::plan_factors(
    const Resolution& resolution, std::vector<int>& factor_of_edge) const {
  std::vector<Factor> found;
  std::vector<int> on_plain(league_.records.size(), -1);
  std::unordered_map<std::uint64_t, int> on_focused;
  const std::uint64_t grids = resolution.grids().size();
  factor_of_edge.resize(league_.edges.size());
  for (std::size_t e = 0; e < league_.edges.size(); ++e) {
    runtime_.poll_at(e);
    const Factor factor{league_.record_of_edge[e],
                        resolution.grid_of()[league_.edges[e].first],
                        resolution.grid_of()[league_.edges[e].second]};
    const std::uint64_t key =
        (factor.record * grids + factor.rows) * grids + factor.columns;
    int& number = factor.rows + factor.columns == 0
                      ? on_plain[factor.record]
                      : on_focused.try_emplace(key, -1).first->second;
    if (number < 0) {
      number = static_cast<int>(found.size());
      found.push_back(factor);
    }
    factor_of_edge[e] = number;
  }
  const int count = static_cast<int>(found.size());
  const Buckets order = bucket(
      count, static_cast<int>(grids), [&](int f) { return found[f].rows; },
      runtime_);
  std::vector<Factor> sorted(count);
  std::vector<int> place(count);
  for (int f = 0; f < count; ++f) {
    sorted[f] = found[order.items[f]];
    place[order.items[f]] = f;
  }
  for (int& f : factor_of_edge) f = place[f];
  for (const double years : chains_.years) {
    const auto at =
        std::lower_bound(step_years_.begin(), step_years_.end(), years);
    factor_of_edge.push_back(count +
                             static_cast<int>(at - step_years_.begin()));
  }
  return sorted;
}

void Posterior::adopt(std::vector<Factor> factors,
                      const std::vector<int>& of_edge) {
  factors_ = std::move(factors);
  tables_ = std::make_unique<Tables>(resolution_.grids());
  propagation_->assign_factors(
      of_edge, static_cast<int>(factors_.size() + step_years_.size()));
  priors_stale_ = true;
}

Record Posterior::capped(int record) const {
  Record counts = league_.records[record];
  const double share = std::min(1.0, cap_ / games_in(counts));
  for (double& count : counts) count *= share;
  return counts;
}

// After a player's first period, the step carries the prior.
void Posterior::load_priors(const Drift& drift) {
  const int grids = static_cast<int>(resolution_.grids().size());
  Matrix priors = Matrix::Ones(options_.nodes, grids + 2);
  for (int g = 0; g < grids; ++g) {
    priors.col(g) = resolution_.grids()[g].weights();
  }
  if (drifts()) priors.col(grids + 1) = diffusion_->entry_masses(drift);
  std::vector<int> kinds = resolution_.grid_of();
  for (const Edge step : chains_.steps) kinds[step.second] = grids;
  for (const int entrant : chains_.entrants) kinds[entrant] = grids + 1;
  propagation_->set_priors(priors, kinds);
  priors_stale_ = !chains_.entrants.empty();
}

void Posterior::load(const Model& model) {
  if (priors_stale_) load_priors(model.drift);
  tables_->load(model, league_.occurs);
  if (drifts()) {
    transitions_ =
        Flow(*diffusion_, model.drift, chains_.span).transitions(step_years_);
  }
  const int matches = static_cast<int>(factors_.size());
  const int count = matches + static_cast<int>(step_years_.size());
  const int stride = std::max(8, (1 << 24) / (options_.nodes * options_.nodes));
  runtime_.for_each(count, 128, stride, [&](int f, int) {
    if (f < matches) {
      const Factor factor = factors_[f];
      propagation_->set_log_factor(
          f, tables_->log_factor(capped(factor.record), factor.rows,
                                 factor.columns));
    } else {
      propagation_->set_log_factor(
          f, log_of(transitions_[f - matches].cwiseMax(1e-300)));
    }
  });
}

double Posterior::evidence(OutcomeTables& counts) {
  std::vector<Tables::Counter> counters(Propagation::kLanes,
                                        Tables::Counter(*tables_));
  const double total =
      propagation_->evidence([&](int lane, int f, const Matrix& masses) {
        const Factor factor = factors_[f];
        counters[lane].add(capped(factor.record), factor.rows, factor.columns,
                           masses);
      });
  counts = {};
  for (Tables::Counter& counter : counters) counter.add_to(counts);
  return total;
}

int Posterior::refocus() {
  if (!options_.adaptive) return 0;
  Resolution next = resolution_;
  std::vector<int> moved;
  for (int v = 0; v < league_.variables; ++v) {
    runtime_.poll_at(v);
    const Focus now = resolution_.grid(v).focus();
    const Focus wanted = resolution_.wanted(v, propagation_->marginal(v));
    if (wanted.scale == now.scale && wanted.centre == now.centre) continue;
    next.assign(v, wanted);
    moved.push_back(v);
  }
  if (moved.empty()) return 0;
  next.compact();
  std::vector<int> factor_of_edge;
  std::vector<Factor> factors = plan_factors(next, factor_of_edge);
  if (factors.size() > league_.records.size() + kExtraFactors ||
      bytes(factors.size()) > options_.memory) {
    return 0;
  }
  for (const int v : moved) {
    const Vector logs = log_of(propagation_->likelihood(v));
    const Vector carried = Stencil(resolution_.grid(v), next.grid(v).angles())(
        logs.cwiseMax(logs.maxCoeff() - 600));
    propagation_->seed(v, exp_of(carried.array() - carried.maxCoeff()));
  }
  resolution_ = std::move(next);
  adopt(std::move(factors), factor_of_edge);
  return static_cast<int>(moved.size());
}

std::vector<double> Posterior::correlations() {
  // Measured from the middle of each grid, so that narrow posteriors keep
  // their digits.
  const auto offsets = [](const Grid& grid) -> Vector {
    return grid.nodes().array() - grid.nodes()[grid.size() / 2];
  };
  Vector mean(league_.variables);
  Vector sd(league_.variables);
  for (int v = 0; v < league_.variables; ++v) {
    const Vector masses = propagation_->marginal(v);
    const Vector x = offsets(resolution_.grid(v));
    mean[v] = masses.dot(x);
    sd[v] = std::sqrt(masses.dot((x.array() - mean[v]).square().matrix()));
  }
  std::vector<double> values =
      propagation_->expect(0, static_cast<int>(factors_.size()), [&](int f) {
        const auto& grids = resolution_.grids();
        return Matrix(offsets(grids[factors_[f].rows]).asDiagonal() *
                      propagation_->factor(f) *
                      offsets(grids[factors_[f].columns]).asDiagonal());
      });
  for (std::size_t e = 0; e < league_.edges.size(); ++e) {
    const auto [a, b] = league_.edges[e];
    values[e] = (values[e] - mean[a] * mean[b]) / (sd[a] * sd[b] + 1e-30);
  }
  return values;
}

std::pair<double, double> Posterior::rate_slope(Drift drift,
                                                double Drift::*rate) {
  constexpr double kNudge = 1e-6;
  drift.*rate *= 1 + kNudge;
  const std::vector<Matrix> nudged =
      Flow(*diffusion_, drift, chains_.span).transitions(step_years_);
  const int first = static_cast<int>(factors_.size());
  const std::vector<double> scores = propagation_->expect(
      first, first + static_cast<int>(step_years_.size()), [&](int f) {
        const Matrix& step = transitions_[f - first];
        return Matrix((nudged[f - first] - step) / (kNudge * step.maxCoeff()));
      });
  // Steps come in order of time, so each player's total ends on their last.
  Vector totals = Vector::Zero(league_.variables);
  for (std::size_t s = 0; s < chains_.steps.size(); ++s) {
    const auto [from, to] = chains_.steps[s];
    totals[to] = totals[from] + scores[league_.edges.size() + s];
    totals[from] = 0;
  }
  return {totals.sum(), totals.squaredNorm()};
}

void Posterior::fit_entry(Drift& drift) const {
  Vector masses = Vector::Zero(options_.nodes);
  for (const int v : chains_.entrants) masses += propagation_->marginal(v);
  diffusion_->fit_entry(masses, drift);
}

}  // namespace pairkern
