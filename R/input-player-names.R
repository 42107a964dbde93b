# Names of players, the same whatever type or encoding they came in.

as_player_names <- function(x, what, call = rlang::caller_env()) {
  names <- player_cells(x, what, call)
  check_named(names, what, call)
  names$values[names$index]
}

# As distinct_values(), with clean names for values and NA for a missing one.
player_cells <- function(x, what, call) {
  check_column(x, what, call)
  if (inherits(x, c("Date", "POSIXt"))) x <- format(x)
  cells <- distinct_values(x)
  values <- cells$values
  if (is.double(values) && any(abs(values) >= 2^53, na.rm = TRUE)) {
    abort_cells(
      x, abs(x) >= 2^53, what, "ids that a number can store exactly", "name",
      call, "Long ids lose their last digits as numbers. Read them as text."
    )
  }
  if (is.character(values)) check_name_text(x, cells, what, call)
  list(values = cell_text(values), index = cells$index)
}

check_name_text <- function(x, cells, what, call) {
  long <- nchar(cells$values, "bytes", keepNA = FALSE) > max_name_bytes
  if (any(long)) {
    abort_cells(
      x, long[cells$index], what, "names of at most {max_name_bytes} bytes",
      "limit", call, "Check that this is the column of players."
    )
  }
  invalid <- !validUTF8(cells$values)
  invalid[invalid] <- is.na(as_utf8(cells$values[invalid]))
  if (any(invalid)) {
    abort_cells(
      x, invalid[cells$index], what, "valid text", "encoding", call,
      "Convert it with {.fn iconv}, or read the file with {.fn read_matches}."
    )
  }
}

check_named <- function(cells, what, call, needed = TRUE) {
  if (!anyNA(cells$values)) {
    return(invisible())
  }
  missing <- is.na(cells$values)[cells$index] & needed
  if (any(missing)) {
    abort_cells(
      NA, missing, what, "a name in every row", "missing_name", call,
      "Fill in the missing name. If the row is a note or a total, remove it."
    )
  }
}

positions <- function(cells, names) {
  at <- match(cells$values, names)
  if (identical(at, seq_along(at))) cells$index else at[cells$index]
}

# Both columns as positions in one vector of names.
index_players <- function(x, columns, call) {
  first <- player_cells(x[[columns[1]]], columns[1], call)
  second <- player_cells(x[[columns[2]]], columns[2], call)
  names <- unique(c(first$values, second$values))
  names <- names[!is.na(names)]
  list(
    names = names,
    first = positions(first, names),
    second = positions(second, names),
    cells = list(first, second)
  )
}
