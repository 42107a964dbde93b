# What the readers of text share. They work on bytes and on whole vectors of
# tokens and never recurse, so time grows with the length of the text alone.

max_columns <- 20000
max_depth <- 100
no_break_spaces <- "\\xc2\\xa0|\\xe2\\x80\\xaf"

has_match <- function(pattern, text) {
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

replace_bytes <- function(pattern, replacement, text) {
  text <- gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
  Encoding(text) <- "unknown"
  text
}

count_of <- function(mark, text) {
  nchar(replace_bytes(paste0("[^\\", mark, "]++"), "", text), "bytes")
}

line_ends <- function(bytes) grepRaw("\n", bytes, fixed = TRUE, all = TRUE)

# The line on which the byte at `position` stands.
line_at <- function(text, position) {
  sum(line_ends(charToRaw(text)) < position) + 1
}

drop_lines <- function(text, count, call) {
  ends <- c(0, line_ends(charToRaw(text)))
  if (count + 1 >= length(ends)) abort_no_matches(NULL, call)
  splice(text, 1, ends[count + 1], "")
}

# Puts `new` in place of the `size` bytes at each of `at`.
splice <- function(text, at, size, new) {
  Encoding(text) <- "bytes"
  kept <- substring(text, c(1, at + size), c(at - 1, nchar(text, "bytes")))
  text <- paste0(kept, c(rep_len(new, length(at)), ""), collapse = "")
  Encoding(text) <- "unknown"
  text
}

# Every match of `pattern`: list(text, at), where `at` counts bytes.
tokenise <- function(text, pattern, call) {
  at <- as_file_error(
    gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]], "text", call
  )
  if (at[1] < 0) {
    return(list(text = character(), at = integer()))
  }
  Encoding(text) <- "bytes"
  tokens <- substring(text, at, at + attr(at, "match.length") - 1L)
  Encoding(tokens) <- "UTF-8"
  list(text = tokens, at = as.vector(at))
}

# Stops at the first of the bytes `at` that have this problem, if any has.
check_syntax <- function(problem, text, at, call) {
  if (length(at) > 0) {
    abort_input(
      "Line {line_at(text, at[1])} has {problem}.", "parse", call,
      "The file may be damaged or cut short."
    )
  }
}

check_depth <- function(depth, call) {
  if (max(depth, 0) > max_depth) {
    abort_input("The file nests deeper than {max_depth} levels.", "limit", call)
  }
}

check_width <- function(width, call) {
  if (width > max_columns) {
    abort_input(
      "The table has {width} columns, above the limit of {max_columns}.",
      "limit", call, "List a win matrix as rows of winner, loser and count."
    )
  }
}

# Fields (record, name, value) as a table with a row per record. The
# attribute "repeated" gives the first field that its record already had.
spread_fields <- function(record, name, value, call, size = max(record, 0)) {
  names <- unique(name)
  check_width(length(names), call)
  if (length(names) * as.double(size) > max(1e7, 100 * length(name))) {
    abort_input(
      "The {size} records have {length(names)} different fields between them,
       too few of them shared to make a table.", "limit", call
    )
  }
  column <- match(name, names)
  columns <- lapply(split(seq_along(name), column), function(fields) {
    value[replace(rep(NA_integer_, size), record[fields], fields)]
  })
  table <- tibble::new_tibble(stats::setNames(columns, names), nrow = size)
  repeated <- anyDuplicated(as.double(record) * length(names) + column)
  if (repeated > 0) attr(table, "repeated") <- repeated
  table
}
