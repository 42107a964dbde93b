// Fitting, for R.
#include <atomic>
#include <deque>
#include <thread>

#include "convert.h"
#include "fit/fit.h"
#include "fit/replay.h"
#include "policy.h"

namespace pairkern {
namespace {

using Rcpp::Named;

// Variable v resumes from column `column[v]` of an earlier posterior, if any.
void resume(const Rcpp::List& start, Posterior& posterior,
            const Runtime& runtime) {
  if (Sides* sides = posterior.sides()) {
    sides->resume(as_sites(start["sites"], posterior.league().variables));
    return;
  }
  const Marginals earlier(start["posterior"]);
  const Rcpp::IntegerVector column = start["column"];
  SEXP likelihoods = start["likelihoods"];
  const Eigen::Map<Matrix> kept =
      likelihoods == R_NilValue ? earlier.masses : view_matrix(likelihoods);
  if (column.size() != posterior.league().variables ||
      kept.rows() != posterior.resolution().nodes() ||
      kept.size() != earlier.masses.size()) {
    Rcpp::stop("the earlier fit has other sizes");
  }
  for (int v = 0; v < column.size(); ++v) {
    runtime.poll_at(v);
    if (column[v] == NA_INTEGER) continue;
    const int c = as_count(column[v], "a column", 1, kept.cols()) - 1;
    const Grid& grid = earlier.grids[earlier.grid_of(c)];
    posterior.resume(v, grid.focus(),
                     likelihoods == R_NilValue
                         ? Vector(kept.col(c).cwiseQuotient(grid.weights()))
                         : Vector(kept.col(c)));
  }
}

// Under sums, the marginals are of the latent scores, and rough.
Rcpp::List sides_to_r(const Sides& sides, int nodes) {
  const Normals& latent = sides.latent();
  const Resolution plain(static_cast<int>(latent.mean.size()), nodes);
  const ScoreGrid grid(plain.grids()[0]);
  Rcpp::NumericMatrix masses(nodes, static_cast<int>(latent.mean.size()));
  for (int v = 0; v < masses.ncol(); ++v)
    grid.masses(latent.mean[v], latent.variance[v], &masses(0, v));
  Matrix sites(2, sides.sites().shift.size());
  sites.row(0) = sides.sites().precision;
  sites.row(1) = sides.sites().shift;
  Rcpp::List marginals = marginals_to_r(masses, plain);
  marginals["sites"] = matrix_to_r(sites);
  return marginals;
}

Rcpp::List posterior_to_r(Posterior& posterior, bool with_likelihoods) {
  const Resolution& resolution = posterior.resolution();
  if (Sides* sides = posterior.sides())
    return sides_to_r(*sides, resolution.nodes());
  const int variables = posterior.league().variables;
  Rcpp::NumericMatrix masses(resolution.nodes(), variables);
  Rcpp::NumericMatrix likelihoods(resolution.nodes(),
                                  with_likelihoods ? variables : 0);
  for (int v = 0; v < variables; ++v) {
    view_matrix(masses).col(v) = posterior.propagation().marginal(v);
  }
  for (int v = 0; v < likelihoods.cols(); ++v) {
    view_matrix(likelihoods).col(v) = posterior.propagation().likelihood(v);
  }
  Rcpp::List marginals = marginals_to_r(masses, resolution);
  marginals["likelihoods"] = likelihoods;
  return marginals;
}

Rcpp::List statistics_to_r(const FitResult& result, Posterior& posterior) {
  const League& league = posterior.league();
  return Rcpp::List::create(
      Named("log_evidence") = result.evidence,
      Named("penalty") = result.penalty, Named("steps") = result.steps,
      Named("sweeps") = posterior.propagation().sweeps(),
      Named("em_converged") = result.em_converged,
      Named("message_change") = result.message_change,
      Named("inflation") = result.inflation,
      Named("unresolved") = result.unresolved,
      Named("pairs") = static_cast<double>(league.edges.size()),
      Named("most_games") = league.most_games);
}

// A fit in three parts, of which only the first and the last touch R.
class Job {
 public:
  Job(const Rcpp::List& games, const Rcpp::List& model,
      const Rcpp::List& options, SEXP start, Runtime& runtime)
      : runtime_(runtime),
        model_(as_model(model)),
        league_(as_league(games, model_, runtime)),
        posterior_(league_, model_,
                   {as_nodes(options["nodes"]), options["adaptive"],
                    options["single_from"], options["memory"]},
                   runtime),
        options_{options["search"],
                 start != R_NilValue,
                 as_count(options["steps"], "steps", 1),
                 options["tolerance"],
                 options["message_tolerance"],
                 options["diagnose"]},
        likelihoods_(options["likelihoods"]) {
    if (posterior_.graph().edge_count() < policy("least_threaded_edges") &&
        static_cast<double>(league_.records.size()) <
            policy("least_threaded_records"))
      runtime.work_alone();
    if (start != R_NilValue) resume(start, posterior_, runtime);
  }

