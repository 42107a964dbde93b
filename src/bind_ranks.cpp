// Ranks among independent skills, for R.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "convert.h"
#include "numerics/density.h"
#include "numerics/random.h"

using namespace pairkern;

namespace {

// A column of skills for each draw. Each player's are evenly spaced quantiles,
// in a random order.
Eigen::MatrixXf draw_skills(const Marginals& marginals, int draws,
                            std::uint32_t seed) {
  Eigen::MatrixXf skills(marginals.masses.cols(), draws);
  Random random(seed, 0);
  Eigen::RowVectorXf own = Eigen::RowVectorXf::Zero(draws);
  for_densities(marginals, [&](const Density& density, int v) {
    const double offset = random.uniform();
    for (int i = 0; i < draws; ++i) {
      const int j = random.below(i + 1);
      own[i] = own[j];
      // From the top, where a float then has its digits.
      own[j] = static_cast<float>(1 - density.quantile((i + offset) / draws));
    }
    skills.row(v) = own;
  });
  return skills;
}

}  // namespace

// A row for each marginal: the quantiles of its rank, and its chance of first.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_independent_ranks(const Rcpp::List& posterior,
                                          SEXP probabilities,
                                          const Rcpp::List& options,
                                          SEXP progress) {
  const RRuntime runtime(as_count(options["threads"], "threads"), progress);
  const Vector levels = view_vector(probabilities);
  const int draws = as_count(options["draws"], "draws", 1);
  const Eigen::MatrixXf skills = draw_skills(Marginals(posterior), draws,
                                             as_count(options["seed"], "seed"));
  const auto size = static_cast<int>(skills.rows());
  Eigen::MatrixXi ranks(size, draws);
  runtime.report("Ranking");
  const int stride = std::max(runtime.threads(), 1000000 / (size + 1));
  runtime.for_each(draws, 2, stride, [&](int draw, int) {
    // Floats without a sign sort as their bits do.
    std::vector<std::uint64_t> keys(size);
    for (int v = 0; v < size; ++v) {
      std::uint32_t bits = 0;
      std::memcpy(&bits, &skills(v, draw), sizeof bits);
      keys[v] = std::uint64_t{bits} << 32U | static_cast<std::uint32_t>(v);
    }
    std::sort(keys.begin(), keys.end());
    for (int place = 0; place < size; ++place)
      ranks(static_cast<std::uint32_t>(keys[place]), draw) = place + 1;
  });
  Matrix table(size, levels.size() + 1);
  Eigen::RowVectorXi own(draws);
  for (int v = 0; v < size; ++v) {
    runtime.poll_at(std::size_t{64} * v);
    own = ranks.row(v);
    table(v, levels.size()) = (own.array() == 1).cast<double>().mean();
    for (Index i = 0; i < levels.size(); ++i) {
      const double wanted = std::ceil(levels[i] * draws - 1e-9) - 1;
      int* at =
          own.data() +
          (wanted > 0 ? static_cast<int>(std::min(wanted, draws - 1.0)) : 0);
      std::nth_element(own.data(), at, own.data() + draws);
      table(v, i) = *at;
    }
  }
  return matrix_to_r(table);
}
