#include "fit/model.h"

#include <algorithm>
#include <cmath>

#include "kernels/advantage.h"

namespace pairkern {

bool Model::learns() const {
  return free.kernel || free.draw || free.advantage || free.rate || free.entry;
}

Odds Model::odds(const Vector& skills) const {
  return {kernel->tabulate(skills), draw.tabulate(skills), advantage};
}

double Model::penalty() const {
  return (free.kernel ? kernel->penalty() : 0) +
         (free.draw ? draw.penalty() : 0) +
         (free.advantage ? AdvantageProblem::penalty(advantage) : 0);
}

void Model::improve(const OutcomeTables& counts, const Vector& nodes,
                    const Runtime& runtime) {
  Likelihood likelihood(counts, nodes, odds(nodes));
  if (likelihood.matches() == 0) return;
  if (free.kernel) {
    kernel->improve(likelihood, runtime);
    if (free.draw || free.advantage) {
      likelihood.odds().kernel = kernel->tabulate(nodes);
    }
  }
  if (free.draw) {
    draw.improve(likelihood);
    likelihood.odds().draw = draw.tabulate(nodes);
  }
  if (free.advantage) {
    AdvantageProblem problem(likelihood);
    Vector x = Vector::Constant(1, advantage);
    Cholesky solver(1);
    maximise(problem, x, {20, 0.05, 1}, solver);
    advantage = x[0];
  }
}

Vector Model::state() const {
  const Vector of_kernel = free.kernel ? kernel->state() : Vector();
  const Vector of_draw = free.draw ? draw.state() : Vector();
  Vector state(3 + of_draw.size() + of_kernel.size());
  state.head(3) << advantage, drift.entry_mean, std::log(drift.entry_sd);
  state.segment(3, of_draw.size()) = of_draw;
  state.tail(of_kernel.size()) = of_kernel;
  return state;
}

void Model::set_state(const Vector& state) {
  if (free.advantage) advantage = state[0];
  if (free.entry) {
    drift.entry_mean = std::clamp(state[1], -4.0, 4.0);
    drift.entry_sd = std::clamp(std::exp(state[2]), 0.2, 3.0);
  }
  const Index of_draw = free.draw ? draw.state().size() : 0;
  if (free.draw) draw.set_state(state.segment(3, of_draw));
  if (free.kernel) kernel->set_state(state.tail(state.size() - 3 - of_draw));
}

}  // namespace pairkern
