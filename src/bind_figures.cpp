// Finding a file's columns of figures, and handing them to R.
#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>
#include <memory>
#include <unordered_set>

#include "figures.h"

// After R's own types, which this header needs.
#include <R_ext/Altrep.h>

using namespace pairkern;

namespace {

// The character vector: data1 points to Figures, data2 holds any strings made.
R_altrep_class_t figures_class;

const Figures& figures_of(SEXP x) {
  return *static_cast<Figures*>(R_ExternalPtrAddr(R_altrep_data1(x)));
}

SEXP strings_of(SEXP x) {
  if (R_altrep_data2(x) == R_NilValue) {
    PROTECT(x);
    const Figures& figures = figures_of(x);
    SEXP strings = PROTECT(Rf_allocVector(STRSXP, figures.size()));
    for (R_xlen_t i = 0; i < figures.size(); ++i) {
      SET_STRING_ELT(strings, i, as_string(figures[i]));
    }
    R_set_altrep_data2(x, strings);
    UNPROTECT(2);
  }
  return R_altrep_data2(x);
}

// Once there are strings, R may have changed them, so they are what counts.
bool is_unread(SEXP x) {
  return R_altrep_inherits(x, figures_class) == TRUE &&
         R_altrep_data2(x) == R_NilValue;
}

// A few rows are taken without making strings of the rest.
SEXP subset_of(SEXP x, SEXP rows, SEXP /*call*/) {
  if (!is_unread(x) || TYPEOF(rows) != INTSXP) return nullptr;
  const Figures& figures = figures_of(x);
  SEXP strings = PROTECT(Rf_allocVector(STRSXP, Rf_xlength(rows)));
  for (R_xlen_t i = 0; i < Rf_xlength(rows); ++i) {
    const int row = INTEGER_ELT(rows, i);
    const bool inside = row > 0 && row <= figures.size();
    SET_STRING_ELT(strings, i, as_string(inside ? figures[row - 1] : Text()));
  }
  UNPROTECT(1);
  return strings;
}

// Nothing in a figure needs trimming, unquoting or decoding.
bool is_figure(Text cell) {
  if (cell.empty() || cell == "NA") return true;
  const auto fits = [](char c) {
    return (c >= '+' && c <= ':') || c == ' ' || c == 'T' || c == 'Z' ||
           c == 'e' || c == 'E';
  };
  return cell.size() <= kLongestFigure && cell.front() != ' ' &&
         cell.back() != ' ' && cell.find("  ") == Text::npos &&
         std::all_of(cell.begin(), cell.end(), fits);
}

// Splits a file's rows, and keeps each column until it shows anything else.
class Scanner {
 public:
  Scanner(int width, char delim, bool quoted)
      : columns(width), left_(width), delim_(delim), quoted_(quoted) {
    for (auto& column : columns) column = std::make_unique<Figures>();
  }

  // False if no column can be kept.
  bool read(std::istream& file) {
    constexpr R_xlen_t kSample = 1000;
    const RRuntime runtime;
    for (R_xlen_t rows = 0; left_ > 0 && next_row(file);) {
      // readr passes over these too, even where tabs are the delimiter.
      if (row_.find_first_not_of(" \t") == std::string::npos) continue;
      if (!split_row()) return false;
      runtime.poll_at(++rows);
      if (rows == kSample) drop_repetitive();
    }
    // readr counts the rows, for which it needs a column.
    if (left_ == columns.size()) drop(columns.back());
    return left_ > 0 && file.eof();
  }

  std::vector<std::unique_ptr<Figures>> columns;

 private:
  bool next_row(std::istream& file) {
    const auto odd = [](const std::string& line) {
      return std::count(line.begin(), line.end(), '"') % 2 == 1;
    };
    if (!std::getline(file, row_)) return false;
    std::string more;
    for (bool open = quoted_ && odd(row_); open && std::getline(file, more);) {
      row_.append("\n").append(more);
      open = !odd(more);
    }
    if (!row_.empty() && row_.back() == '\r') row_.pop_back();
    return true;
  }

