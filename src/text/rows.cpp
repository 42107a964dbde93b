#include "text/rows.h"

#include <algorithm>
#include <stdexcept>

#include "text/blocks.h"
#include "text/find.h"

namespace pairkern {
namespace {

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

// Most text is, and this loop is one that compilers can vectorise.
bool is_plain(Text text) {
  constexpr std::size_t kRun = 64;
  const auto is_odd = [](char c) {
    const bool unprinted = static_cast<unsigned char>(c - ' ') > '~' - ' ';
    return static_cast<char>(unprinted && c != '\n' && c != '\t');
  };
  char odd = 0;
  for (; text.size() >= kRun && odd == 0; text.remove_prefix(kRun)) {
    for (std::size_t i = 0; i < kRun; ++i) odd |= is_odd(text[i]);
  }
  return odd == 0 && std::none_of(text.begin(), text.end(), is_odd);
}

// Whether each byte lies between those of two patterns of eight.
bool is_between(const char* bytes, const char* low, const char* high) {
  char outside = 0;
  for (std::size_t i = 0; i < 8; ++i)
    outside |= static_cast<char>((bytes[i] < low[i]) | (bytes[i] > high[i]));
  return outside == 0;
}

// Of an ISO date or timestamp, from its century on.
int calendar_form(Text cell) {
  const char* bytes = cell.data();
  if (cell[0] < '1' || cell[0] > '9' || !is_digit(cell[1]) ||
      !is_between(bytes + 2, "00-00-00", "99-99-99"))
    return 0;
  if (cell.size() == 10) return kDay;
  const bool timed = (cell.size() == 19 || cell.size() == 20) &&
                     (cell[10] == ' ' || cell[10] == 'T') &&
                     is_between(bytes + 11, "00:00:00", "99:99:99");
  return timed && (cell.size() == 19 || cell[19] == 'Z') ? kTime : 0;
}

// Of the cell of this size that begins `text`.
int forms_of(Text text, std::size_t size) {
  if (size > 9 && text[4] == '-') return calendar_form(text.substr(0, size));
  const std::size_t start = text[0] == '-' ? 1 : 0;
  const auto digits_end = [&](std::size_t from) {
    return find_byte(text, from, [](auto c) { return (c < '0') | (c > '9'); });
  };
  const std::size_t point = digits_end(start);
  if (point == start) return 0;
  // R would write no zero in front, no -0, and an exponent for 0.000.
  if (text[start] == '0' && size > 1 &&
      (point > start + 1 || point == size || text.substr(point, 4) == ".000"))
    return 0;
  // A double holds 15 digits.
  if (point == size) return size - start <= 15 ? kWhole | kDecimal : 0;
  const bool decimal = size - start <= 16 && text[point] == '.' &&
                       text[size - 1] > '0' && digits_end(point + 1) == size;
  return decimal ? kDecimal : 0;
}

class Scanner {
 public:
  Scanner(char delim, int skip) : delim_(delim), skip_(skip) {}

  // Returns the bytes that it is done with, which stop short of a quotation
  // that a later block may close.
  std::size_t add_rows(const Blocks& blocks, Survey& survey) {
    text_ = blocks.lines();
    for (at_ = 0; at_ < text_.size();) {
      if (line_ <= skip_) {
        pass_line();
      } else if (!add_row(blocks, survey)) {
        break;
      }
    }
    return at_;
  }

 private:
  void pass_line() {
    if (peek(at_) != '\n') at_ = text_.find('\n', at_);
    at_ = std::min(at_, text_.size() - 1) + 1;
    ++line_;
  }

  bool add_row(const Blocks& blocks, Survey& survey) {
    const std::size_t begin = at_;
    Row row{line_, static_cast<int>(blocks.offset() + begin), 0};
    const bool empty = is_empty_line();
    row.fields = empty ? 1 : read_fields(row, survey);
    if (row.fields == 0) {
      const bool open = at_ == Text::npos;
      at_ = begin;
      line_ = row.line;
      if (open && !blocks.is_last()) return false;
    }
    pass_line();
    row.size = static_cast<int>(at_ - begin);
    if (!empty && row.fields > 0 &&
        row.fields == static_cast<int>(survey.forms.size())) {
      ++survey.regular;
    } else {
      survey.odd.push_back(row);
    }
    return true;
  }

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
      const std::size_t open = at_;
      at_ = text_.find('"', open + 1);
      if (at_ == Text::npos) return false;
      const Text inside = text_.substr(open, at_ - open);
      line_ += static_cast<int>(std::count(inside.begin(), inside.end(), '\n'));
    } while (peek(++at_) == '"');
    return true;
  }

  int read_fields(Row& row, Survey& survey) {
    const std::size_t start = at_;
    for (std::size_t field = 0;; ++field, ++at_) {
      pass_spaces();
      const std::size_t begin = at_;
      if (peek(at_) == '"') {
        survey.quoted = true;
        if (!pass_quotation()) return 0;
      } else {
        const auto delim = static_cast<unsigned char>(delim_);
        at_ = find_byte(text_, at_, [delim](auto c) {
          return (c == delim) | (c == '\n') | (c == '\r');
        });
      }
      const Text cell = text_.substr(begin, at_ - begin);
      if (!cell.empty() && cell != "\"\"") {
        row.filled = static_cast<int>(field + 1);
        row.kept = static_cast<int>(at_ - start);
      }
      if (!cell.empty() && field < survey.forms.size() &&
          survey.forms[field] != 0) {
        survey.forms[field] &= forms_of(text_.substr(begin), cell.size());
      }
      pass_spaces();
      if (ends_line(peek(at_))) return static_cast<int>(field + 1);
      if (peek(at_) != delim_) return 0;
    }
  }

  Text text_;
  char delim_;
  int skip_;
  std::size_t at_ = 0;
  int line_ = 1;
};

}  // namespace

bool is_regular_text(const std::string& path, const Runtime& runtime) {
  Blocks blocks(path);
  for (; !blocks.lines().empty(); blocks.pass(blocks.lines().size())) {
    runtime.poll();
    if (is_plain(blocks.lines())) continue;
    for (Text text = blocks.lines(); !text.empty();) {
      const std::size_t size = character_size(text);
      if (size == 0) return false;
      text.remove_prefix(size);
    }
  }
  return !blocks.failed();
}

Survey survey_rows(const std::string& path, char delim, int width, int skip,
                   const Runtime& runtime) {
  Survey survey;
  survey.forms.assign(width, kAnyForm);
  Scanner scanner(delim, skip);
  Blocks blocks(path);
  while (!blocks.lines().empty()) {
    runtime.poll();
    blocks.pass(scanner.add_rows(blocks, survey));
  }
  if (blocks.failed()) throw std::runtime_error("the file cannot be read");
  return survey;
}

}  // namespace pairkern
