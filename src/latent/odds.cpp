#include "latent/odds.h"

#include <algorithm>
#include <stdexcept>

#include "numerics/loops.h"

namespace pairkern {

CellOdds::CellOdds(const Model& model)
    : model_(model.with_kernel(model.recipe(0))) {
  find_terms();
  if (spacing_ != nullptr) return;
  table_ = std::make_shared<KernelTable>(model, untabled_);
  spacing_ = table_.get();
}

CellOdds::CellOdds(const CellOdds& other)
    : model_(other.model_.with_kernel(other.model_.recipe(0))),
      table_(other.table_),
      spacing_(table_.get()) {
  find_terms();
  set_parameters(other.parameters());
}

void CellOdds::find_terms() {
  first_parameter_.assign(model_.size(), -1);
  for (const int t : model_.learned()) {
    const std::vector<Role> own = model_[t].roles();
    if (own.empty()) continue;
    averaged_.push_back(t);
    first_parameter_[t] = static_cast<int>(roles_.size());
    if (own[0] == Role::kSpread) {
      spreads_ = dynamic_cast<OffsetSpreads*>(&model_[t]);
      first_spread_ = first_parameter_[t];
    }
    if (auto* places = dynamic_cast<Places*>(&model_[t])) depths_ = places;
    roles_.insert(roles_.end(), own.begin(), own.end());
  }
  const auto count = static_cast<int>(roles_.size());
  gradient_size_ = count;
  for (int t = 0; t < model_.size(); ++t) {
    const bool fixed = first_parameter_[t] < 0;
    draws_ = draws_ || model_[t].has_draws();
    if (!fixed && t == 0) spacing_ = dynamic_cast<Spacing*>(&model_[0]);
    if (fixed) first_parameter_[t] = count;
    if (fixed && (t == 0 || model_[t].has_draws())) {
      if (spacing_ != table_.get())
        throw std::invalid_argument("fixed draws need a fixed kernel");
      continue;
    }
    untabled_.push_back(t);
    gradient_size_ = std::max(gradient_size_, count + model_[t].state().size());
  }
}

void CellOdds::set_parameters(const Vector& parameters) {
  for (std::size_t i = 0; i < averaged_.size(); ++i) {
    const Index first = first_parameter_[averaged_[i]];
    const Index end = i + 1 < averaged_.size()
                          ? first_parameter_[averaged_[i + 1]]
                          : parameters.size();
    model_[averaged_[i]].set_state(parameters.segment(first, end - first));
  }
  if (depths_ != nullptr) depths_->meet(*spacing_);
}

void CellOdds::place(const Vector& scores, Placed& sides) const {
  for (Vector* own : {&sides.score, &sides.strength, &sides.strength_per_score})
    own->resize(scores.size());
  if (!table_) {
    sides.score = scores;
    return spacing_->strengths(scores, sides.strength,
                               sides.strength_per_score);
  }
  sides.place.resize(scores.size());
  for (int s = 0; s < scores.size(); ++s) place(s, scores[s], sides);
}

void CellOdds::place(int side, double score, Placed& sides) const {
  const Curve curve = table_ ? Curve{score, 1, 0} : spacing_->strength(score);
  sides.score[side] = score;
  sides.strength[side] = curve.value;
  sides.strength_per_score[side] = curve.slope;
  if (table_) sides.place[side] = table_->place(score);
}

void CellOdds::read_offsets(const Eigen::MatrixXf* sums) {
  if (spreads_ == nullptr || sums->cols() != 2 * spreads_->state().size())
    throw std::invalid_argument("each block of offsets needs a spread");
  offsets_ = sums;
}

CellOffsets CellOdds::offsets_of(const CellList& list, Span span) {
  double* slopes = by_cell_.col(11).data();
  if (offsets_ == nullptr) return {nullptr, 0, slopes};
  if (list.origins.empty())
    return {offsets_->data() + span.begin, offsets_->rows(), slopes};
  copied_offsets_.resize(span.size(), offsets_->cols());
  for (int c = 0; c < span.size(); ++c)
    copied_offsets_.row(c) = offsets_->row(list.origins[span.begin + c]);
  return {copied_offsets_.data(), span.size(), slopes};
}

Cells CellOdds::forward(const CellList& list, Span span, const Placed& first,
                        const Placed& second) {
  const Span rows = list.rows(span);
  const int count = span.size();
  if (by_cell_.rows() < count + kSpareCells) {
    by_cell_.setZero(count + kSpareCells, 11 + kOffsetChannels);
    for (auto& places : places_) places.resize(table_ ? count : 0);
  }
  if (by_row_.rows() < rows.size() + kSpareCells)
    by_row_.setZero(rows.size() + kSpareCells, 2);
  const auto column = [&](int k) { return by_cell_.col(k).data(); };
  Cells cells{
      count,
      rows.size(),
      list.advantage.data() + span.begin,
      list.format.data() + span.begin,
      {list.covariates.data() + (list.covariates.size() > 0 ? rows.begin : 0),
       rows.size(), list.covariates.cols(),
       Eigen::OuterStride<>(list.covariates.rows())},
      {column(0), column(1)},
      {column(2), column(3)},
      {column(4), column(5)},
      {column(6), column(7)},
      {by_row_.col(0).data(), by_row_.col(1).data()},
      nullptr,
      {column(8), column(9), column(10)},
      offsets_of(list, span)};
  const Edge* sides = list.sides.data() + span.begin;
  for (int c = 0; c < count; ++c) {
    cells.first.value[c] = first.strength[sides[c].first];
    cells.second.value[c] = second.strength[sides[c].second];
  }
  std::fill_n(cells.win.value, count + kSpareCells, 0);
  if (draws_) std::fill_n(cells.draw.value, count, 0);
  std::fill_n(cells.shift.value, cells.rows, 0);
  if (offsets_ != nullptr) add_gaps(cells);
  if (table_) {
    for (int c = 0; c < count; ++c) {
      places_[0][c] = first.place[sides[c].first];
      places_[1][c] = second.place[sides[c].second];
    }
    table_->add_cells(cells, places_[0].data(), places_[1].data());
  }
  for (const int t : untabled_) model_[t].add_cells(cells);
  return cells;
}

void CellOdds::backward(const Cells& cells, Vector& gradient) const {
  std::fill_n(cells.first.slope, cells.count, 0);
  std::fill_n(cells.second.slope, cells.count, 0);
  for (auto t = untabled_.rbegin(); t != untabled_.rend(); ++t)
    model_[*t].from_cells(cells, gradient.data() + first_parameter_[*t]);
  if (table_) table_->from_cells(cells, places_[0].data(), places_[1].data());
  if (offsets_ != nullptr) from_gaps(cells);
}

void CellOdds::from_offsets(const Cells& cells, Vector& gradient) const {
  if (offsets_ != nullptr)
    spreads_->from_sums(cells, gradient.data() + first_spread_);
}

// A table has no strengths to part, so there gaps are added to its log odds.
void CellOdds::add_gaps(const Cells& cells) const {
  spreads_->sum(cells);
  if (table_)
    return void(view(cells.win.value, cells.count) += cells.offset(kGap));
  const double half = 0.5 / spacing_->odds_per_strength();
  view(cells.first.value, cells.count) += half * cells.offset(kGap);
  view(cells.second.value, cells.count) -= half * cells.offset(kGap);
}

void CellOdds::from_gaps(const Cells& cells) const {
  const auto slopes = [&](Channel of) { return view(of.slope, cells.count); };
  if (table_) {
    cells.offset(kGap) = slopes(cells.win);
  } else {
    cells.offset(kGap) = (slopes(cells.first) - slopes(cells.second)) *
                         (0.5 / spacing_->odds_per_strength());
  }
}

}  // namespace pairkern
