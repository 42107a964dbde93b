#include "latent/table.h"

#include <algorithm>

#include "numerics/chebyshev.h"

namespace pairkern {
namespace {

constexpr int kNodes = 384;

int index_of(float side) {
  return static_cast<int>(side > 0) + static_cast<int>(side >= 0);
}

struct Bilinear {
  Bilinear(const Eigen::MatrixXf& table, const KernelTable::Place& first,
           const KernelTable::Place& second) {
    const float* cell = &table(second.node, first.node);
    const double left_rise = cell[1] - cell[0];
    const double right_rise = cell[kNodes + 1] - cell[kNodes];
    const double left = cell[0] + second.along * left_rise;
    const double right = cell[kNodes] + second.along * right_rise;
    value = left + first.along * (right - left);
    by_first = first.along_per_score * (right - left);
    by_second = second.along_per_score *
                (left_rise + first.along * (right_rise - left_rise));
  }
  double value, by_first, by_second;
};

}  // namespace

KernelTable::KernelTable(const Model& model, const std::vector<int>& without)
    : nodes_(chebyshev_nodes(kNodes)) {
  std::set<Setting> settings{{0}};
  for (int t = 0; t < model.size(); ++t) {
    if (model[t].has_draws() && model[t].roles().empty())
      settings.insert({{-1}, {1}});
  }
  Vector means;
  for (const auto& [setting, odds] : model.tables(nodes_, settings, without)) {
    draw_[index_of(setting.side)] = odds.draw.transpose().cast<float>();
    if (setting.side != 0) continue;
    win_ = odds.win.transpose().cast<float>();
    means = odds.win.matrix().lazyProduct(fejer_weights(kNodes));
  }
  const auto mean_at = [&](double score) {
    const Place at = place(score);
    return means[at.node] + at.along * (means[at.node + 1] - means[at.node]);
  };
  Warp<kPieces>::Slopes slopes;
  const double width = strengths_.border(1) - strengths_.border(0);
  for (int end = 0; end < 2 * kPieces; ++end) {
    const double score = strengths_.border(end % kPieces + end / kPieces);
    slopes[end] = (mean_at(score + width / 2) - mean_at(score - width / 2));
  }
  strengths_.set_slopes(slopes.max(0.0) / width);
}

KernelTable::Place KernelTable::place(double score) const {
  const double skill = normal_cdf(score);
  const double at = angle_at(skill) * kNodes - 0.5;
  const int k = at > 0 ? std::min(static_cast<int>(at), kNodes - 2) : 0;
  const double per_skill = 1 / (nodes_[k + 1] - nodes_[k]);
  return {k, (skill - nodes_[k]) * per_skill,
          normal_density(score) * per_skill};
}

void KernelTable::add_cells(const Cells& cells, const Place* first,
                            const Place* second) const {
  for (int c = 0; c < cells.count; ++c)
    cells.win.value[c] += Bilinear(win_, first[c], second[c]).value;
  for (int c = 0; draw_[0].size() > 0 && c < cells.count; ++c) {
    cells.draw.value[c] +=
        Bilinear(draw_[index_of(cells.advantage[c])], first[c], second[c])
            .value;
  }
}

void KernelTable::from_cells(const Cells& cells, const Place* first,
                             const Place* second) const {
  const auto add = [&](int c, const Eigen::MatrixXf& table, double slope) {
    const Bilinear found(table, first[c], second[c]);
    cells.first.slope[c] += slope * found.by_first;
    cells.second.slope[c] += slope * found.by_second;
  };
  for (int c = 0; c < cells.count; ++c) add(c, win_, cells.win.slope[c]);
  for (int c = 0; draw_[0].size() > 0 && c < cells.count; ++c)
    add(c, draw_[index_of(cells.advantage[c])], cells.draw.slope[c]);
}

}  // namespace pairkern
