// The outcome law: which results exist, how they mirror, and their chances.
#pragma once

#include <array>
#include <map>
#include <tuple>

#include "model/outcomes/margins.h"

namespace pairkern {

// For the first player.
enum Result { kWin, kLoss, kDraw, kResults };
constexpr std::array<const char*, kResults> kResultNames{"win", "loss", "draw"};

// What bears on a match besides the two skills.
struct Setting {
  float side = 0;   // 1 if the first player has the advantage, -1 if the second
  float shift = 0;  // in log odds, by the covariates
  int format = 0;

  Setting mirrored() const { return {-side, -shift, format}; }
  auto key() const { return std::tie(side, format, shift); }
  bool operator<(const Setting& other) const { return key() < other.key(); }
  bool operator==(const Setting& other) const { return key() == other.key(); }
};

struct Outcome {
  Setting setting;
  Result result;
  int level = 0;  // of the winner's margin, from 1; 0 if unknown

  // As the other player sees it.
  Outcome mirrored() const {
    constexpr std::array<Result, kResults> kMirror{kLoss, kWin, kDraw};
    return {setting.mirrored(), kMirror[result], level};
  }
  bool operator<(const Outcome& other) const {
    if (!(setting == other.setting)) return setting < other.setting;
    return std::tie(result, level) < std::tie(other.result, other.level);
  }
  bool operator==(const Outcome& other) const {
    return setting == other.setting && result == other.result &&
           level == other.level;
  }
};

// A win, a loss and a draw have weights exp(win / 2), exp(-win / 2) and
// exp(draw). So logistic(win) is the chance of winning a game that is decided,
// and a constant `draw` is Davidson's model.
struct Odds {
  Array win;
  Array draw;            // empty where there are no draws
  double sharpness = 1;  // multiplies `win`
  // Is then added to it in decided games. The chance of a draw stays as it was,
  // so that those games alone tell the shift.
  double shift = 0;
  const Margins* margins = nullptr;

  Array decided() const { return sharpness * win + shift; }
};
// What keeps the chance of a draw as its weight's rival, `win`, changes.
Array draw_change(const Array& from, const Array& to);
// Tables have a row per skill of the first player.
using OddsTables = std::map<Setting, Odds>;
using OutcomeTables = std::map<Outcome, Matrix>;

// Empty for a result that cannot occur, or that does not.
using ByResult = std::array<Array, kResults>;
ByResult log_chances(const Odds& odds);
// By level from 0, given a win and given a loss; empty without margins.
using ByLevel = std::array<std::vector<Array>, 2>;
ByLevel log_levels(const Odds& odds);
// The chance of winning by each level, and then of losing by each.
std::vector<Array> level_chances(const Odds& odds, const ByResult& logs);

// The results, and those of them whose levels are known.
struct Counts {
  void add(Result result, int level, const Array& times);

  ByResult results;
  ByLevel levels;
};
// Adds to a table that may still be empty.
void add_to(Array& part, const Array& values);

// A concave function of a table, cell by cell.
struct Slope {
  double value = 0;
  Matrix gradient;
  Matrix curvature;  // minus the second derivative
};
// The log likelihood of the counts, as a function of one part of the odds.
Slope log_likelihood(const Counts& counts, const Odds& odds, Array Odds::*part);

}  // namespace pairkern
