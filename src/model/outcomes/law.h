// The outcome law: which results exist, how they mirror, and their chances.
#pragma once

#include <array>
#include <map>
#include <tuple>

#include "numerics/eigen.h"

namespace pairkern {

// For the first player.
enum Result { kWin, kLoss, kDraw, kResults };
constexpr std::array<const char*, kResults> kResultNames{"win", "loss", "draw"};

// What bears on a match besides the two skills.
struct Setting {
  double side = 0;  // 1 if the first player has the advantage, -1 if the second

  Setting mirrored() const { return {-side}; }
  bool operator<(const Setting& other) const { return side < other.side; }
  bool operator==(const Setting& other) const { return side == other.side; }
};

struct Outcome {
  Setting setting;
  Result result;

  // As the other player sees it.
  Outcome mirrored() const {
    constexpr std::array<Result, kResults> kMirror{kLoss, kWin, kDraw};
    return {setting.mirrored(), kMirror[result]};
  }
  bool operator<(const Outcome& other) const {
    return std::tie(setting, result) < std::tie(other.setting, other.result);
  }
  bool operator==(const Outcome& other) const {
    return setting == other.setting && result == other.result;
  }
};

// A win, a loss and a draw have weights exp(win / 2), exp(-win / 2) and
// exp(draw). So logistic(win) is the chance of winning a game that is decided,
// and a constant `draw` is Davidson's model.
struct Odds {
  Array win;
  Array draw;  // empty where there are no draws
};
// Tables have a row per skill of the first player.
using OddsTables = std::map<Setting, Odds>;
using OutcomeTables = std::map<Outcome, Matrix>;

// Empty for a result that cannot occur, or that does not.
using ByResult = std::array<Array, kResults>;
ByResult log_chances(const Odds& odds);

// A concave function of a table, cell by cell.
struct Slope {
  double value = 0;
  Matrix gradient;
  Matrix curvature;  // minus the second derivative
};
// The log likelihood of the counts, as a function of one part of the odds.
Slope log_likelihood(const ByResult& counts, const Odds& odds,
                     Array Odds::*part);

}  // namespace pairkern
