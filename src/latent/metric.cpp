#include "latent/metric.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "numerics/linear.h"
#include "policy.h"

namespace pairkern {
namespace {

void add_steps(const Pulls& pulls, const std::vector<char>& jumped,
               std::vector<Entry>& entries) {
  for (int v = 1; v < pulls.size(); ++v) {
    if (!pulls[v].follows) continue;
    const double keep = jumped[v] != 0 ? 0 : pulls[v].keep;
    const double weight = jumped[v] != 0 ? 1 : 1 / (pulls[v].sd * pulls[v].sd);
    entries.push_back({v, v, weight});
    entries.push_back({v - 1, v, -weight * keep});
    entries.push_back({v - 1, v - 1, weight * keep * keep});
  }
}

// The upper triangular R whose R R' is the inverse, by Gram and Schmidt. It is
// empty unless the matrix is positive definite.
Matrix inverse_root(const Matrix& precision) {
  Matrix root = Matrix::Identity(precision.rows(), precision.cols());
  for (Index k = 0; k < root.cols(); ++k) {
    Vector image = precision.lazyProduct(root.col(k));
    const double square = image.dot(root.col(k));
    if (!(square > 0)) return {};
    root.col(k) /= std::sqrt(square);
    image /= std::sqrt(square);
    for (Index j = k + 1; j < root.cols(); ++j)
      root.col(j) -= image.dot(root.col(j)) * root.col(k);
  }
  return root;
}

}  // namespace

Pattern::Pattern(const Target& target) {
  const Field& field = target.field();
  const std::vector<Curvature> none(field.pairs.size());
  const auto find_order = [&](double most) {
    std::vector<Entry> places =
        entries(target, Vector::Ones(field.variables), none);
    add_steps(target.pulls(), target.state.jumped, places);
    order_ = sparing_order(field.variables, places, most);
  };
  if (field.variables <= policy("most_latent_scores")) {
    // A factor's own making would outweigh the passes over many orders.
    const double links = std::min(
        static_cast<double>(field.orders.links.size()), policy("large"));
    find_order(policy("fill_per_cell") *
               (field.cells.size() + field.variables + links));
  }
  whole_ = !order_.empty();
  if (!whole_) find_order(HUGE_VAL);
}

std::vector<Entry> Pattern::entries(
    const Target& target, const Vector& stretches,
    const std::vector<Curvature>& curvatures) const {
  const Field& field = target.field();
  std::vector<Entry> found;
  // Adds the curvature between two sides. Within one, each pair comes once.
  const auto add = [&](int first, int second, double curvature) {
    for_addends(target.sums(), first, [&](int u, double a) {
      for_addends(target.sums(), second, [&](int v, double b) {
        if (first == second && v < u) return;
        if (!whole_ && field.player[u] != field.player[v]) return;
        found.push_back({u, v,
                         curvature * a * b * stretches[u] * stretches[v] *
                             (first != second && u == v ? 2 : 1)});
      });
    });
  };
  Vector own = Vector::Zero(field.sides);
  for (std::size_t c = 0; c < field.pairs.size(); ++c) {
    const auto [first, second] = field.pairs[c];
    own[first] += curvatures[c].first;
    own[second] += curvatures[c].second;
    add(first, second, curvatures[c].both);
  }
  for (int s = 0; s < field.sides; ++s) add(s, s, own[s]);
  for (const Span path : field.paths) {
    const int v = path.begin;
    found.push_back({v, v, std::pow(stretches[v] / target.pulls()[v].sd, 2)});
  }
  return found;
}

std::shared_ptr<const SparseFactor> Pattern::factor(
    std::vector<Entry> entries, const Frame& frame,
    const std::vector<char>& jumped) const {
  add_steps(frame.pulls, jumped, entries);
  // Or rounding could outweigh the prior.
  for (Entry& entry : entries) {
    if (entry.row == entry.column) entry.value *= 1 + 1e-13;
  }
  return std::make_shared<SparseFactor>(order_, entries);
}

void Precision::add(const Pattern& pattern, Target& target, const Frame& frame,
                    const std::vector<Curvature>& curvatures,
                    const std::set<Role>& moving) {
  Chart chart(target, frame);
  Matrix own = chart.curvature(moving);
  if (!own.allFinite()) return;
  add({pattern.entries(target, chart.stretches(), curvatures), std::move(own),
       1});
}

void Precision::add(Precision other) {
  if (other.count == 0) return;
  if (count == 0) return void(*this = std::move(other));
  for (std::size_t i = 0; i < entries.size(); ++i)
    entries[i].value += other.entries[i].value;
  columns += other.columns;
  count += other.count;
}

Metric::Metric(const Pattern& pattern, const Frame& frame, Precision precision)
    : pattern_(&pattern), frame_(&frame), jumped_(frame.pulls.size()) {
  if (precision.count == 0)
    throw std::runtime_error("the posterior has no finite curvature");
  auto shared = std::make_shared<Shared>();
  shared->entries = std::move(precision.entries);
  for (Entry& entry : shared->entries) entry.value /= precision.count;
  factor_ = pattern.factor(shared->entries, frame, jumped_);

  const Index count = precision.columns.cols();
  Matrix own = precision.columns.bottomRows(count) / precision.count;
  own = (own + own.transpose()).eval() / 2;
  Matrix response = precision.columns.topRows(jumped_.size()) / precision.count;
  for (Index k = 0; k < count; ++k) factor_->whiten(response.col(k));
  const Matrix explained = response.transpose().lazyProduct(response);
  for (Index k = 0; k < count; ++k) factor_->colour(response.col(k));
  // The parts agree only roughly where paths stretch, and not at all if some
  // are left out. The scores then follow less of the way.
  Matrix least = own;
  least.diagonal().array() -= 0.05;
  double share = pattern.whole() ? 1 : 0;
  const auto left = [&] { return share * (2 - share) * explained; };
  while (share > 0 && inverse_root(least - left()).size() == 0)
    share = std::max(0.0, 2 * share - 1.01);
  shared->root = inverse_root(own - left());
  if (shared->root.size() == 0) {
    shared->root =
        own.diagonal().cwiseMax(0.1).cwiseSqrt().cwiseInverse().asDiagonal();
  }
  shared->response = (-share * response).cast<float>();
  shared_ = std::move(shared);
}

void Metric::set_jumps(const std::vector<char>& jumped) {
  if (jumped == jumped_) return;
  jumped_ = jumped;
  factor_ = pattern_->factor(shared_->entries, *frame_, jumped_);
}

void Metric::whiten(Vector& gradient) const {
  const Eigen::MatrixXf& response = shared_->response;
  auto scores = gradient.head(response.rows());
  auto parameters = gradient.tail(response.cols());
  if (response.cols() > 0) {
    const Eigen::VectorXf rough = scores.cast<float>();
    const Vector whole =
        parameters + (response.transpose() * rough).cast<double>();
    parameters = shared_->root.transpose().lazyProduct(whole);
  }
  factor_->whiten(scores);
}

void Metric::colour(Vector& numbers) const {
  const Eigen::MatrixXf& response = shared_->response;
  auto scores = numbers.head(response.rows());
  auto parameters = numbers.tail(response.cols());
  factor_->colour(scores);
  if (response.cols() == 0) return;
  parameters = shared_->root.lazyProduct(parameters).eval();
  const Eigen::VectorXf rough = parameters.cast<float>();
  scores += (response * rough).cast<double>();
}

double Metric::cost() const {
  return 2 * factor_->size() +
         static_cast<double>(shared_->response.size()) / 2;
}

}  // namespace pairkern
