// Belief propagation on a graph of discrete variables. It sees only a prior
// for each variable and a non-negative matrix for each edge.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "inference/graph.h"
#include "numerics/eigen.h"
#include "numerics/runtime.h"

namespace pairkern {

class Propagation {
 public:
  // Work on edges is shared among this many lanes, whatever the number of
  // threads, so that sums are always taken in the same order.
  static constexpr int kLanes = 8;

  static std::unique_ptr<Propagation> create(const Graph& graph, int nodes,
                                             bool single_precision,
                                             const Runtime& runtime);
  // The bytes that create() and assign_factors() take, with the graph's.
  static double bytes(double variables, double edges, double factors, int nodes,
                      bool single_precision);

  virtual ~Propagation() = default;
  // With the same messages, but as yet no priors or factors.
  virtual std::unique_ptr<Propagation> in_precision(bool single) const = 0;

  // Variable v has the prior masses in column kinds[v].
  virtual void set_priors(const Matrix& priors,
                          const std::vector<int>& kinds) = 0;
  // Or else, after this call, each has its own. Different ones may be set from
  // different threads.
  virtual void separate_priors() = 0;
  virtual void set_prior(int variable, const Vector& masses) = 0;
  virtual void assign_factors(const std::vector<int>& factor_of_edge,
                              int factors) = 0;
  // A row per node of the edge's first variable. Different factors may be set
  // from different threads.
  virtual void set_log_factor(int factor, const Matrix& logs) = 0;
  virtual Matrix factor(int factor) const = 0;  // scaled to a top of 1

  // The product of a variable's messages, those along its chain left out. With
  // the factors, these are all that is needed to resume near a fixed point.
  virtual Vector likelihood(int variable) const = 0;
  virtual void seed(int variable, const Vector& likelihood) = 0;
  virtual void reset() = 0;

  // One update of every message. Returns how far the beliefs moved, in summed
  // absolute mass.
  struct Change {
    double largest, mean;
  };
  virtual Change sweep() = 0;
  // Sweeps until no belief moves by more than the tolerance, at the pace
  // that Pace sets. Returns the last change.
  virtual Change converge(double tolerance, int sweeps) = 0;
  virtual int sweeps() const = 0;
  // Renews one variable's belief, and its messages along those of its halves
  // whose `factors` are not negative. Returns how far the belief moved.
  virtual double update(int variable, const std::vector<int>& factors) = 0;

  // The Bethe log evidence. Also calls `tally` with pair marginals, summed over
  // some edges of one factor at a time, steps left out; calls with the same
  // lane never overlap. The queries below hold after this call.
  using Tally = std::function<void(int lane, int factor, const Matrix& sum)>;
  virtual double evidence(const Tally& tally) = 0;

  virtual Vector marginal(int variable) const = 0;
  virtual void find_marginal(int variable, Vector& masses) const = 0;
  // For each edge of the factors from `from` up to `to`, the mean under its
  // pair marginal of weighted(factor) / factor(factor); 0 for other edges, and
  // where `weighted` is empty.
  virtual std::vector<double> expect(
      int from, int to, const std::function<Matrix(int)>& weighted) = 0;
};

}  // namespace pairkern
