// A kernel that is not averaged over, and a fixed draw surface, in a fine
// table.
#pragma once

#include <array>
#include <vector>

#include "model/kernels/spacing.h"
#include "model/model.h"

namespace pairkern {

// Its strength is the mean log odds against the whole field.
class KernelTable final : public Spacing {
 public:
  KernelTable(const Model& model, const std::vector<int>& without);

  // Where a score lies: `along` the way from one node to the next.
  struct Place {
    int node;
    double along, along_per_score;
  };
  Place place(double score) const;

  void add_cells(const Cells& cells, const Place* first,
                 const Place* second) const;
  // Adds to the slopes by the two scores.
  void from_cells(const Cells& cells, const Place* first,
                  const Place* second) const;

  Curve strength(double score) const override { return strengths_(score); }
  void from_strengths(const double* /*scores*/, const double* /*by_value*/,
                      const double* /*by_slope*/, int /*count*/,
                      double* /*gradient*/) const override {}

 private:
  static constexpr int kPieces = 64;

  Vector nodes_;
  // A column for each skill of the first player.
  Eigen::MatrixXf win_;
  std::array<Eigen::MatrixXf, 3> draw_;  // by the advantage, from -1
  Warp<kPieces> strengths_{0.125};
};

}  // namespace pairkern
