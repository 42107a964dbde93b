#include "convert.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

namespace pairkern {
namespace {

SEXP optional(const Rcpp::List& list, const char* name) {
  return list.containsElementNamed(name) ? SEXP(list[name]) : R_NilValue;
}

// Null, or a column of whole numbers within these bounds.
const int* codes(const Rcpp::List& list, const char* name, Index size,
                 int least, int most) {
  SEXP x = optional(list, name);
  if (x == R_NilValue) return nullptr;
  const auto inside = [&](int code) { return code >= least && code <= most; };
  if (TYPEOF(x) != INTSXP || Rf_xlength(x) != size ||
      !std::all_of(INTEGER(x), INTEGER(x) + size, inside)) {
    Rcpp::stop("expected %d codes of %s", size, name);
  }
  return INTEGER(x);
}

// Null, or so many finite numbers.
const double* numbers(const Rcpp::List& list, const char* name, Index size) {
  SEXP x = optional(list, name);
  if (x == R_NilValue) return nullptr;
  if (!view_vector(x, size).allFinite()) Rcpp::stop("%s is missing", name);
  return REAL(x);
}

}  // namespace

RRuntime::RRuntime(int threads, SEXP progress)
    : Runtime(as_count(threads, "threads", 1, 256)),
      progress_(progress),
      next_(std::chrono::steady_clock::now() + std::chrono::milliseconds(50)) {}

void RRuntime::poll() const {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_) return;
  next_ = now + std::chrono::milliseconds(50);
  Rcpp::checkUserInterrupt();
  if (stage_ != nullptr && progress_ != R_NilValue) {
    const Rcpp::Function show(progress_);
    show(stage_, done_);
  }
}

void RRuntime::progress(const char* stage, double done) const {
  stage_ = stage;
  done_ = done;
  poll();
}

int as_count(double x, const char* what, int least, int most) {
  if (x >= least && x <= most && x == std::floor(x)) return static_cast<int>(x);
  Rcpp::stop("%s must be a whole number from %d to %d", what, least, most);
}

int as_nodes(double x) { return as_count(x, "nodes", 4, 1024); }

Eigen::Map<Vector> view_vector(SEXP x, Index size) {
  if (TYPEOF(x) != REALSXP) Rcpp::stop("expected a vector of doubles");
  if (size >= 0 && Rf_xlength(x) != size)
    Rcpp::stop("expected length %d", size);
  return {REAL(x), Rf_xlength(x)};
}

const int* view_positions(SEXP x, Index size, Index most) {
  const auto inside = [&](int at) { return at >= 1 && at <= most; };
  if (TYPEOF(x) != INTSXP || Rf_xlength(x) != size ||
      !std::all_of(INTEGER(x), INTEGER(x) + size, inside)) {
    Rcpp::stop("expected %d positions from 1 to %d", size, most);
  }
  return INTEGER(x);
}

Eigen::Map<Matrix> view_matrix(SEXP x) {
  return {view_vector(x).data(), Rf_nrows(x), Rf_ncols(x)};
}

Rcpp::NumericVector to_r(const Vector& x) {
  return Rcpp::NumericVector(x.data(), x.data() + x.size());
}

Rcpp::NumericMatrix matrix_to_r(const Matrix& x,
                                const std::vector<const char*>& columns) {
  Rcpp::NumericMatrix m(static_cast<int>(x.rows()), static_cast<int>(x.cols()),
                        x.data());
  if (columns.empty()) return m;
  Rcpp::CharacterVector names(m.ncol());
  std::copy(columns.begin(), columns.end(), names.begin());
  Rcpp::colnames(m) = names;
  return m;
}

Model as_model(const Rcpp::List& terms) {
  std::vector<Recipe> recipes;
  for (const Rcpp::List term : terms) {
    const std::vector<std::string> free = term["free"];
    Recipe recipe{term["name"], {}, {free.begin(), free.end()}, {}};
    const Rcpp::List values = term["values"];
    const std::vector<std::string> keys = values.names();
    for (const std::string& key : keys) {
      SEXP value = values[key];
      if (Rf_isFunction(value) == FALSE) {
        recipe.values[key] = view_matrix(Rcpp::NumericVector(value));
        continue;
      }
      recipe.function = [call = Rcpp::Function(value)](const Vector& x,
                                                       const Vector& y) {
        return Vector(
            view_vector(Rcpp::NumericVector(call(to_r(x), to_r(y))), x.size()));
      };
    }
    recipes.push_back(std::move(recipe));
  }
  return Model(std::move(recipes));
}

