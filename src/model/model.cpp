#include "model/model.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace pairkern {

Model::Model(std::vector<Recipe> recipes) : recipes_(std::move(recipes)) {
  if (recipes_.empty()) throw std::invalid_argument("a model needs a kernel");
  for (const Recipe& recipe : recipes_) {
    if (term_makers().count(recipe.name) == 0) {
      throw std::invalid_argument("no term is called " + recipe.name);
    }
    if (!recipe.free.empty()) learned_.push_back(size());
    terms_.push_back(term_makers()[recipe.name](recipe));
    on_grid_.push_back(dynamic_cast<GridTerm*>(terms_.back().get()));
  }
}

GridTerm& Model::on_grid(int term) const {
  if (on_grid_[term] != nullptr) return *on_grid_[term];
  throw std::invalid_argument("the grid cannot carry " + recipes_[term].name);
}

Recipe Model::recipe(int term) const {
  return recipes_[term].with(terms_[term]->values());
}

Model Model::with_kernel(const Recipe& kernel) const {
  std::vector<Recipe> recipes{kernel};
  for (int t = 1; t < size(); ++t) recipes.push_back(recipe(t));
  return Model(std::move(recipes));
}

Odds Model::odds(const Fixtures& at) const {
  Odds odds{Array::Zero(at.x.size(), 1), {}};
  for (int t = 0; t < size(); ++t) on_grid(t).add_odds(at, odds);
  return odds;
}

OddsTables Model::tables(const Vector& skills,
                         const std::set<Setting>& settings,
                         const std::vector<int>& without) const {
  OddsTables tables;
  for (const Setting setting : settings) {
    tables[setting].win.setZero(skills.size(), skills.size());
  }
  for (int t = 0; t < size(); ++t) {
    if (std::count(without.begin(), without.end(), t) > 0) continue;
    on_grid(t).add_tables(skills, tables);
  }
  return tables;
}

Likelihood Model::likelihood(int term, const OutcomeTables& counts,
                             const Vector& nodes) const {
  std::set<Setting> settings;
  for (const auto& count : counts) settings.insert(count.first.setting);
  return {counts, nodes, tables(nodes, settings, {term})};
}

const Margins* Model::margins() const {
  for (const auto& term : terms_) {
    if (term->margins() != nullptr) return term->margins();
  }
  return nullptr;
}

const Sums* Model::sums() const {
  for (const auto& term : terms_) {
    if (term->sums() != nullptr) return term->sums();
  }
  return nullptr;
}

Vector Model::effects() const {
  for (const GridTerm* term : on_grid_) {
    if (term != nullptr && term->effects().size() > 0) return term->effects();
  }
  return {};
}

Pulls Model::pulls(int variables) const {
  Pulls pulls{std::vector<int>(variables, -1), {}, {}};
  int kinds = 0;
  for (const GridTerm* term : on_grid_) {
    const Steps steps = term != nullptr ? term->steps() : Steps();
    for (std::size_t s = 0; s < steps.edges.size(); ++s)
      pulls.kind.at(steps.edges[s].second) = kinds + steps.factor[s];
    kinds += steps.factors;
  }
  for (int& kind : pulls.kind) kind = kind < 0 ? kinds++ : kind;
  pulls.by_kind.resize(kinds);
  pulls.counts.resize(kinds);
  for (const int kind : pulls.kind) ++pulls.counts[kind];
  for (const auto& term : terms_) term->set_pulls(pulls);
  return pulls;
}

std::vector<int> Model::with_errors() const {
  std::vector<int> terms;
  for (const int t : learned_) {
    if (on_grid_[t] != nullptr && on_grid_[t]->has_errors()) terms.push_back(t);
  }
  return terms;
}

double Model::penalty() const {
  double total = 0;
  for (const int t : learned_) total += on_grid(t).penalty();
  return total;
}

Vector Model::state(const std::vector<int>& terms) const {
  Vector state;
  for (const int t : terms) {
    const Vector own = terms_[t]->state();
    state.conservativeResize(state.size() + own.size());
    state.tail(own.size()) = own;
  }
  return state;
}

void Model::set_state(const std::vector<int>& terms, const Vector& state) {
  Index at = 0;
  for (const int t : terms) {
    const Index size = terms_[t]->state().size();
    terms_[t]->set_state(state.segment(at, size));
    at += size;
  }
}

std::vector<int> groups_of(const Model& model, int sides,
                           const std::vector<Edge>& pairs,
                           const Runtime& runtime) {
  const Sums* sums = model.sums();
  const int periods = sums != nullptr ? sums->first_own : sides;
  std::vector<Edge> edges = sums != nullptr ? std::vector<Edge>() : pairs;
  for (std::size_t e = 0; sums != nullptr && e < pairs.size(); ++e) {
    const int lead = sums->overall[sums->first_member[pairs[e].first]];
    for (const int s : {pairs[e].first, pairs[e].second}) {
      for (int m = sums->first_member[s]; m < sums->first_member[s + 1]; ++m)
        edges.push_back({lead, sums->overall[m]});
    }
  }
  const Pulls pulls = model.pulls(sums != nullptr ? sums->variables() : sides);
  for (int v = 1; v < periods; ++v) {
    if (pulls[v].follows) edges.push_back({v - 1, v});
  }
  return connected_groups(periods, edges, runtime);
}

}  // namespace pairkern
