// The odds of matches between known scores, under a model whose averaged terms
// can change their parameters.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "compile/league.h"
#include "model/model.h"

namespace pairkern {

// A cell for each pair and setting, with the counts of its results.
struct CellList {
  void add(Edge pair, Setting at);
  void add(Edge pair, const Record& record);
  int size() const { return static_cast<int>(first.size()); }

  std::vector<int> first, second;
  std::vector<Setting> setting;
  std::array<std::vector<double>, kResults> counts;  // with spare room

  // The results whose levels are known; a cell's begin at its `first_sized`.
  struct Sized {
    int cell, level;
    double sign, times;
  };
  std::vector<Sized> sized;
  std::vector<int> first_sized{0};
};

// Copies share the tables of the fixed terms, and may each serve a thread.
class CellOdds {
 public:
  CellOdds(const Model& model, const std::set<Setting>& settings,
           int variables);
  CellOdds(const CellOdds& other);

  const Model& model() const { return model_; }
  const std::vector<int>& averaged() const { return averaged_; }
  // The states of those terms, one after another.
  Vector parameters() const;
  void set_parameters(const Vector& parameters);
  // The kernel, if it is averaged; otherwise strengths are scores.
  bool has_strengths() const { return !averaged_.empty() && averaged_[0] == 0; }

  void place(const Vector& scores, Span span);
  // Of some of the cells. It holds until the next call, and its `draw` is null
  // where there are no draws.
  Cells odds(const CellList& list, Span span);

 private:
  // The fixed terms for one side of the advantage, a column per skill of the
  // first player.
  struct Table {
    Eigen::MatrixXf win, draw;
  };
  struct Place {
    int node;
    double beyond;
  };
  double look_up(const Eigen::MatrixXf& table, int first, int second) const;

  Model model_;
  std::vector<int> averaged_;
  std::vector<int> untabled_;  // those, and the terms that no table holds
  std::shared_ptr<std::array<Table, 3>> tables_;  // null if they add nothing
  bool draws_ = false;
  Vector strengths_;
  std::vector<Place> places_;
  std::vector<double> win_, draw_, scratch_;
};

}  // namespace pairkern
