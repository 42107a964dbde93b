#include "text/rows.h"

#include <algorithm>

namespace pairkern {
namespace {

constexpr Text kByteOrderMark = "\xEF\xBB\xBF";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// The size of the character that begins `text`, or 0 if it is not regular.
std::size_t character_size(Text text) {
  const auto byte = [&](std::size_t i) {
    return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
  };
  const int lead = byte(0);
  if (lead == '\r') return byte(1) == '\n' ? 2 : 0;
  if (lead < 0x80) return lead == 0 || lead == 0x1A ? 0 : 1;
  const std::size_t size = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  for (std::size_t i = 1; i < size; ++i) {
    if (byte(i) / 64 != 2) return 0;
  }
  // Not overlong, a surrogate, or beyond Unicode.
  const int two = 256 * lead + byte(1);
  const bool valid = two >= 0xC280 && two < 0xF490 && two / 32 != 0xE080 / 32 &&
                     two / 32 != 0xEDA0 / 32 && two / 16 != 0xF080 / 16;
  return valid && text.substr(0, 3) != kByteOrderMark ? size : 0;
}

std::size_t start_of(Text text) {
  return text.substr(0, 3) == kByteOrderMark ? 3 : 0;
}

bool is_timestamp(Text cell) {
  constexpr Text kForm = "0000-00-00 00:00:00Z";
  const auto fits = [](char c, char form) {
    return form == '0' ? is_digit(c) : c == form || (form == ' ' && c == 'T');
  };
  return (cell.size() == 19 || cell.size() == 20) &&
         std::equal(cell.begin(), cell.end(), kForm.begin(), fits);
}

int forms_of(Text cell) {
  if (cell.size() > 17) return is_timestamp(cell) ? kTimestamp : 0;
  if (cell == "-0") return 0;
  if (cell[0] == '-') cell.remove_prefix(1);
  // R would write it with an exponent.
  if (cell.substr(0, 5) == "0.000") return 0;
  const std::size_t digits =
      std::find_if_not(cell.begin(), cell.end(), is_digit) - cell.begin();
  if (digits == 0 || (digits > 1 && cell[0] == '0')) return 0;
  // A double holds 15 digits.
  if (digits == cell.size()) return digits <= 15 ? kWhole | kDecimal : 0;
  const bool decimal =
      cell.size() <= 16 && cell[digits] == '.' && cell.back() > '0' &&
      std::all_of(cell.begin() + digits + 1, cell.end(), is_digit);
  return decimal ? kDecimal : 0;
}

class Scanner {
 public:
  Scanner(Text text, char delim)
      : text_(text), delim_(delim), at_(start_of(text)) {}

  bool done() const { return at_ >= text_.size(); }

  void pass_line() {
    at_ = std::min(text_.find('\n', at_), text_.size() - 1) + 1;
    ++line_;
  }

  void add_row(Survey& survey) {
    const std::size_t begin = at_;
    Row row{line_, static_cast<int>(begin), 0};
    const bool empty = is_empty_line();
    row.fields = empty ? 1 : read_fields(row, survey);
    if (row.fields == 0) {
      at_ = begin;
      line_ = row.line;
    }
    pass_line();
    row.size = static_cast<int>(at_ - begin);
    if (!empty && row.fields > 0 &&
        row.fields == static_cast<int>(survey.forms.size())) {
      ++survey.regular;
    } else {
      survey.odd.push_back(row);
    }
  }

 private:
  char peek(std::size_t at) const {
    return at < text_.size() ? text_[at] : '\n';
  }

  static bool ends_line(char c) { return c == '\n' || c == '\r'; }

  void pass_spaces() {
    while (peek(at_) == ' ') ++at_;
  }

  // Or a comment: "# " and one field.
  bool is_empty_line() const {
    std::size_t at = at_;
    while (peek(at) == ' ' || peek(at) == '\t') ++at;
    if (peek(at) == '#' && (peek(at + 1) == ' ' || ends_line(peek(at + 1)))) {
      while (!ends_line(peek(at)) && peek(at) != delim_) ++at;
    }
    return ends_line(peek(at));
  }

  // False if the quotation is never closed.
  bool pass_quotation() {
    do {
      const std::size_t close = text_.find('"', at_ + 1);
      if (close == Text::npos) return false;
      const Text inside = text_.substr(at_, close - at_);
      line_ += static_cast<int>(std::count(inside.begin(), inside.end(), '\n'));
      at_ = close + 1;
    } while (peek(at_) == '"');
    return true;
  }

  int read_fields(Row& row, Survey& survey) {
    for (std::size_t field = 0;; ++field, ++at_) {
      pass_spaces();
      const std::size_t begin = at_;
      if (peek(at_) == '"') {
        survey.quoted = true;
        if (!pass_quotation()) return 0;
      } else {
        const auto ends = [this](char c) {
          return c == delim_ || ends_line(c);
        };
        at_ = std::find_if(text_.begin() + at_, text_.end(), ends) -
              text_.begin();
      }
      const Text cell = text_.substr(begin, at_ - begin);
      if (!cell.empty() && cell != "\"\"") {
        row.filled = static_cast<int>(field + 1);
        row.kept = static_cast<int>(at_) - row.begin;
      }
      if (!cell.empty() && field < survey.forms.size() &&
          survey.forms[field] != 0) {
        survey.forms[field] &= forms_of(cell);
      }
      pass_spaces();
      if (ends_line(peek(at_))) return static_cast<int>(field + 1);
      if (peek(at_) != delim_) return 0;
    }
  }

  Text text_;
  char delim_;
  std::size_t at_;
  int line_ = 1;
};

}  // namespace

bool is_regular_text(Text text, const Runtime& runtime) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  text.remove_prefix(start_of(text));
  for (std::size_t stops = 0;; ++stops) {
    runtime.poll_at(stops);
    text.remove_prefix(std::find_if_not(text.begin(), text.end(), is_plain) -
                       text.begin());
    if (text.empty()) return true;
    const std::size_t size = character_size(text);
    if (size == 0) return false;
    text.remove_prefix(size);
  }
}

Survey survey_rows(Text text, char delim, int width, int skip,
                   const Runtime& runtime) {
  Survey survey;
  survey.forms.assign(width, kAnyForm);
  Scanner scanner(text, delim);
  for (int i = 0; i < skip && !scanner.done(); ++i) scanner.pass_line();
  for (std::size_t rows = 0; !scanner.done(); ++rows) {
    runtime.poll_at(rows);
    scanner.add_row(survey);
  }
  return survey;
}

}  // namespace pairkern
