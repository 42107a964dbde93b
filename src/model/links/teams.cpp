// Sides of several players. With contexts, that term holds the sums instead.
#include "model/links/sides.h"

namespace pairkern {
namespace {

class Teams final : public GridTerm {
 public:
  explicit Teams(const Recipe& recipe) : sums_(sums_in(recipe)) {}

  Values values() const override { return {}; }
  const Sums* sums() const override { return &sums_; }

 private:
  Sums sums_;
};

const Known<Teams> kKnown("teams");

}  // namespace
}  // namespace pairkern
