# JSON and JSON Lines as a table. jsonlite parses; the work here is to find the
# records, flatten them, and keep their values as typed.

json_open_string <- "\"[^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+"

# Begins a pattern that matches only outside strings and comments.
json_outside <- paste0("(?:", json_open_string, "\"|//[^\n]*+)(*SKIP)(*FAIL)|")

read_json <- function(text, options) {
  records <- json_values(text)
  by_line <- has_match("(?i)[.](jsonl|ndjson)([.]\\w+)?$", options$file)
  if (length(records) == 1) records <- json_records(records[[1]], by_line)
  if (length(records) == 0) abort_no_matches(NULL)
  if (is.data.frame(records)) {
    return(with_scores(records))
  }
  if (is_json_grid(records)) {
    return(cells_table(json_grid(records), options))
  }
  objects <- vapply(records, is_json_object, NA)
  if (!all(objects)) {
    abort_input(
      "Record {which(!objects)[1]} is not a JSON object.", "parse",
      i = "Write each match with names for its fields, such as {.field winner}
           and {.field loser}."
    )
  }
  with_scores(unnest_records(record_table(records), options))
}

# The values at the top level: one for JSON, and one a line for JSON Lines.
json_values <- function(text) {
  # Runaway nesting shows at once, and need not wait for the whole text.
  json_marks(cut_bytes(text, 1, 2^20))
  marks <- json_marks(text)
  depth <- marks$depth
  broken <- marks$at[startsWith(marks$text, "\"") | depth < 0]
  check_syntax("an unpaired bracket or quote", text, broken)
  unclosed <- marks$at[seq_along(depth) > max(0, which(depth == 0))]
  check_syntax("a bracket that is never closed", text, unclosed)
  commas <- utils::head(marks$at[depth == 0], -1) + 1
  text <- paste0("[", splice(text, commas, 0, ","), "]")
  # A long id would lose digits as a double, so it is parsed as a string.
  long <- paste0(json_outside, "(?<![-+0-9.eE])(-?[0-9]{16,}+)(?![.eE])")
  text <- replace_bytes(long, "\"\\1\"", text)
  # Python writes NaN and Infinity, which JSON lacks.
  text <- replace_bytes(paste0(json_outside, "NaN"), "null", text)
  text <- replace_bytes(paste0(json_outside, "Infinity"), "1e999", text)
  as_file_error(jsonlite::parse_json(`Encoding<-`(text, "UTF-8")), "JSON")
}

# The brackets, with the depth after each, and any string that is never closed.
json_marks <- function(text) {
  marks <- tokenise(text, paste0(json_outside, json_open_string, "|[][{}]"))
  step <- marks$text %in% c("[", "{") - marks$text %in% c("]", "}")
  check_depth(cumsum(step))
  c(marks, list(depth = cumsum(step)))
}

is_json_object <- function(x) is.list(x) && !is.null(names(x))

is_json_array <- function(x) is.list(x) && is.null(names(x))

holds_records <- function(x) {
  is_json_array(x) && length(x) > 0 && all(vapply(x, is_json_object, NA))
}

# Arrays of single values, all of one length, are the rows of a sheet.
is_json_grid <- function(rows) {
  is_row <- function(row) is_json_array(row) && !any(vapply(row, is.list, NA))
  all(lengths(rows) == length(rows[[1]])) && all(vapply(rows, is_row, NA))
}

json_grid <- function(rows) {
  check_extent(length(rows[[1]]))
  lapply(seq_along(rows[[1]]), function(j) {
    cells <- lapply(rows, `[[`, j)
    replace(cells, lengths(cells) == 0, NA)
  })
}

# The records are the value itself, the one array of objects in it, or its
# columns. A line of JSON Lines is one record, though its sides are arrays.
json_records <- function(value, by_line) {
  if (!is_json_object(value)) {
    return(value)
  }
  if (all(c("columns", "data") %in% names(value))) {
    return(lapply(value$data, split_record, unlist(value$columns)))
  }
  if (!by_line && is_json_columns(value)) {
    columns <- lapply(value, function(column) json_column(unname(column)))
    return(tibble::new_tibble(columns, nrow = length(value[[1]])))
  }
  if (has_player_columns(names(value))) list(value) else wrapped_records(value)
}

# One row of what pandas writes with orient = "split".
split_record <- function(row, names) {
  if (!is_json_array(row) || length(row) != length(names)) {
    abort_input(
      "Each row of {.field data} must have a value for each of
       {.field columns}.", "parse"
    )
  }
  stats::setNames(row, names)
}

