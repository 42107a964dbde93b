// A kernel with everything that is learned beside it.
#pragma once

#include <memory>

#include "fit/drift.h"
#include "kernels/draw_surface.h"
#include "kernels/kernel.h"

namespace pairkern {

struct Model {
  std::shared_ptr<Kernel> kernel;
  DrawSurface draw;
  double advantage = 0;
  Drift drift;

  // The parts to learn; the others are held fixed.
  struct Free {
    bool kernel = false;
    bool draw = false;
    bool advantage = false;
    bool rate = false;
    bool jumps = false;
    bool entry = false;
  } free;

  bool learns() const;
  Odds odds(const Vector& skills) const;
  // The log prior of the free parts.
  double penalty() const;
  // The M-step for the kernel, the draws and the advantage, each in turn.
  void improve(const OutcomeTables& counts, const Vector& nodes,
               const Runtime& runtime);

  // The coordinates in which EM extrapolates.
  Vector state() const;
  void set_state(const Vector& state);
};

}  // namespace pairkern
