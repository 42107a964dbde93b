// From the scores of sides to the channels of their cells, and back.
#pragma once

#include <memory>
#include <vector>

#include "latent/cells.h"
#include "latent/table.h"
#include "model/effects/offsets.h"
#include "model/outcomes/places.h"

namespace pairkern {

// Sides at known scores. With a table, strengths are the scores themselves.
struct Placed {
  Vector score, strength, strength_per_score;
  std::vector<KernelTable::Place> place;
};

// Copies share the table, and may each serve a thread.
class CellOdds {
 public:
  explicit CellOdds(const Model& model);
  CellOdds(const CellOdds& other);

  const Model& model() const { return model_; }
  bool has_draws() const { return draws_; }
  // The kernel if it is averaged over, and otherwise its table.
  const Spacing& spacing() const { return *spacing_; }

  bool has_table() const { return table_ != nullptr; }
  // Among the parameters.
  int first_spread() const { return first_spread_; }

  // The terms that are averaged over. Their states, one after another, are the
  // parameters.
  const std::vector<int>& averaged() const { return averaged_; }
  const std::vector<Role>& roles() const { return roles_; }
  int first_parameter(int term) const { return first_parameter_[term]; }
  Vector parameters() const { return model_.state(averaged_); }
  void set_parameters(const Vector& parameters);
  // Zeros: one for each parameter, and then room for what fixed terms add.
  Vector new_gradient() const { return Vector::Zero(gradient_size_); }

  // Both must follow any change in the parameters.
  void place(const Vector& scores, Placed& sides) const;
  void place(int side, double score, Placed& sides) const;

  // The sums of offsets, a row for each cell of the lists to come, or of the
  // one that they were copied from. They are borrowed, and no copy has them.
  void read_offsets(const Eigen::MatrixXf* sums);

  // The values of the channels, which hold until the next call.
  Cells forward(const CellList& list, Span span, const Placed& first,
                const Placed& second);
  // From the slopes of `win`, `draw` and `shift` to those of the two strengths.
  void backward(const Cells& cells, Vector& gradient) const;
  // After that, on to the spreads of the offsets.
  void from_offsets(const Cells& cells, Vector& gradient) const;

 private:
  void find_terms();
  void add_gaps(const Cells& cells) const;
  void from_gaps(const Cells& cells) const;
  CellOffsets offsets_of(const CellList& list, Span span);

  Model model_;
  std::vector<int> averaged_;
  std::vector<int> untabled_;
  std::vector<Role> roles_;
  std::vector<int> first_parameter_;  // by term
  Index gradient_size_ = 0;
  bool draws_ = false;
  std::shared_ptr<const KernelTable> table_;
  const Spacing* spacing_ = nullptr;
  const OffsetSpreads* spreads_ = nullptr;
  int first_spread_ = 0;
  Places* depths_ = nullptr;
  const Eigen::MatrixXf* offsets_ = nullptr;
  Eigen::MatrixXf copied_offsets_;
  Matrix by_cell_, by_row_;  // a column for each array of the channels
  std::array<std::vector<KernelTable::Place>, 2> places_;
};

}  // namespace pairkern