# Arrays of one length, or objects keyed by row number, as pandas has them.
is_json_columns <- function(value) {
  is_column <- function(column) {
    is.list(column) && length(column) == length(value[[1]]) &&
      identical(names(column), names(value[[1]])) &&
      all(grepl("^[0-9]+$", names(column)))
  }
  length(value) > 1 && all(vapply(value, is_column, NA)) &&
    !any(vapply(value[[1]], is.list, NA))
}

wrapped_records <- function(value) {
  arrays <- list()
  level <- value
  while (length(level) > 0) {
    arrays <- c(arrays, Filter(holds_records, level))
    level <- unlist(Filter(is_json_object, level), recursive = FALSE)
  }
  known <- vapply(arrays, function(x) has_player_columns(names(x[[1]])), NA)
  if (!any(known)) {
    known <- has_match("(?i)(matche|game|result|round)s$", names(arrays))
  }
  if (any(known)) arrays <- arrays[known]
  if (length(arrays) > 1) {
    abort_input(
      "More than one array could hold the matches: {.field {names(arrays)}}.",
      "ambiguous_format",
      i = "Read the file with {.fn jsonlite::fromJSON}, and pass the one that
           you want to {.fn as_matches}."
    )
  }
  if (length(arrays) == 1) {
    return(arrays[[1]])
  }
  # Records may be keyed by their ids.
  if (all(vapply(value, is_json_object, NA))) unname(value) else list(value)
}

# Objects within records become columns such as winner.name. Arrays, such as a
# conversation, stay lists.
record_table <- function(records) {
  row <- rep(seq_along(records), lengths(records))
  cells <- unlist(unname(records), recursive = FALSE)
  repeat {
    nested <- which(vapply(cells, is.list, NA))
    nested <- nested[vapply(cells[nested], is_json_object, NA)]
    if (length(nested) == 0) break
    row <- c(row[-nested], rep(row[nested], lengths(cells[nested])))
    cells <- c(cells[-nested], unlist(cells[nested], recursive = FALSE))
  }
  if (length(cells) == 0) abort_no_matches(NULL)
  places <- spread_fields(row, names(cells), seq_along(cells), length(records))
  twice <- attr(places, "repeated")
  if (!is.null(twice)) {
    abort_input(
      "Record {row[twice]} has the field {.field {names(cells)[twice]}} twice.",
      "parse"
    )
  }
  columns <- lapply(places, function(at) json_column(unname(cells)[at]))
  tibble::new_tibble(columns, nrow = length(records))
}

# Rounds that hold their games, or games that hold their players, get a row for
# each of those. The outer record's number is kept, in `record`.
unnest_records <- function(table, options) {
  nested <- Filter(function(column) {
    filled <- column[lengths(column) > 0]
    is.list(column) && length(filled) > 0 &&
      all(vapply(filled, holds_records, NA))
  }, as.list(table))
  outer <- table[!names(table) %in% names(nested)]
  named <- named_columns(options, side_options)
  if (length(nested) != 1 || has_player_columns(names(outer)) ||
    any(named %in% names(outer))) {
    return(table)
  }
  inner <- record_table(unlist(nested[[1]], recursive = FALSE))
  row <- rep(seq_len(nrow(table)), lengths(nested[[1]]))
  columns <- c(inner, outer[row, ], list(record = row))
  names(columns) <- make.unique(names(columns))
  unnest_records(tibble::new_tibble(columns, nrow = length(row)), options)
}

json_column <- function(cells) {
  if (any(vapply(cells, is.list, NA))) {
    return(cells)
  }
  cell_column(replace(cells, lengths(cells) == 0, NA))
}

# Where nothing else says who won, a score written [0, 3] gives score1 and
# score2. That at full time comes before one that does not say when it stood.
with_scores <- function(table) {
  keys <- column_key(names(table))
  listed <- vapply(table, is.list, NA)
  stated <- !listed & !vapply(table, function(x) all(is.na(x)), NA)
  stem <- "(?:scores?|goals|points|result)"
  final <- has_match(paste0("^", stem, "?(?:ft|fulltime|final)(score)?$"), keys)
  plain <- has_match(paste0("^", stem, "$"), keys)
  scores <- table[c(which(listed & final), which(listed & plain))]
  if (length(scores) == 0 || any(keys %in% c("score1", "score2")) ||
    any(keys[stated] %in% usual_names$result)) {
    return(table)
  }
  pairs <- Reduce(function(x, y) ifelse(lengths(x) > 0, x, y), scores)
  pairs[lengths(pairs) == 0] <- list(list(NULL, NULL))
  if (is_json_grid(pairs) && length(pairs[[1]]) == 2) {
    table[c("score1", "score2")] <- lapply(json_grid(pairs), cell_column)
  }
  table
}
