// Vouching for delimited text before a library reads it. Libraries guess at
// ragged rows, stray quotes and numbers, and can lose data when they do.
#pragma once

#include <string>
#include <vector>

#include "numerics/runtime.h"

namespace pairkern {

// Whether a file is UTF-8, with lines that end in LF or CRLF, and has no NUL,
// no end-of-file mark and no byte-order mark but at its start.
bool is_regular_text(const std::string& path, const Runtime& runtime);

// The forms that a cell can be read in and written back from, letter for
// letter: "007" and "3.10" have none.
enum Form { kWhole = 1, kDecimal = 2, kTime = 4, kDay = 8, kAnyForm = 15 };

struct Row {
  int line;        // From 1.
  int begin;       // Its first byte, from 0.
  int size;        // With its line end.
  int kept = 0;    // Its bytes, up to the end of the last field that is filled.
  int filled = 0;  // Its fields, up to that one. None in a comment.
  int fields = 0;  // None if a quotation mark does not enclose a whole field.
};

struct Survey {
  int regular = 0;         // Rows of the expected width.
  std::vector<Row> odd;    // All others.
  std::vector<int> forms;  // Those that every cell of a column has.
  bool quoted = false;
};

Survey survey_rows(const std::string& path, char delim, int width, int skip,
                   const Runtime& runtime);

}  // namespace pairkern
