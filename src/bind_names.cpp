// Numbering players, for R: quicker than match(), and open to interrupts.
#include <cstdint>
#include <vector>

#include "convert.h"

namespace {

constexpr R_xlen_t kAhead = 16;

// R keeps one copy of each string in each encoding, so its address is its key.
class Numbering {
 public:
  const std::vector<SEXP>& names() const { return names_; }

  // A million names outgrow the cache, so their entries are asked for early.
  // The caller must ask: GCC drops a call that does nothing but prefetch.
  const void* address(SEXP name) const { return &table_[home(name)]; }

  // From 1, in order of appearance.
  int number(SEXP name) {
    Entry& entry = find(name);
    if (entry.name != nullptr) return entry.number;
    names_.push_back(name);
    entry = {name, static_cast<int>(names_.size())};
    if (2 * names_.size() > table_.size()) grow();
    return static_cast<int>(names_.size());
  }

 private:
  struct Entry {
    SEXP name = nullptr;
    int number = 0;
  };

  std::size_t home(SEXP name) const {
    const std::uint64_t hash =
        reinterpret_cast<std::uintptr_t>(name) * 0x9E3779B97F4A7C15ULL;
    return (hash >> 32U) & (table_.size() - 1);
  }

  Entry& find(SEXP name) {
    for (std::size_t at = home(name);; ++at) {
      Entry& entry = table_[at & (table_.size() - 1)];
      if (entry.name == nullptr || entry.name == name) return entry;
    }
  }

  void grow() {
    table_.assign(2 * table_.size(), {});
    for (std::size_t i = 0; i < names_.size(); ++i) {
      find(names_[i]) = {names_[i], static_cast<int>(i + 1)};
    }
  }

  std::vector<Entry> table_ = std::vector<Entry>(256);
  std::vector<SEXP> names_;
};

}  // namespace

// The distinct names in two columns, and each cell's position among them.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_number_names(const Rcpp::CharacterVector& player1,
                            const Rcpp::CharacterVector& player2) {
  const pairkern::RRuntime runtime;
  Numbering numbering;
  const auto positions = [&](const Rcpp::CharacterVector& column) {
    const SEXP* cells = STRING_PTR_RO(column);
    Rcpp::IntegerVector numbers(column.size());
    int* out = numbers.begin();
    for (R_xlen_t i = 0, size = column.size(); i < size; ++i) {
      runtime.poll_at(i);
      if (i + kAhead < size)
        __builtin_prefetch(numbering.address(cells[i + kAhead]));
      out[i] = numbering.number(cells[i]);
    }
    return numbers;
  };
  const Rcpp::IntegerVector first = positions(player1);
  const Rcpp::IntegerVector second = positions(player2);
  const std::vector<SEXP>& names = numbering.names();
  const Rcpp::CharacterVector players(names.begin(), names.end());
  return Rcpp::List::create(Rcpp::Named("players") = players,
                            Rcpp::Named("first") = first,
                            Rcpp::Named("second") = second);
}
