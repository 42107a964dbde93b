// A kernel written by the user. It is fixed, so each table is asked for once.
#include "model/kernels/kernel.h"

namespace pairkern {
namespace {

class FunctionKernel final : public Kernel<> {
 public:
  explicit FunctionKernel(const Recipe& recipe) : function_(recipe.function) {}

  Values values() const override { return {}; }
  Vector log_odds(const Vector& x, const Vector& y) const override {
    return function_(x, y);
  }
  Matrix tabulate(const Vector& skills) const override {
    if (skills.size() != skills_.size() || skills != skills_) {
      table_ = Kernel::tabulate(skills);
      skills_ = skills;
    }
    return table_;
  }

 private:
  decltype(Recipe::function) function_;
  mutable Vector skills_;
  mutable Matrix table_;
};

const Known<FunctionKernel> kKnown("function");

}  // namespace
}  // namespace pairkern
