# Names of players, the same whatever type or encoding they came in.

as_player_names <- function(x, what, call = rlang::caller_env()) {
  cells <- player_cells(x, what, call)
  check_named(cells$values[cells$index], what, call)
}

# As distinct_values(), with clean names for values and NA for a missing one.
player_cells <- function(x, what, call) {
  check_column(x, what, call)
  if (inherits(x, c("Date", "POSIXt"))) x <- format(x)
  cells <- distinct_values(x)
  values <- cells$values
  if (is.double(values) && any(abs(values) >= 2^53, na.rm = TRUE)) {
    check_cells(
      x, abs(x) >= 2^53, what, "ids that a number can store exactly", "name",
      call, "Long ids lose their last digits as numbers. Read them as text."
    )
  }
  if (is.character(values)) check_name_text(x, cells, what, call)
  list(values = cell_text(values), index = cells$index)
}

check_name_text <- function(x, cells, what, call) {
  long <- nchar(cells$values, "bytes", keepNA = FALSE) > max_name_bytes
  check_cells(
    x, long, what, "names of at most {max_name_bytes} bytes", "limit", call,
    "Check that this is the column of players.", cells$index
  )
  invalid <- !validUTF8(cells$values)
  invalid[invalid] <- is.na(as_utf8(cells$values[invalid]))
  check_cells(
    x, invalid, what, "valid text", "encoding", call,
    "Convert it with {.fn iconv}, or read the file with {.fn read_matches}.",
    cells$index
  )
}

check_named <- function(players, what, call, needed = TRUE) {
  check_cells(
    NA, if (anyNA(players)) is.na(players) & needed, what,
    "a name in every row", "missing_name", call,
    "Fill in the missing name. If the row is a note or a total, remove it."
  )
  players
}

positions <- function(cells, names) {
  at <- match(cells$values, names)
  if (identical(at, seq_along(at))) cells$index else at[cells$index]
}

# Both columns as positions in one vector of names.
index_players <- function(x, columns, call) {
  first <- player_cells(x[[columns[1]]], columns[1], call)
  second <- player_cells(x[[columns[2]]], columns[2], call)
  names <- setdiff(c(first$values, second$values), NA)
  list(
    names = names,
    first = positions(first, names), second = positions(second, names)
  )
}

# `values[index]`, but `sides[1]` in the rows where `player[index]` is their
# first player, and `sides[2]` where it is their second.
by_player <- function(player, values, index, players, sides) {
  player <- player[index]
  values <- values[index]
  values[which(player == players$first)] <- sides[1]
  values[which(player == players$second)] <- sides[2]
  values
}