  // False if the row has another width.
  bool split_row() {
    const Text row = row_;
    std::size_t at = 0;
    for (auto& column : columns) {
      if (at > row.size()) return false;
      const std::size_t begin = at;
      for (bool open = false; at < row.size() && (open || row[at] != delim_);) {
        if (row[at++] == '"' && quoted_) open = !open;
      }
      if (column) keep(row.substr(begin, at - begin), column);
      ++at;
    }
    return at > row.size();
  }

  void keep(Text cell, std::unique_ptr<Figures>& column) {
    if (quoted_ && cell.size() > 2 && cell[0] == '"' && cell.back() == '"') {
      cell = cell.substr(1, cell.size() - 2);
    }
    if (is_figure(cell)) {
      column->add(cell);
    } else {
      drop(column);
    }
  }

  // Scores and days are cheaper as factors. The text is the same either way.
  void drop_repetitive() {
    constexpr std::size_t kFew = 50;
    for (auto& column : columns) {
      if (!column) continue;
      std::unordered_set<Text> seen;
      for (R_xlen_t i = 0; i < column->size(); ++i) seen.insert((*column)[i]);
      if (seen.size() < kFew) drop(column);
    }
  }

  void drop(std::unique_ptr<Figures>& column) {
    column.reset();
    --left_;
  }

  std::string row_;
  std::size_t left_;
  char delim_;
  bool quoted_;
};

}  // namespace

const Figures* pairkern::unread_figures(SEXP x) {
  return is_unread(x) ? &figures_of(x) : nullptr;
}

// [[Rcpp::init]]
void register_figures(DllInfo* dll) {
  figures_class = R_make_altstring_class("figures", "pairkern", dll);
  R_set_altrep_Length_method(figures_class,
                             [](SEXP x) { return figures_of(x).size(); });
  R_set_altvec_Dataptr_method(figures_class, [](SEXP x, Rboolean) -> void* {
    return const_cast<SEXP*>(STRING_PTR_RO(strings_of(x)));
  });
  R_set_altvec_Extract_subset_method(figures_class, subset_of);
  R_set_altstring_Elt_method(figures_class, [](SEXP x, R_xlen_t i) {
    return STRING_ELT(strings_of(x), i);
  });
  R_set_altstring_Set_elt_method(figures_class, [](SEXP x, R_xlen_t i, SEXP v) {
    PROTECT(v);
    SET_STRING_ELT(strings_of(x), i, v);
    UNPROTECT(1);
  });
}

// The text of each column of figures in a file, and NULL for the other columns.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_figure_columns(SEXP path, char delim, bool quoted, int width,
                              int skip) {
  std::ifstream file(Rf_translateChar(STRING_ELT(path, 0)), std::ios::binary);
  std::string title;
  for (int i = 0; i < skip; ++i) std::getline(file, title);
  Scanner scanner(as_count(width, "width", 1, 1 << 20), delim, quoted);
  Rcpp::List columns(width);
  if (!scanner.read(file)) return columns;
  for (int j = 0; j < width; ++j) {
    if (!scanner.columns[j]) continue;
    const Rcpp::XPtr<Figures> figures(scanner.columns[j].release());
    columns[j] = R_new_altrep(figures_class, figures, R_NilValue);
  }
  return columns;
}

// [[Rcpp::export(rng = false)]]
bool cpp_is_figures(SEXP x) { return is_unread(x); }

// [[Rcpp::export(rng = false)]]
double cpp_count_lines(SEXP path) {
  const RRuntime runtime;
  std::ifstream file(Rf_translateChar(STRING_ELT(path, 0)), std::ios::binary);
  std::array<char, 65536> chunk{};
  std::int64_t count = 0;
  while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
    runtime.poll();
    count += std::count(chunk.data(), chunk.data() + file.gcount(), '\n');
  }
  return static_cast<double>(count);
}