Rcpp::List terms_to_r(const Model& model) {
  Rcpp::List terms;
  for (const int t : model.learned()) {
    Rcpp::List values;
    for (const auto& [key, value] : model[t].values())
      values[key] = matrix_to_r(value);
    terms[model.recipe(t).name] = values;
  }
  return terms;
}

Motion as_motion(const Rcpp::List& drift) {
  Motion motion{drift["rate"]};
  if (drift.containsElementNamed("jumps")) motion.jumps = drift["jumps"];
  if (drift.containsElementNamed("span")) motion.span = drift["span"];
  return motion;
}

MatchColumns as_matches(const Rcpp::List& games, const Model& model) {
  const int variables = as_count(games["variables"], "variables");
  const Eigen::Map<Vector> result = view_vector(games["result"]);
  const int count =
      as_count(static_cast<double>(result.size()), "matches", 0, INT_MAX / 2);
  const Vector effects = model.effects();
  const double* covariates =
      numbers(games, "covariates", count * effects.size());
  const int levels = model.margins() != nullptr ? model.margins()->levels() : 0;
  return {count,
          view_positions(games["first"], count, variables),
          view_positions(games["second"], count, variables),
          result.data(),
          view_vector(games["weight"], count).data(),
          games["split_draws"],
          numbers(games, "advantage", count),
          codes(games, "format", count, 0, INT_MAX),
          codes(games, "level", count, 0, levels),
          codes(games, "labelled", count, 0, INT_MAX),
          codes(games, "ordered", count, 0, 1),
          {covariates, count, covariates != nullptr ? effects.size() : 0}};
}

std::vector<Block> as_blocks(const Rcpp::List& games) {
  std::vector<Block> blocks;
  if (optional(games, "offsets") == R_NilValue) return blocks;
  const Index rows = Rf_xlength(games["first"]);
  for (const Rcpp::List given : Rcpp::List(games["offsets"])) {
    const auto from_0 = [&](const char* name, Index size, Index most) {
      const int* first = view_positions(given[name], size, most);
      std::vector<int> numbers(first, first + size);
      for (int& number : numbers) --number;
      return numbers;
    };
    const Eigen::Map<Matrix> weight = view_matrix(given["weight"]);
    const Index size = Rf_xlength(given["label"]);
    const Index owned = optional(given, "player") == R_NilValue ? 0 : size;
    Block block{
        static_cast<OffsetChannel>(
            as_count(given["channel"], "channel", 1, kOffsetChannels) - 1),
        as_count(static_cast<double>(weight.rows()), "width", 1,
                 owned > 0 ? INT_MAX : 1),
        from_0("index", weight.size(), size),
        {weight.data(), weight.data() + weight.size()},
        from_0("label", size, size),
        owned > 0 ? from_0("player", size, INT_MAX) : std::vector<int>(),
        as_count(given["column"], "column", 1) - 1};
    const auto last = [&](int at) { return at + 1 == size; };
    if (weight.cols() != rows || !weight.allFinite() ||
        (block.channel == kStyle &&
         (size % 2 != 0 ||
          std::any_of(block.index.begin(), block.index.end(), last))))
      Rcpp::stop("damaged offsets");
    blocks.push_back(std::move(block));
  }
  return blocks;
}

OrderList as_orders(const Rcpp::List& games, int sides, const Model& model,
                    const Runtime& runtime) {
  if (optional(games, "orders") == R_NilValue) return {};
  const Rcpp::List orders = games["orders"];
  const Index count = Rf_xlength(orders["size"]);
  const Index seats = Rf_xlength(orders["side"]);
  const int* first = view_positions(orders["size"], count, seats);
  const std::vector<int> sizes(first, first + count);
  const Vector weights = view_vector(orders["weight"], count);
  if (std::accumulate(sizes.begin(), sizes.end(), Index{0}) != seats ||
      std::count(sizes.begin(), sizes.end(), 1) > 0 ||
      !(weights.array() > 0).all())
    Rcpp::stop("damaged orders");
  first = view_positions(orders["side"], seats, sides);
  std::vector<int> side(first, first + seats);
  for (int& number : side) --number;
  const Index width = model.effects().size();
  const double* values = numbers(orders, "covariates", seats * width);
  return {
      sizes,
      weights,
      std::move(side),
      view_vector(orders["place"], seats),
      Eigen::Map<const Matrix>(values, seats, values != nullptr ? width : 0),
      sides,
      runtime};
}

