# Win matrices, rows beating columns, as tables of winner, loser and weight.

matrix_table <- function(x, options) {
  if (length(dim(x)) != 2) {
    abort_matrix("It has {length(dim(x))} dimension{?s}, not two.")
  }
  if (isTRUE(options$points)) {
    return(item_table(x, "game"))
  }
  ranked <- isTRUE(options$place) && length(named_columns(options)) == 0
  if (!ranked && is_table_in_matrix(x, options)) {
    return(as.data.frame(x, stringsAsFactors = FALSE))
  }
  wins_table(x, options)
}

# Unless the matrix turns out to hold scores or rankings.
wins_table <- function(x, options) {
  cells <- column_text(if (is.character(x)) utils::head(c(x), 1e4) else "")
  if (isTRUE(mean(is_score_text(cells[!is_diagonal_mark(cells)])) > 0.5)) {
    return(cross_table(x))
  }
  if (isTRUE(options[["place"]] %||% holds_places(x, options))) {
    return(rankings_table(x, options))
  }
  if (isFALSE(options$place)) options$place <- NULL
  refuse_options(
    options, setdiff(option_names, "decimal_mark"),
    "a win matrix has no columns to name"
  )
  may_differ <- is.table(x) || identical(options$format, "matrix")
  names <- matrix_names(x, may_differ)
  entries <- matrix_entries(x, names, options)
  # table(loser, winner) says for itself that its columns won.
  roles <- player_pairs(column_key(names(dimnames(x))), "winner")
  wins <- list(names$rows[entries$i], names$columns[entries$j])
  if (identical(roles$first, 2L)) wins <- rev(wins)
  table <- tibble::tibble(
    winner = wins[[1]], loser = wins[[2]], weight = entries$x
  )
  structure(
    table[order(entries$i, entries$j), ],
    idle_players = union(names$rows, names$columns),
    notes = list(settled = TRUE)
  )
}

# cbind(winner, loser) is a list of matches that happens to be a matrix.
is_table_in_matrix <- function(x, options) {
  if (!is.matrix(x) || is.table(x) || is.null(colnames(x))) {
    return(FALSE)
  }
  !is_hollow(x) && !setequal(rownames(x), colnames(x)) &&
    (has_player_columns(colnames(x)) || length(named_columns(options)) > 0)
}

is_hollow <- function(x) {
  is.numeric(x) && nrow(x) == ncol(x) && all(diag(x) %in% c(0, NA)) &&
    nrow(player_pairs(column_key(colnames(x)), "winner")) == 0
}

abort_matrix <- function(problem, hint = NULL) {
  heading <- "This is not a win matrix, of rows beating columns."
  abort_pairkern(
    c(heading, x = problem, i = hint), "matrix",
    .envir = parent.frame()
  )
}

matrix_names <- function(x, may_differ) {
  rows <- matrix_labels(rownames(x), "row")
  columns <- matrix_labels(colnames(x), "column")
  if (!is.null(rows) && !is.null(columns)) {
    return(paired_names(rows, columns, may_differ))
  }
  if (nrow(x) != ncol(x)) {
    abort_matrix(
      "It has {nrow(x)} row{?s} and {ncol(x)} column{?s}.",
      "If each row is a match, call the columns {.field winner} and
       {.field loser}. If it is a ranking, use {.code place = TRUE}."
    )
  }
  names <- rows %||% columns %||% as.character(seq_len(nrow(x)))
  list(rows = names, columns = names)
}

matrix_labels <- function(names, side) {
  names <- if (length(names) > 0) clean_text(names)
  if (anyNA(names)) {
    abort_input(
      "The name of {side} {which(is.na(names))[1]} of the matrix is missing.",
      "missing_name"
    )
  }
  if (anyDuplicated(names)) {
    abort_matrix(
      "More than one {side} is called {.val {names[anyDuplicated(names)]}}."
    )
  }
  names
}

