#include "model/grid_term.h"

#include <stdexcept>

namespace pairkern {

Recipe Recipe::with(const Values& changes) const {
  Recipe changed = *this;
  for (const auto& [key, value] : changes) changed.values[key] = value;
  return changed;
}

const Matrix& Recipe::matrix(const std::string& key) const {
  const auto found = values.find(key);
  if (found == values.end())
    throw std::invalid_argument(name + " lacks " + key);
  return found->second;
}

const Matrix& Recipe::square(const std::string& key, Index least) const {
  const Matrix& m = matrix(key);
  if (m.rows() != m.cols() || m.rows() < least || m.rows() > 64) {
    throw std::invalid_argument(key + " must be a small square matrix");
  }
  return m;
}

double Recipe::operator[](const std::string& key) const {
  if (matrix(key).size() != 1) {
    throw std::invalid_argument(key + " must be one number");
  }
  return matrix(key)(0, 0);
}

double Recipe::value_or(const std::string& key, double otherwise) const {
  return values.count(key) > 0 ? (*this)[key] : otherwise;
}

std::vector<int> Recipe::variables(const std::string& key) const {
  const Eigen::ArrayXi numbers = flat(matrix(key)).array().cast<int>() - 1;
  return {numbers.data(), numbers.data() + numbers.size()};
}

void NewtonTerm::improve(const Expected& expected) {
  const Likelihood at = expected.likelihood();
  Vector x = state();
  maximise(*problem(at), x, options_);
  set_state(x);
}

Vector NewtonTerm::gradient(const Expected& expected) {
  const Likelihood at = expected.likelihood();
  Vector slope;
  problem(at)->evaluate(state(), slope);
  return slope;
}

NewtonProblem* NewtonTerm::problem(const Likelihood& at) {
  likelihood_ = &at;
  return this;
}

std::map<std::string, TermMaker>& term_makers() {
  static std::map<std::string, TermMaker> makers;
  return makers;
}

}  // namespace pairkern
