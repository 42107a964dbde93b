#include "compile/cells.h"

#include <algorithm>

#include "numerics/chebyshev.h"
#include "numerics/loops.h"

namespace pairkern {
namespace {

// Fixed terms come from a table this fine, by bilinear interpolation.
constexpr int kTable = 384;

int index_of(float side) {
  return static_cast<int>(side > 0) + static_cast<int>(side >= 0);
}

}  // namespace

void CellList::add(Edge pair, Setting at) {
  first.push_back(pair.first);
  second.push_back(pair.second);
  setting.push_back(at);
  first_sized.push_back(first_sized.back());
  for (auto& column : counts) column.resize(first.size() + kSpareCells);
}

void CellList::add(Edge pair, const Record& record) {
  for (std::size_t i = 0; i < record.size(); ++i) {
    const auto [outcome, times] = record[i];
    if (i == 0 || record[i - 1].first.setting < outcome.setting)
      add(pair, outcome.setting);
    counts[outcome.result][size() - 1] += times;
    if (outcome.level == 0) continue;
    sized.push_back({size() - 1, outcome.level - 1,
                     outcome.result == kWin ? 1.0 : -1.0, times});
    ++first_sized.back();
  }
}

CellOdds::CellOdds(const Model& model, const std::set<Setting>& settings,
                   int variables)
    : model_(model.with_kernel(model.recipe(0))),
      strengths_(variables),
      places_(variables) {
  for (const int t : model.learned()) {
    if (!model[t].roles().empty()) averaged_.push_back(t);
    draws_ = draws_ || model[t].has_draws();
  }
  for (int t = 0; t < model.size(); ++t) {
    if (!model[t].is_tabled() ||
        std::count(averaged_.begin(), averaged_.end(), t) > 0)
      untabled_.push_back(t);
  }
  if (untabled_.size() == static_cast<std::size_t>(model.size())) return;
  std::set<Setting> sides;
  for (const Setting setting : settings) sides.insert({setting.side});
  for (const auto& [setting, odds] :
       model.tables(chebyshev_nodes(kTable), sides, untabled_)) {
    draws_ = draws_ || odds.draw.size() > 0;
    if (odds.draw.size() == 0 && odds.win.isZero(0)) continue;
    if (!tables_) tables_ = std::make_shared<std::array<Table, 3>>();
    (*tables_)[index_of(setting.side)] = {odds.win.transpose().cast<float>(),
                                          odds.draw.transpose().cast<float>()};
  }
}

CellOdds::CellOdds(const CellOdds& other)
    : model_(other.model_.with_kernel(other.model_.recipe(0))),
      averaged_(other.averaged_),
      untabled_(other.untabled_),
      tables_(other.tables_),
      draws_(other.draws_),
      strengths_(other.strengths_),
      places_(other.places_) {}

Vector CellOdds::parameters() const { return model_.state(averaged_); }

void CellOdds::set_parameters(const Vector& parameters) {
  model_.set_state(averaged_, parameters);
}

void CellOdds::place(const Vector& scores, Span span) {
  const double* from = scores.data() + span.begin;
  if (has_strengths()) {
    model_[0].find_strengths(from, span.size(), strengths_.data() + span.begin);
  } else {
    std::copy_n(from, span.size(), strengths_.data() + span.begin);
  }
  static const Vector nodes = chebyshev_nodes(kTable);
  for (int v = span.begin; tables_ && v < span.end; ++v) {
    const double skill = normal_cdf(scores[v]);
    const double at = angle_at(skill) * kTable - 0.5;
    const int k = at > 0 ? std::min(static_cast<int>(at), kTable - 2) : 0;
    places_[v] = {k, (skill - nodes[k]) / (nodes[k + 1] - nodes[k])};
  }
}

// One player's cells lie in two columns.
double CellOdds::look_up(const Eigen::MatrixXf& table, int first,
                         int second) const {
  const Place row = places_[second];
  const Place column = places_[first];
  const float* cell = &table(row.node, column.node);
  const double left = cell[0] + row.beyond * (cell[1] - cell[0]);
  const double right =
      cell[kTable] + row.beyond * (cell[kTable + 1] - cell[kTable]);
  return left + column.beyond * (right - left);
}

Cells CellOdds::odds(const CellList& list, Span span) {
  const std::size_t room = span.size() + kSpareCells;
  if (win_.size() < room) win_ = draw_ = scratch_ = std::vector<double>(room);
  std::fill_n(win_.begin(), room, 0.0);
  if (draws_) std::fill_n(draw_.begin(), room, 0.0);
  const Cells cells{list.first.data() + span.begin,
                    list.second.data() + span.begin,
                    list.setting.data() + span.begin,
                    span.size(),
                    strengths_.data(),
                    win_.data(),
                    draws_ ? draw_.data() : nullptr,
                    scratch_.data()};
  for (int c = 0; tables_ && c < cells.count; ++c) {
    const Table& table = (*tables_)[index_of(cells.setting[c].side)];
    if (table.win.size() == 0) continue;
    win_[c] = look_up(table.win, cells.first[c], cells.second[c]);
    if (table.draw.size() > 0)
      draw_[c] = look_up(table.draw, cells.first[c], cells.second[c]);
  }
  for (const int t : untabled_) model_[t].add_cells(cells);
  return cells;
}

}  // namespace pairkern
