# Names of players, the same whatever type or encoding they came in.

as_player_names <- function(x, what, call = rlang::caller_env()) {
  with_call(call, check_named(read_names(x, what), what))
}

# Clean names, with NA for a missing one.
read_names <- function(x, what) {
  cells <- player_cells(x, what)
  cells$text %||% cells$values[cells$index]
}

# As from distinct_values(), with the column as `text` if it is clean already.
player_cells <- function(x, what) {
  check_column(x, what)
  if (inherits(x, c("Date", "POSIXt"))) x <- format(x)
  cells <- distinct_values(x)
  values <- cells$values
  check <- function(bad, expected, class, hint) {
    bad <- if (any(bad, na.rm = TRUE)) bad[cells$index]
    check_cells(x, bad, what, expected, class, hint = hint)
  }
  if (is.double(values)) {
    check(
      abs(values) >= 2^53, "ids that a number can store exactly", "name",
      "Long ids lose their last digits as numbers. Read them as text."
    )
  } else if (is.character(values)) {
    check(
      nchar(values, "bytes") > max_name_bytes,
      "names of at most {max_name_bytes} bytes", "limit",
      "Check that this is the column of players."
    )
    invalid <- !validUTF8(values)
    check(
      replace(invalid, invalid, is.na(as_utf8(values[invalid]))), "valid text",
      "encoding",
      "Convert it with {.fn iconv}, or read the file with {.fn read_matches}."
    )
  }
  text <- cell_text(values)
  clean <- is.character(x) && is.null(attributes(x)) &&
    identical(text, values) && identical(Encoding(text), Encoding(values))
  list(values = text, index = cells$index, text = if (clean) x)
}

check_named <- function(players, what, needed = TRUE) {
  check_cells(
    NA, if (anyNA(players)) is.na(players) & needed, what,
    "a name in every row", "missing_name",
    hint = "Fill in the name. If the row is a note or a total, remove it."
  )
  players
}

# Two columns as list(names, first, second): positions in one vector of names.
# Their `text` is kept where it is clean.
index_players <- function(x, columns) {
  cells <- lapply(columns, function(column) player_cells(x[[column]], column))
  # Among accented names, R 4.1.0 matches NA with "NA".
  names <- unique(known(c(cells[[1]]$values, cells[[2]]$values)))
  at <- lapply(cells, function(side) {
    at <- replace(match(side$values, names), is.na(side$values), NA)
    if (identical(at, seq_along(at))) side$index else at[side$index]
  })
  text <- lapply(cells, `[[`, "text")
  list(names = names, first = at[[1]], second = at[[2]], text = text)
}

# For each of the `rows`, 1 if `text` names its first player, -1 if it names its
# second, and otherwise NA.
named_side <- function(text, players, rows = TRUE) {
  player <- match(text, players$names)
  side <- rep(NA_real_, length(player))
  side[which(player == players$first[rows])] <- 1
  replace(side, which(player == players$second[rows]), -1)
}