# read.csv() turns the heading "Ash J" into "Ash.J", and as.data.frame() calls
# columns V1, V2, ... A table may lack a row for a player who never won.
paired_names <- function(rows, columns, may_differ) {
  at <- pairing(columns, rows) %||%
    pairing(columns, make.names(rows, unique = TRUE)) %||%
    pairing(twin_key(columns), twin_key(rows)) %||%
    if (identical(columns, paste0("V", seq_along(rows)))) seq_along(rows)
  if (is.null(at) && !may_differ) {
    abort_matrix(
      "{.val {shorten(c(setdiff(rows, columns), setdiff(columns, rows)))}}
       {?has/have} a row or a column, but not both.",
      "Correct the names. If they are meant to differ, pass
       {.code as.table(as.matrix(x))}, or {.code format = \"matrix\"} for a
       file."
    )
  }
  list(rows = rows, columns = if (is.null(at)) columns else rows[at])
}

# Where each of `x` is in `y`, if they pair off one to one.
pairing <- function(x, y) {
  if (setequal(x, y) && !anyDuplicated(x) && !anyDuplicated(y)) match(x, y)
}

# The entries that are not zero: list(i, j, x).
matrix_entries <- function(x, names, options) {
  if (inherits(x, "Matrix")) {
    check_suggested("Matrix", "to read a sparse matrix")
    at <- Matrix::which(x != 0 | is.na(x), arr.ind = TRUE)
    values <- as.double(x[at])
  } else {
    values <- matrix_numbers(x, names, options)
    at <- which(values != 0 | is.na(values))
    values <- values[at]
    at <- arrayInd(at, dim(x))
  }
  bad <- which(values < 0 | is.infinite(values))[1]
  if (!is.na(bad)) abort_entry(values[bad], at[bad, ], names, "count")
  empty <- is.na(values)
  count <- sum(names$rows[at[empty, 1]] != names$columns[at[empty, 2]])
  if (count > 0) {
    inform_pairkern(
      "Took {count} empty entr{?y/ies} off the diagonal to mean no wins.",
      "empty_entries"
    )
  }
  list(i = at[!empty, 1], j = at[!empty, 2], x = values[!empty])
}

# What people put on the diagonal.
is_diagonal_mark <- function(text) {
  is_blank(text) | grepl("^[xX*\u00d7\\\\/]+$", text, perl = TRUE)
}

matrix_numbers <- function(x, names, options) {
  if (is.numeric(x) || is.logical(x)) {
    return(as.double(x))
  }
  if (!is.character(x)) abort_matrix("It holds {typeof(x)} values.")
  bad <- match(FALSE, by_value(x, is_matrix_cell))
  if (!is.na(bad)) abort_entry(x[bad], arrayInd(bad, dim(x)), names, "number")
  x[by_value(x, is_diagonal_mark)] <- NA
  as_numbers(as.vector(x), "The matrix", options)
}

is_matrix_cell <- function(text) {
  is_diagonal_mark(text) | is_number_text(text)
}

abort_entry <- function(value, at, names, class) {
  abort_input(
    "A win matrix must hold counts that are finite and not negative.",
    class,
    x = "Row {.val {names$rows[at[1]]}}, column {.val {names$columns[at[2]]}}
         has {.val {shorten(value)}}."
  )
}

# A data frame is a win matrix if its columns are named for its rows, by their
# row names or by its first column.
frame_table <- function(x, options) {
  if (!all(vapply(x, is_plain, NA))) {
    return(unpack_paircomp(x))
  }
  square <- nrow(x) > 1 && (ncol(x) - nrow(x)) %in% 0:1
  if (!square || length(c(named_columns(options), options$points)) > 0) {
    return(x)
  }
  labelled <- ncol(x) > nrow(x)
  rows <- if (labelled) column_text(x[[1]]) else rownames(x)
  body <- as.list(x)[seq_len(nrow(x)) + labelled]
  if (!names_rows(names(body), rows)) {
    return(x)
  }
  cells <- vapply(body, function(column) {
    if (is.double(column)) sprintf("%.17g", column) else as.character(column)
  }, character(nrow(x)))
  rownames(cells) <- rows
  wins_table(cells, options)
}

names_rows <- function(columns, rows) {
  setequal(clean_text(columns), rows) ||
    setequal(columns, make.names(rows, unique = TRUE)) ||
    (length(rows) > 3 && identical(columns, paste0("V", seq_along(rows))))
}
