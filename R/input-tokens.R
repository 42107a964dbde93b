# What the readers of text share. They work on bytes and on whole vectors of
# tokens and never recurse, so time grows with the length of the text alone.

max_columns <- 20000
max_depth <- 100
no_break_spaces <- "\\xc2\\xa0|\\xe2\\x80\\xaf"

has_match <- function(pattern, text) {
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

# The name of the first pattern that `text` matches, or NULL.
first_match <- function(patterns, text) {
  found <- names(Filter(function(x) has_match(x, text), patterns))
  if (length(found) > 0) found[1]
}

replace_bytes <- function(pattern, replacement, text) {
  text <- gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
  `Encoding<-`(text, "unknown")
}

# The named groups of a pattern, a row for each text that matches.
captures <- function(pattern, text) {
  found <- regexpr(pattern, text, perl = TRUE)
  at <- which(found > 0)
  start <- attr(found, "capture.start")[at, , drop = FALSE]
  end <- start + attr(found, "capture.length")[at, , drop = FALSE] - 1
  groups <- array(substring(text[at], start, end), dim(start), dimnames(start))
  data.frame(groups, at = at)
}

line_ends <- function(bytes) grepRaw("\n", bytes, fixed = TRUE, all = TRUE)

# The line on which the byte at `position` stands.
line_at <- function(text, position) {
  sum(line_ends(charToRaw(text)) < position) + 1
}

cut_bytes <- function(text, at, size) {
  substring(`Encoding<-`(text, "bytes"), at, at + size - 1L)
}

# Puts `new` in place of the `size` bytes at each of `at`.
splice <- function(text, at, size, new) {
  from <- c(1, at + size)
  kept <- cut_bytes(text, from, c(at, nchar(text, "bytes") + 1) - from)
  text <- paste0(kept, c(rep_len(new, length(at)), ""), collapse = "")
  `Encoding<-`(text, "unknown")
}

# Every match of `pattern`: list(text, at), where `at` counts bytes.
tokenise <- function(text, pattern) {
  at <- as_file_error(
    gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]], "text"
  )
  if (at[1] < 0) {
    return(list(text = character(), at = integer()))
  }
  tokens <- cut_bytes(text, at, attr(at, "match.length"))
  list(text = `Encoding<-`(tokens, "UTF-8"), at = as.vector(at))
}

# Stops at the first of the bytes `at` that have this problem, if any has.
check_syntax <- function(problem, text, at) {
  if (length(at) > 0) {
    abort_input(
      "Line {line_at(text, at[1])} has {problem}.", "parse",
      i = "The file may be damaged or cut short."
    )
  }
}

check_depth <- function(depth) {
  if (max(depth, 0) > max_depth) {
    abort_input("The file nests deeper than {max_depth} levels.", "limit")
  }
}

# A small file must not unfold into a vast and empty table.
check_extent <- function(width, rows = 0, filled = 0) {
  if (width > max_columns) {
    abort_input(
      "The table has {width} columns, above the limit of {max_columns}.",
      "limit",
      i = "List a win matrix as rows of winner, loser and count."
    )
  }
  if (width * as.double(rows) > max(1e7, 100 * filled)) {
    abort_input(
      "The {rows} rows have {width} different fields between them, too few of
       them shared to make a table.", "limit"
    )
  }
}

# Fields (record, name, value) as a table with a row per record. The
# attribute "repeated" gives the first field that its record already had.
spread_fields <- function(record, name, value, size = max(record, 0)) {
  names <- unique(name)
  check_extent(length(names), size, length(name))
  column <- match(name, names)
  columns <- lapply(split(seq_along(name), column), function(fields) {
    value[replace(rep(NA_integer_, size), record[fields], fields)]
  })
  table <- tibble::new_tibble(stats::setNames(columns, names), nrow = size)
  repeated <- anyDuplicated(as.double(record) * length(names) + column)
  structure(table, repeated = if (repeated > 0) repeated)
}
