// Expectation propagation between latent scores and the sides that sum them.
// Each side's matches are summed up as a normal site. The rest of what is known
// of the side, its cavity, is then its prior in belief propagation.
#pragma once

#include "compile/normals.h"
#include "inference/propagation.h"
#include "inference/smoother.h"
#include "model/model.h"

namespace pairkern {

class Sides {
 public:
  Sides(const Model& model, const Runtime& runtime);

  void reset();
  void resume(Sites sites);
  const Sites& sites() const { return sites_; }
  const Normals& latent() const { return smoother_.latent(); }

  // Takes the model's prior of the latent scores. Returns whether it is new.
  bool load(const Model& model);
  // Must follow any change in the sites or in that prior.
  void smooth();
  // Makes the cavities the priors of the sides.
  void offer(Propagation& propagation, const Resolution& resolution);
  // Renews the sites from marginals under those priors. Returns about how far
  // beliefs move.
  Propagation::Change absorb(const Propagation& propagation,
                             const Resolution& resolution);
  // Repeats the last change of the sites so many more times.
  void extrapolate(double distance);
  // What the latent scores add to the evidence of belief propagation.
  double evidence() const { return smoother_.evidence(); }
  // By player, under another prior. load() must follow.
  Vector evidence_under(const Model& model);

 private:
  template <class Task>
  void for_sides(const Task& task) const;
  double posterior_variance(Index side) const;

  const Runtime& runtime_;
  Sums sums_;
  Smoother smoother_;
  Vector prior_;  // all that defines it, as last loaded
  Sites sites_, before_;
  Normals cavity_;
  Normals offered_;  // the cavities' moments on their nodes
  std::vector<ScoreGrid> grids_;
  bool cold_ = true;  // whether the smoother has yet to hear the sites
};

}  // namespace pairkern
