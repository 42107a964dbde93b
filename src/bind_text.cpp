// Columns of figures (ids, odds, times), for R. Their cells may all differ, and
// making an R string of each costs several times as much as parsing the file.
// So they are kept as bytes behind an ordinary character vector, which makes
// its strings only if asked; numbers and days are read from the bytes.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "convert.h"

// After R's own types, which this header needs.
#include <R_ext/Altrep.h>

namespace {

using pairkern::RRuntime;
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

// The character vector: data1 points to Figures, data2 holds any strings made.
R_altrep_class_t figures_class;

const Figures& figures_of(SEXP x) {
  return *static_cast<Figures*>(R_ExternalPtrAddr(R_altrep_data1(x)));
}

SEXP as_string(Text cell) {
  if (cell.empty()) return NA_STRING;
  return Rf_mkCharLen(cell.data(), static_cast<int>(cell.size()));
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

// The bytes of any character vector. NA is empty.
class Cells {
 public:
  explicit Cells(SEXP x)
      : x_(x), figures_(is_unread(x) ? &figures_of(x) : nullptr) {}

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

bool is_digit(char c) { return c >= '0' && c <= '9'; }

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

// Each of these removes what it finds from the front of `text`.
bool take(Text& text, char one, char other) {
  const bool found = !text.empty() && (text[0] == one || text[0] == other);
  if (found) text.remove_prefix(1);
  return found;
}

std::size_t take_digits(Text& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  text.remove_prefix(count);
  return count;
}

// By R's own routine, so that it equals as.numeric() to the last bit.
double to_number(Text cell, std::string& buffer) {
  constexpr std::size_t kExactDigits = 15;
  if (cell.size() <= kExactDigits &&
      std::all_of(cell.begin(), cell.end(), is_digit)) {
    std::int64_t whole = 0;
    for (const char c : cell) whole = 10 * whole + (c - '0');
    return static_cast<double>(whole);
  }
  buffer.assign(cell);
  std::replace(buffer.begin(), buffer.end(), ',', '.');
  return R_strtod(buffer.c_str(), nullptr);
}

// As a program writes a number: no leading zero, and no more than 15 digits
// before the mark.
bool is_usual_number(Text text, char mark) {
  if (text.size() > kLongestFigure) return false;
  take(text, '-', '-');
  const Text whole = text;
  const std::size_t digits = take_digits(text);
  if (digits == 0 || digits > 15 || (digits > 1 && whole[0] == '0')) {
    return false;
  }
  if (take(text, mark, mark) && take_digits(text) == 0) return false;
  if (!take(text, 'e', 'E')) return text.empty();
  take(text, '-', '+');
  return take_digits(text) > 0 && text.empty();
}

// 3.0 is only 3, whereas 3.10 may be other than 3.1.
Text spelling(Text cell, char mark) {
  const std::size_t last = cell.find_last_not_of('0');
  return last != Text::npos && cell[last] == mark ? cell.substr(0, last) : cell;
}

bool merges_spellings(const Cells& cells, const double* numbers, char mark) {
  const RRuntime runtime;
  const R_xlen_t size = cells.size();
  std::size_t slots = 2;
  while (slots < 2 * static_cast<std::size_t>(size)) slots *= 2;
  std::vector<int> first(slots, -1);
  for (R_xlen_t i = 0; i < size; ++i) {
    runtime.poll_at(i);
    if (std::isnan(numbers[i])) continue;
    std::uint64_t bits = 0;
    if (numbers[i] != 0) std::memcpy(&bits, &numbers[i], sizeof bits);
    std::size_t at = ((bits ^ (bits >> 32U)) * 0x9E3779B97F4A7C15ULL) >> 32U;
    for (at &= slots - 1; first[at] >= 0 && numbers[first[at]] != numbers[i];) {
      at = (at + 1) & (slots - 1);
    }
    if (first[at] < 0) {
      first[at] = static_cast<int>(i);
    } else if (spelling(cells[first[at]], mark) != spelling(cells[i], mark)) {
      return true;
    }
  }
  return false;
}

// 2024-01-31T12: or the same with a space, and then any printable ASCII.
bool is_timestamp(Text cell) {
  constexpr Text kForm = "0000-00-00T00:";
  const auto fits = [](char form, char c) {
    return form == '0' ? is_digit(c) : c == form || (form == 'T' && c == ' ');
  };
  return cell.size() >= kForm.size() &&
         std::equal(kForm.begin(), kForm.end(), cell.begin(), fits) &&
         std::all_of(cell.begin() + kForm.size(), cell.end(),
                     [](char c) { return c >= ' ' && c <= '~'; });
}

}  // namespace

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
  Scanner scanner(width, delim, quoted);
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

// A column of figures as numbers, where typed_values() is sure to give the
// same. Any other column is returned as it is, for R to decide.
// [[Rcpp::export(rng = false)]]
SEXP cpp_usual_numbers(SEXP x, char mark) {
  if (!is_unread(x)) return x;
  const RRuntime runtime;
  const Cells cells(x);
  Rcpp::NumericVector numbers(cells.size(), NA_REAL);
  std::string buffer;
  bool filled = false;
  bool whole = true;
  for (R_xlen_t i = 0, size = cells.size(); i < size; ++i) {
    runtime.poll_at(i);
    const Text cell = cells[i];
    if (cell.empty() || cell == "NA") continue;
    if (!is_usual_number(cell, mark)) return x;
    numbers[i] = to_number(cell, buffer);
    if (!std::isfinite(numbers[i])) return x;
    filled = true;
    whole = whole && std::all_of(cell.begin(), cell.end(), is_digit);
  }
  // Digits alone can spell a number in one way only.
  if (!filled || (!whole && merges_spellings(cells, numbers.begin(), mark))) {
    return x;
  }
  return numbers;
}

// Digits, with a minus sign or a fraction at most. NA for any other text.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_plain_numbers(SEXP x) {
  if (TYPEOF(x) != STRSXP) return Rcpp::NumericVector(Rf_xlength(x), NA_REAL);
  const RRuntime runtime;
  const Cells cells(x);
  Rcpp::NumericVector numbers(cells.size(), NA_REAL);
  std::string buffer;
  for (R_xlen_t i = 0, size = cells.size(); i < size; ++i) {
    runtime.poll_at(i);
    Text rest = cells[i];
    rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
    take(rest, '-', '-');
    const bool plain = take_digits(rest) > 0 &&
                       (!take(rest, '.', ',') || take_digits(rest) > 0) &&
                       rest.find_first_not_of(' ') == Text::npos;
    if (plain) numbers[i] = to_number(cells[i], buffer);
  }
  return numbers;
}

// Which numbers, divided by `scale`, read as a day such as 20240131.
// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_compact_days(const Rcpp::NumericVector& numbers,
                                  double scale) {
  std::vector<int> found;
  for (R_xlen_t i = 0, size = numbers.size(); i < size; ++i) {
    const double number = numbers[i] / scale;
    const int day =
        number >= 19e6 && number < 21e6 ? static_cast<int>(number) : 0;
    const int month = day / 100 % 100;
    if (month >= 1 && month <= 12 && day % 100 >= 1 && day % 100 <= 31) {
      found.push_back(static_cast<int>(i + 1));
    }
  }
  return found;
}

// `days` where it is not NA. Elsewhere `x`, with timestamps cut to their days.
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector cpp_day_text(SEXP x, const Rcpp::CharacterVector& days) {
  const RRuntime runtime;
  const Cells cells(x);
  Rcpp::CharacterVector text = Rcpp::clone(days);
  SEXP last = NA_STRING;
  for (R_xlen_t i = 0, size = cells.size(); i < size; ++i) {
    runtime.poll_at(i);
    if (STRING_ELT(text, i) != NA_STRING) continue;
    const bool timed = is_timestamp(cells[i]);
    const Text day = cells[i].substr(0, 10);
    if (timed && day != CHAR(last)) last = as_string(day);
    SET_STRING_ELT(text, i, timed ? last : cells.string(i));
  }
  return text;
}