League as_league(const Rcpp::List& games, const Model& model,
                 const Runtime& runtime) {
  return {as_count(games["variables"], "variables"), as_matches(games, model),
          model.effects(), runtime};
}

Asked::Asked(const Rcpp::List& fixtures, Index columns, const Model& model)
    : setting(Rf_xlength(fixtures["first"])),
      first(view_positions(fixtures["first"], size(), columns)),
      second(view_positions(fixtures["second"], size(), columns)) {
  const double* side = numbers(fixtures, "advantage", size());
  const int* format = codes(fixtures, "format", size(), 0, INT_MAX);
  const Vector effects = model.effects();
  const double* rows = numbers(fixtures, "covariates", size() * effects.size());
  if (rows != nullptr)
    covariates = Eigen::Map<const Matrix>(rows, size(), effects.size());
  for (int i = 0; i < size(); ++i) {
    const auto from = [i](const auto* x) { return x != nullptr ? x[i] : 0; };
    const double shift = rows != nullptr ? covariates.row(i).dot(effects) : 0;
    setting[i] = {static_cast<float>(from(side)), static_cast<float>(shift),
                  from(format)};
    sides.insert({setting[i].side, 0, setting[i].format});
  }
}

Rcpp::List marginals_to_r(const Rcpp::NumericMatrix& masses,
                          const Resolution& resolution) {
  Rcpp::IntegerVector grid(masses.ncol());
  for (int v = 0; v < grid.size(); ++v) grid[v] = resolution.grid_of()[v] + 1;
  Matrix foci(2, resolution.grids().size());
  for (Index g = 0; g < foci.cols(); ++g) {
    const Focus focus = resolution.grids()[g].focus();
    foci.col(g) << focus.centre, focus.scale;
  }
  return Rcpp::List::create(Rcpp::Named("masses") = masses,
                            Rcpp::Named("grid") = grid,
                            Rcpp::Named("foci") = matrix_to_r(foci));
}

Sites as_sites(SEXP sites, int sides) {
  const Eigen::Map<Matrix> both(view_vector(sites, 2 * Index{sides}).data(), 2,
                                sides);
  if (!both.allFinite()) Rcpp::stop("damaged sites");
  return {both.row(0), both.row(1)};
}

Marginals::Marginals(const Rcpp::List& posterior)
    : masses(view_matrix(posterior["masses"])) {
  const Eigen::Map<Matrix> foci = view_matrix(posterior["foci"]);
  if (foci.rows() != 2 || foci.cols() == 0 || !foci.allFinite())
    Rcpp::stop("damaged grids");
  grid = view_positions(posterior["grid"], masses.cols(), foci.cols());
  grids.reserve(foci.cols());
  for (Index g = 0; g < foci.cols(); ++g) {
    grids.emplace_back(as_nodes(static_cast<double>(masses.rows())),
                       Focus{foci(0, g), foci(1, g)});
  }
}

void for_densities(const Marginals& marginals,
                   const std::function<void(const Density&, int)>& visit) {
  const RRuntime runtime;
  const Buckets by_grid = bucket(
      static_cast<int>(marginals.masses.cols()),
      static_cast<int>(marginals.grids.size()),
      [&](int v) { return marginals.grid_of(v); }, runtime);
  for (std::size_t g = 0; g < marginals.grids.size(); ++g) {
    Density density(marginals.grids[g]);
    for (int i = by_grid.starts[g]; i < by_grid.starts[g + 1]; ++i) {
      runtime.poll();
      density.set(marginals.masses.col(by_grid.items[i]));
      visit(density, by_grid.items[i]);
    }
  }
}

}  // namespace pairkern
