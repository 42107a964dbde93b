// The offsets of one chain. They may be millions, so they stay out of the
// chain's Hamiltonian move, and take turns with it.
#pragma once

#include <vector>

#include "latent/target.h"
#include "numerics/random.h"

namespace pairkern {

class Offsets {
 public:
  // They start at 0. From then on the target's odds read them.
  Offsets(Target& target, Random& random);
  Offsets(const Offsets&) = delete;
  Offsets& operator=(const Offsets&) = delete;

  // Moves every offset, and then the spreads. Steps adapt while `warming`.
  void sweep(bool warming);
  // From 0 to where chains should start, with the spreads held.
  void settle(const Runtime& runtime);
  void copy(const Offsets& other);

  double spread(int block) const {
    return target_.state.parameters[first_spread_ + block];
  }
  const Vector& units(int block) const { return units_[block]; }
  // In log odds, as what is added to a factor of 1, or as positions whose
  // cross product is in log odds.
  Vector values(int block) const;
  // Adds to all of a player's offsets in a block of gaps, in units.
  void shift(int block, int player, double by);
  // Under the prior, of the judges' mean log factor; 0 without judges.
  double doubt_of_sharpness() const;
  // Divides every judge's factor by exp(by), and widens the gaps and styles
  // that it multiplies to match. Returns the change in the log density of the
  // units, with the Jacobian.
  double blunt(double by);
  // The factors of judges at large, a stray's less for their lean, as the means
  // of so many equal shares of the votes. These judges are but a sample of
  // them, so each is given a random weight (Rubin's bootstrap).
  Vector panel(int shares);

 private:
  // The prior of the share of strays is as if one judge in twenty had been one.
  static constexpr double kStrays = 1, kOthers = 19;

  // A normal prior, of a value or else of the logarithm of 1 more.
  struct Bell {
    double unit(double value) const {
      return ((logged ? std::log1p(value) : value) - mean) / sd;
    }
    double log_density(double value) const;
    double mean, sd;
    bool logged;
  };
  // Whether strays have their own prior in a block, and the prior of an offset.
  bool has_strays(int block) const;
  Bell bell(int block, bool stray) const;
  Bell bell_of(int block, int offset) const {
    return bell(block, has_strays(block) && strays_[offset] != 0);
  }

  void gather(int block);
  void gather(const LabelColumn& column);
  // Sets the `force_` on the units of a column's blocks if they are `forced`,
  // and each label's log likelihood unless that is null.
  void evaluate(const LabelColumn& column, bool forced, Vector* by_label);
  // Returns each label's log likelihood.
  Vector glide(int column, bool warming);
  // The labels that are not `kept` go back to their units in `before_`.
  void restore(const LabelColumn& column, const std::vector<char>& kept);
  Vector label_means(int block, const Vector& values) const;
  // Each judge keeps the change that was made to them, or goes back to
  // `before_` and their place among the `strays`. `log_ratios` lack the new
  // likelihood.
  void judge_changes(const LabelColumn& column, Vector log_ratios,
                     const std::vector<char>& strays);
  void flip_strays(const LabelColumn& column, const Vector& by_label);
  Vector mirrored(int block, const Vector& factors) const;
  void reverse_strays(const LabelColumn& column, const Vector& by_label);
  void rename_strays(const LabelColumn& column);
  void move_share();
  void recentre(int block);
  void trade_ties(int block);
  void rescale(int block);

  Target& target_;
  const Design& design_;
  Random& random_;
  int first_spread_;
  std::vector<Vector> units_;  // by block; standard normal under the prior
  std::vector<char> strays_;   // by judge
  double stray_odds_;          // their logarithm
  std::vector<Vector> leaps_;  // by column and label
  int tries_ = 0, sweeps_ = 0;
  Eigen::MatrixXf sums_;  // see CellOffsets
  std::vector<Vector> before_, momentum_, reversed_, force_, reach_;
  std::vector<Vector> centred_;  // the units of styles, as last gathered
};

}  // namespace pairkern
