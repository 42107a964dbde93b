// A chain's moves of the parameters. Each that bears on the scores' meaning
// moves in two ways: one is quick where results are few, the other where they
// are many.
#include <cmath>

#include "inference/sampler.h"

namespace pairkern {

double Chain::log_likelihood() {
  target_->place(paths_.scores, all_);
  return target_->log_likelihood(0);
}

// Returns the change in the parameters' log prior.
double Chain::nudge(int parameter, StepSize& step) {
  const double now = target_->parameters()[parameter];
  return target_->set_parameter(parameter, now + step.size * random_.step());
}

bool Chain::keep_or_restore(int parameter, double from, double log_ratio,
                            double proposed, double& current) {
  if (accept(log_ratio + proposed - current, &parameter_steps_[parameter][1])) {
    current = proposed;
    return true;
  }
  target_->set_parameter(parameter, from);
  paths_.scores = saved_;
  return false;
}

void Chain::move_parameters() {
  const std::vector<Role>& roles = target_->roles();
  if (roles.empty()) return;
  double current = target_->log_likelihood(0);
  for (int i = 0; i < static_cast<int>(roles.size()); ++i) {
    if (roles[i].late && 4 * iterations_ < warm_up_) continue;
    const auto due = [&](int every) {
      return roles[i].busy || (iterations_ + i) % every == 0;
    };
    if (due(8)) move_holding_scores(i, current);
    if (roles[i].kind == Role::kPaths) move_holding_noise(i, current);
    if (roles[i].kind == Role::kTie) move_holding_levels(i, current);
    if (roles[i].kind == Role::kSpacing && (!linked_ || due(3))) {
      move_holding_strengths(i, current);
    }
  }
  target_->place(paths_.scores, all_);
}

void Chain::move_holding_scores(int parameter, double& current) {
  const bool of_paths = target_->roles()[parameter].kind == Role::kPaths;
  const auto log_density = [&] {
    if (!of_paths) return log_likelihood();
    target_->set_pulls(paths_.pulls);
    return paths_.log_density(all_) + paths_.log_chance_of_jumps(all_);
  };
  const double from = target_->parameters()[parameter];
  const double before = of_paths ? log_density() : current;
  StepSize& step = parameter_steps_[parameter][0];
  const double log_prior = nudge(parameter, step);
  const double after = log_density();
  if (accept(after - before + log_prior, &step)) {
    if (!of_paths) current = after;
    return;
  }
  target_->set_parameter(parameter, from);
  if (of_paths) target_->set_pulls(paths_.pulls);
}

// Each player's level keeps its strength. Without links that leaves every
// chance as it was, so the move costs nothing per match.
void Chain::move_holding_strengths(int parameter, double& current) {
  const Vector from = linked_ ? levels(field_.blocks[0]) : paths_.scores;
  const Vector strengths = target_->strengths(from);
  const double value = target_->parameters()[parameter];
  Vector to;
  double log_ratio =
      -target_->find_scores(strengths, to) - paths_.log_density(all_);
  StepSize& step = parameter_steps_[parameter][1];
  log_ratio += nudge(parameter, step);
  log_ratio += target_->find_scores(strengths, to);
  saved_ = paths_.scores;
  const Vector by = shifts(field_.blocks[0], to - from);
  for (Index p = 0; p < by.size(); ++p)
    paths_.of(field_.players[p]).array() += by[p];
  keep_or_restore(parameter, value, log_ratio + paths_.log_density(all_),
                  linked_ ? log_likelihood() : current, current);
}

// The weights change, and the lasting scores make up for it.
void Chain::move_holding_levels(int parameter, double& current) {
  const Sums& sums = *target_->sums();
  const std::vector<int>& everyone = field_.blocks[0];
  const Vector held = levels(everyone);
  const double from = target_->parameters()[parameter];
  const double apart = sums.apart;
  StepSize& step = parameter_steps_[parameter][1];
  double log_ratio = nudge(parameter, step) - paths_.log_density(all_);
  log_ratio +=
      static_cast<double>(sums.owner.size()) * std::log(apart / sums.apart);
  saved_ = paths_.scores;
  const Vector by = shifts(everyone, held - levels(everyone));
  for (Index p = 0; p < by.size(); ++p)
    paths_.of(field_.players[p]).array() += by[p];
  keep_or_restore(parameter, from, log_ratio + paths_.log_density(all_),
                  log_likelihood(), current);
}

void Chain::move_holding_noise(int parameter, double& current) {
  const Vector noise = paths_.noise(all_);
  const double from = target_->parameters()[parameter];
  double log_ratio = -paths_.log_chance_of_jumps(all_);
  StepSize& step = parameter_steps_[parameter][1];
  log_ratio += nudge(parameter, step);
  target_->set_pulls(paths_.pulls);
  saved_ = paths_.scores;
  paths_.rebuild(all_, noise);
  log_ratio += paths_.log_chance_of_jumps(all_);
  if (!keep_or_restore(parameter, from, log_ratio, log_likelihood(), current))
    target_->set_pulls(paths_.pulls);
}

}  // namespace pairkern