  void run() {
    posterior_.regrid();
    result_ = fit(posterior_, model_, options_, runtime_);
  }

  Rcpp::List to_r() {
    return Rcpp::List::create(
        Named("posterior") = posterior_to_r(posterior_, likelihoods_),
        Named("terms") = terms_to_r(model_),
        Named("covariance") = matrix_to_r(result_.covariance),
        Named("statistics") = statistics_to_r(result_, posterior_),
        Named("group") =
            groups_of(model_, league_.variables, league_.edges, runtime_));
  }

 private:
  const Runtime& runtime_;
  Model model_;
  League league_;
  Posterior posterior_;
  FitOptions options_;
  bool likelihoods_;
  FitResult result_;
};

// For jobs that run side by side. Only R's own thread may hear an interrupt,
// and it then stops the others.
class SharedRuntime final : public Runtime {
 public:
  struct Stopped : std::exception {};

  explicit SharedRuntime(const Runtime& host) : Runtime(1), host_(host) {}
  void poll() const override {
    if (stopped_) throw Stopped();
    if (std::this_thread::get_id() != main_) return;
    try {
      host_.poll();
    } catch (...) {
      stopped_ = true;
      throw;
    }
  }
  void progress(const char* /*stage*/, double /*done*/) const override {
    poll();
  }

 private:
  const Runtime& host_;
  std::thread::id main_ = std::this_thread::get_id();
  mutable std::atomic<bool> stopped_{false};
};

// Over the memory limit, it calls `refuse` with the bytes and the factors.
template <class Work>
Rcpp::List within_memory(const Rcpp::Function& refuse, const Work& work) {
  try {
    return work();
  } catch (const TooLarge& refusal) {
    refuse(refusal.bytes, refusal.factors);
    throw;
  }
}

}  // namespace
}  // namespace pairkern

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit(const Rcpp::List& games, const Rcpp::List& model,
                   const Rcpp::List& options, SEXP start, SEXP progress,
                   const Rcpp::Function& refuse) {
  using namespace pairkern;
  RRuntime runtime(as_count(options["threads"], "threads"), progress);
  runtime.report("Preparing");
  return within_memory(refuse, [&] {
    Job job(games, model, options, start, runtime);
    job.run();
    return job.to_r();
  });
}

// The same for a list of those first four arguments, a job to a thread.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fits(const Rcpp::List& asked, double threads,
                    const Rcpp::Function& refuse) {
  using namespace pairkern;
  const RRuntime host(as_count(threads, "threads"));
  SharedRuntime runtime(host);
  return within_memory(refuse, [&] {
    std::deque<Job> jobs;
    for (const Rcpp::List one : asked) {
      if (as_model(one["model"]).recipe(0).function)
        Rcpp::stop("a kernel written in R cannot run on another thread");
      jobs.emplace_back(one["games"], one["model"], one["options"],
                        one["start"], runtime);
    }
    const int count = static_cast<int>(jobs.size());
    host.for_each(count, 2, count, [&](int j, int) {
      try {
        jobs[j].run();
      } catch (const SharedRuntime::Stopped&) {
        return;
      }
    });
    Rcpp::List results(count);
    for (int j = 0; j < count; ++j) results[j] = jobs[j].to_r();
    return results;
  });
}

// A column of masses for each period from day `from` on; see fit/replay.h.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_replay(const Rcpp::List& games, const Rcpp::List& model,
                      const Rcpp::List& options, SEXP days, double from,
                      SEXP progress, const Rcpp::Function& refuse) {
  using namespace pairkern;
  const RRuntime runtime(1, progress);
  const Model given = as_model(model);
  League league = as_league(games, given, runtime);
  const Vector day = view_vector(days, league.variables);
  if (given.sums() != nullptr || !day.allFinite())
    Rcpp::stop("damaged periods");
  return within_memory(refuse, [&] {
    Posterior posterior(league, given,
                        {as_nodes(options["nodes"]), false,
                         options["single_from"], options["memory"]},
                        runtime);
    const Rcpp::NumericMatrix masses(posterior.resolution().nodes(),
                                     league.variables);
    Eigen::Map<Matrix> view = view_matrix(masses);
    replay(posterior, given, day, from, runtime, view);
    return marginals_to_r(masses, posterior.resolution());
  });
}

// [[Rcpp::export(rng = false)]]
int cpp_processors() { return pairkern::processors(); }
