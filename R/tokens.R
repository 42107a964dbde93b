# What the readers of PGN, GML and JSON share. They work on whole vectors of
# tokens and never recurse, so time grows with the length of the text alone.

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

text_start <- function(text) {
  Encoding(text) <- "bytes"
  substr(text, 1, 1e4)
}

abort_syntax <- function(problem, text, position, call) {
  abort_pairkern(
    c(
      "Line {line_at(text, position)} has {problem}.",
      i = "The file may be damaged or cut short."
    ),
    "parse",
    call = call
  )
}

check_depth <- function(depth, call) {
  if (max(depth, 0) > max_depth) {
    abort_limit(
      "The file nests deeper than the limit of {max_depth} levels.", call
    )
  }
}

# Fields (record, name, value) as a table with a row per record. The
# attribute "repeated" gives the first field that its record already had.
spread_fields <- function(record, name, value, call, size = max(record, 0)) {
  names <- unique(name)
  check_width(length(names), call)
  if (length(names) * as.double(size) > max(1e7, 100 * length(name))) {
    abort_limit(
      "The {size} records have {length(names)} different fields between them,
       too few of them shared to make a table.", call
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
