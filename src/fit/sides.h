// Expectation propagation between latent scores and the sides that sum them.
// Each side's matches are summed up as a normal site. The rest of what is known
// of the side, its cavity, is then its prior in belief propagation.
#pragma once

#include "compile/normals.h"
#include "inference/propagation.h"

namespace pairkern {

class Sides {
 public:
  explicit Sides(int count) { reset(count); }

  void reset(int count);
  Sites& sites() { return sites_; }
  const Normals& latent() const { return latent_; }

  // Must follow any change in the sites, the sums or the pulls.
  void smooth(const Sums& sums, const std::vector<Pull>& pulls);
  // A column for each side.
  const Matrix& priors(const Resolution& resolution);
  // Renews the sites from marginals under those priors. Returns about how far
  // beliefs move.
  Propagation::Change absorb(const Propagation& propagation,
                             const Resolution& resolution);
  // Repeats the last change of the sites so many more times.
  void extrapolate(double distance);
  // What the latent scores add to the evidence of belief propagation.
  double evidence() const;

 private:
  Sites sites_, before_;
  Normals posterior_, cavity_, latent_;
  std::vector<ScoreGrid> grids_;
  std::vector<int> player_;  // by side, its player's first period
  Matrix priors_;
  double log_integral_ = 0;
};

}  // namespace pairkern
