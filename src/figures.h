// Columns of figures (ids, odds, times), for R. Their cells may all differ, and
// making an R string of each costs several times as much as parsing the file.
// So they are kept as bytes behind an ordinary character vector, which makes
// its strings only if asked; numbers and days are read from the bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "convert.h"

namespace pairkern {

using Text = std::string_view;

constexpr std::size_t kLongestFigure = 40;

class Figures {
 public:
  R_xlen_t size() const { return static_cast<R_xlen_t>(ends_.size()) - 1; }

  Text operator[](R_xlen_t i) const {
    return {bytes_.data() + ends_[i], ends_[i + 1] - ends_[i]};
  }

  void add(Text cell) {
    bytes_.append(cell);
    ends_.push_back(bytes_.size());
  }

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_{0};
};

// Null unless `x` is such a vector, and has made no strings.
const Figures* unread_figures(SEXP x);

inline SEXP as_string(Text cell) {
  if (cell.empty()) return NA_STRING;
  return Rf_mkCharLen(cell.data(), static_cast<int>(cell.size()));
}

// The bytes of any character vector. NA is empty.
class TextCells {
 public:
  explicit TextCells(SEXP x) : x_(x), figures_(unread_figures(x)) {}

  R_xlen_t size() const { return Rf_xlength(x_); }

  Text operator[](R_xlen_t i) const {
    if (figures_ != nullptr) return (*figures_)[i];
    SEXP cell = STRING_ELT(x_, i);
    return cell == NA_STRING ? Text() : Text(CHAR(cell), LENGTH(cell));
  }

  SEXP string(R_xlen_t i) const {
    return figures_ != nullptr ? as_string((*figures_)[i]) : STRING_ELT(x_, i);
  }

 private:
  SEXP x_;
  const Figures* figures_;
};

}  // namespace pairkern
