// Numbers and days from the bytes of a column of text, for R.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "figures.h"

using namespace pairkern;

namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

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

bool merges_spellings(const TextCells& cells, const double* numbers,
                      char mark) {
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

// A column of figures as numbers, where typed_values() is sure to give the
// same. Any other column is returned as it is, for R to decide.
// [[Rcpp::export(rng = false)]]
SEXP cpp_usual_numbers(SEXP x, char mark) {
  if (unread_figures(x) == nullptr) return x;
  const RRuntime runtime;
  const TextCells cells(x);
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
  const TextCells cells(x);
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
  const TextCells cells(x);
  if (TYPEOF(x) != STRSXP || cells.size() != days.size())
    Rcpp::stop("expected text for each day");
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
