#include "convert.h"

#include <map>
#include <memory>
#include <string>

#include "kernels/chebyshev_kernel.h"
#include "kernels/neural_kernel.h"
#include "kernels/parametric.h"

namespace pairkern {
namespace {

// A kernel written in R. It is fixed, so each table is asked for once.
class FunctionKernel final : public Kernel {
 public:
  explicit FunctionKernel(SEXP function) : function_(function) {}

  Vector log_odds(const Vector& x, const Vector& y) const override {
    const Rcpp::NumericVector values = function_(to_r(x), to_r(y));
    return view_vector(values);
  }

  Matrix tabulate(const Vector& skills) const override {
    if (skills.size() != skills_.size() || skills != skills_) {
      table_ = Kernel::tabulate(skills);
      skills_ = skills;
    }
    return table_;
  }

 private:
  Rcpp::Function function_;
  mutable Vector skills_;
  mutable Matrix table_;
};

std::shared_ptr<Kernel> as_kernel(const Rcpp::List& kernel) {
  const std::string family = kernel["family"];
  if (family == "function") {
    return std::make_shared<FunctionKernel>(kernel["log_odds"]);
  }
  if (family == "chebyshev") {
    return std::make_shared<ChebyshevKernel>(
        view_matrix(kernel["parameters"]), kernel["strength"], kernel["base"]);
  }
  const Vector p = view_vector(kernel["parameters"]);
  if (family == "neural" && p.size() == NetworkLayout::kSize) {
    return std::make_shared<NeuralKernel>(p);
  }
  if (family == "bradley_terry" && p.size() == 1) return bradley_terry(p[0]);
  if (family == "thurstone" && p.size() == 1) return thurstone(p[0]);
  if (family == "luck_depth" && p.size() == 2) return luck_depth(p[0], p[1]);
  Rcpp::stop("not a kernel of a known family");
}

}  // namespace

RRuntime::RRuntime(int threads, SEXP progress)
    : Runtime(threads),
      progress_(progress),
      next_(std::chrono::steady_clock::now() + std::chrono::milliseconds(50)) {}

void RRuntime::poll() const {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_) return;
  next_ = now + std::chrono::milliseconds(50);
  Rcpp::checkUserInterrupt();
  if (stage_ != nullptr && progress_ != R_NilValue) {
    const Rcpp::Function progress(progress_);
    progress(stage_);
  }
}

void RRuntime::report(const char* stage) const {
  stage_ = stage;
  poll();
}

Eigen::Map<Vector> view_vector(SEXP x) {
  if (TYPEOF(x) != REALSXP) Rcpp::stop("expected a vector of doubles");
  return {REAL(x), Rf_xlength(x)};
}

Eigen::Map<Matrix> view_matrix(SEXP x) {
  return {view_vector(x).data(), Rf_nrows(x), Rf_ncols(x)};
}

Rcpp::NumericVector to_r(const Vector& x) {
  return Rcpp::NumericVector(x.data(), x.data() + x.size());
}

Rcpp::NumericMatrix matrix_to_r(const Matrix& x) {
  return {static_cast<int>(x.rows()), static_cast<int>(x.cols()), x.data()};
}

Drift as_drift(const Rcpp::List& drift) {
  return {drift["rate"],
          drift.containsElementNamed("jumps") ? Rcpp::as<double>(drift["jumps"])
                                              : 0,
          drift["entry_mean"], drift["entry_sd"]};
}

Model as_model(const Rcpp::List& model) {
  Model result;
  result.kernel = as_kernel(model);
  result.draw = DrawSurface(view_matrix(model["draw"]));
  result.advantage = model["advantage"];
  result.drift = as_drift(model["drift"]);
  return result;
}

League as_league(const Rcpp::List& games, const Runtime& runtime) {
  const Eigen::Map<Vector> result = view_vector(games["result"]);
  SEXP advantage = games["advantage"];
  return {games["variables"],
          {static_cast<int>(result.size()), INTEGER(games["first"]),
           INTEGER(games["second"]), result.data(),
           view_vector(games["weight"]).data(),
           advantage == R_NilValue ? nullptr : view_vector(advantage).data(),
           games["split_draws"]},
          runtime};
}

Marginals::Marginals(const Rcpp::List& posterior)
    : masses(view_matrix(posterior["masses"])),
      grid(INTEGER(posterior["grid"])) {
  const Eigen::Map<Matrix> foci = view_matrix(posterior["foci"]);
  grids.reserve(foci.cols());
  for (Index g = 0; g < foci.cols(); ++g) {
    grids.emplace_back(masses.rows(), Focus{foci(0, g), foci(1, g)});
  }
}

}  // namespace pairkern
