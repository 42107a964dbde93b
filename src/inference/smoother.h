// The posterior of latent scores, given a normal site on each side.
#pragma once

#include <array>
#include <vector>

#include "inference/sparse.h"
#include "inference/sums.h"

namespace pairkern {

// Each circle of players is solved exactly. A side that spans several has a
// part in each, and to one part the others are noise: normal belief
// propagation, whose means are exact.
class Smoother {
 public:
  Smoother(const Sums& sums, const Pulls& pulls, const Runtime& runtime);

  // By latent variable.
  const std::vector<int>& players() const { return player_; }

  // The weights of the sums and the pulls, for the calls that follow.
  void set_prior(const Sums& sums, const Pulls& pulls);
  // Takes the circles in turn, and returns the most that a part's mean moved.
  double pass(const Sites& sites);
  // Passes from cold until that is within the tolerance. If negative precisions
  // outweigh the prior, it takes them out of the sites.
  void converge(Sites& sites, double tolerance, const Runtime& runtime);
  // Whether the last pass left a posterior.
  bool sound() const;

  // What is known of each side apart from its own site.
  Normals cavities() const;
  const Normals& latent() const { return latent_; }
  // To be added to the evidence of the matches under the cavities.
  double evidence() const;
  // By player, the log integral of the prior times the parts' sites as they
  // stand. It spoils nothing.
  Vector evidence_by_player();

 private:
  enum Kind { kWhole, kShared, kApart };
  struct Addend {
    int position;
    Kind kind;
  };
  struct Normal {
    double mean, variance;
  };
  struct Part {
    int side, addends;
    double scale;
    double precision, shift;  // its site
    Normal cavity;
  };
  // Where a circle's parts, addends and entries begin.
  struct Start {
    int part, addend, entry;
  };

  void reset();
  void list_parts(const Sums& sums, const std::vector<int>& circle,
                  const Runtime& runtime);
  template <class Visit>
  void for_parts(int circle, const Visit& visit);
  void eliminate(int circle, double* logs);

  std::vector<int> player_;
  SparseNormal system_;
  std::vector<Start> starts_;
  std::vector<Part> parts_;
  std::vector<Addend> addends_;
  std::vector<int> entries_;  // for each two addends of a part
  Pulls pulls_;
  std::array<double, 3> weights_{};
  std::vector<Normal> sides_;  // the sums of their parts' cavities
  Normals latent_;
  Vector logs_;  // by position
};

}  // namespace pairkern
