#include "fit/posterior.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "inference/pace.h"
#include "numerics/linear.h"
#include "policy.h"

namespace pairkern {
namespace {

int checked(int variable, int variables) {
  if (variable >= 0 && variable < variables) return variable;
  throw std::invalid_argument("a term names a variable that does not exist");
}

}  // namespace

std::vector<int> starters_of(const Model& model, int variables) {
  std::vector<int> starters;
  for (int t = 0; t < model.size(); ++t) {
    for (const int v : model.on_grid(t).starters())
      starters.push_back(checked(v, variables));
  }
  std::sort(starters.begin(), starters.end());
  starters.erase(std::unique(starters.begin(), starters.end()), starters.end());
  return starters;
}

Posterior::Links::Links(const Model& model, int variables) {
  for (int t = 0; t < model.size(); ++t) {
    const Steps own =
        model.sums() != nullptr ? Steps() : model.on_grid(t).steps();
    for (const auto [from, to] : own.edges) {
      edges.push_back({checked(from, to), checked(to, variables)});
    }
    for (const int f : own.factor) factor.push_back(factors + f);
    factors += own.factors;
    first_edge.push_back(static_cast<int>(edges.size()));
    first_factor.push_back(factors);
  }
}

Posterior::Posterior(League& league, const Model& model,
                     const PosteriorOptions& options, const Runtime& runtime)
    : league_(league),
      links_(model, league.variables),
      options_(options),
      runtime_(runtime),
      graph_(league.variables, affordable_edges(), links_.edges, runtime),
      resolution_(league.variables, options.nodes),
      propagation_(
          Propagation::create(graph_, options.nodes, single(), runtime)) {
  // Terms give their transitions on plain nodes.
  if (!links_.edges.empty()) options_.adaptive = false;
  if (model.sums() == nullptr) return;
  if (model.sums()->sides() != league.variables)
    throw std::invalid_argument("damaged sides");
  sides_ = std::make_unique<Sides>(model, runtime);
}

bool Posterior::single() const {
  return static_cast<double>(league_.edges.size() + links_.edges.size()) >=
         options_.single_from;
}

double Posterior::bytes(std::size_t match_factors) const {
  const auto edges =
      static_cast<double>(league_.edges.size() + links_.edges.size());
  const double factors =
      static_cast<double>(match_factors) + 3 * links_.factors;
  const double results = (links_.edges.empty() ? 8.0 : 16.0) * options_.nodes;
  return Propagation::bytes(league_.variables, edges, factors, options_.nodes,
                            single()) +
         results * league_.variables;
}

// Checks the size before anything large is built.
const std::vector<Edge>& Posterior::affordable_edges() const {
  const std::size_t factors = league_.records.size();
  if (bytes(factors) <= options_.memory) return league_.edges;
  throw TooLarge(bytes(factors), static_cast<double>(factors));
}

std::vector<int> Posterior::factor_of_edge() const {
  std::vector<int> factors;
  plan_factors(resolution_, factors);
  return factors;
}

void Posterior::set_rough(bool rough) {
  const bool may = !single() && !linked() &&
                   std::isfinite(options_.single_from) &&
                   graph_.edge_count() >= policy("small");
  if (!may || rough == rough_) return;
  rough_ = rough;
  propagation_ = propagation_->in_precision(rough);
  regrid();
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

void Posterior::restart() {
  resolution_ = Resolution(league_.variables, options_.nodes);
  propagation_->reset();
  if (sides_) sides_->reset();
  messages_flat_ = true;
  regrid();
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
  for (const int f : links_.factor) factor_of_edge.push_back(count + f);
  return sorted;
}

void Posterior::adopt(std::vector<Factor> factors,
                      const std::vector<int>& of_edge) {
  factors_ = std::move(factors);
  tables_ = std::make_unique<Tables>(resolution_.grids());
  propagation_->assign_factors(
      of_edge, static_cast<int>(factors_.size()) + links_.factors);
  priors_stale_ = true;
}

const Record& Posterior::capped(int record, Record& room) const {
  const Record& whole = league_.records[record];
  if (cap_ >= league_.most_games) return whole;
  const double share = std::min(1.0, cap_ / games_in(whole));
  room = whole;
  for (auto& count : room) count.second *= share;
  return room;
}

// A variable has its grid's weights, or a term's prior; or a step carries it.
void Posterior::load_priors(const Model& model) {
  const std::vector<int> starters = starters_of(model, league_.variables);
  const int grids = static_cast<int>(resolution_.grids().size());
  Matrix priors = Matrix::Ones(options_.nodes, grids + 1 + starters.size());
  for (int g = 0; g < grids; ++g) {
    priors.col(g) = resolution_.grids()[g].weights();
  }
  std::vector<int> kinds = resolution_.grid_of();
  for (const Edge step : links_.edges) kinds[step.second] = grids;
  priors_stale_ = !starters.empty();
  if (priors_stale_) {
    const Pulls pulls = model.pulls(league_.variables);
    const std::vector<ScoreGrid> scores = score_grids(resolution_);
    int column = grids;
    for (const int v : starters) {
      scores[resolution_.grid_of()[v]].masses(
          pulls[v].mean, pulls[v].sd * pulls[v].sd, &priors(0, ++column));
      kinds[v] = column;
    }
  }
  propagation_->set_priors(priors, kinds);
}

void Posterior::load_sides() {
  sides_->smooth();
  sides_->offer(*propagation_, resolution_);
}

// In a first sweep, the first layer has heard nothing of its matches.
Propagation::Change Posterior::sweep() {
  const Propagation::Change change = propagation_->sweep();
  if (!sides_) return change;
  if (std::exchange(messages_flat_, false)) propagation_->sweep();
  const Propagation::Change moved = sides_->absorb(*propagation_, resolution_);
  load_sides();
  return moved;
}

Propagation::Change Posterior::converge(double tolerance, int sweeps) {
  if (!sides_) return propagation_->converge(tolerance, sweeps);
  Propagation::Change change = sweep();
  Pace pace(change.mean);
  double least = change.largest;
  int stalled = 0;
  for (int done = 1; done < sweeps && change.largest > tolerance; ++done) {
    const bool acts = pace.may_act() && done + 3 < sweeps;
    change = sweep();
    double distance = pace.observe(change.mean, acts);
    // A few sides can circle while the mean change stays small.
    stalled += static_cast<int>(change.largest >= least);
    least = std::min(least, change.largest);
    if (stalled > 12) distance = stalled > 40 ? -0.8 : -0.5;
    if (distance != 0 && change.largest > tolerance) {
      sides_->extrapolate(std::min(distance, 0.5 / change.largest));
      load_sides();
    }
  }
  return change;
}

double Posterior::evidence(const Propagation::Tally& tally) {
  return propagation_->evidence(tally) + (sides_ ? sides_->evidence() : 0);
}

void Posterior::load(const Model& model) {
  if (league_.refile(model.effects(), runtime_)) {
    affordable_edges();
    regrid();
  }
  if (sides_) {
    const bool stale = std::exchange(priors_stale_, false);
    if (sides_->load(model) || stale) load_sides();
  } else if (priors_stale_) {
    load_priors(model);
  }
  tables_->load(model, league_.outcomes);
  transitions_.clear();
  for (int t = 0; !sides_ && t < model.size(); ++t) {
    for (Matrix& own : model.on_grid(t).transitions(options_.nodes, runtime_)) {
      transitions_.push_back(std::move(own));
    }
  }
  const int matches = static_cast<int>(factors_.size());
  const int count = matches + links_.factors;
  const int stride = std::max(8, (1 << 24) / (options_.nodes * options_.nodes));
  runtime_.for_each(count, 128, stride, [&](int f, int) {
    if (f < matches) {
      const Factor factor = factors_[f];
      Record room;
      propagation_->set_log_factor(
          f, tables_->log_factor(capped(factor.record, room), factor.rows,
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
  const double total = evidence([&](int lane, int f, const Matrix& masses) {
    const Factor factor = factors_[f];
    Record room;
    counters[lane].add(capped(factor.record, room), factor.rows, factor.columns,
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
  if (static_cast<double>(factors.size() - league_.records.size()) >
          policy("extra_factors") ||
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

}  // namespace pairkern
