# The cells of a file as a win matrix of text, or NULL if they are not one.

grid_matrix <- function(columns, options) {
  forced <- identical(options$format, "matrix")
  size <- length(columns[[1]])
  squarish <- size > 1 & abs(size - length(columns)) <= 20
  if (!forced && (!squarish || length(named_columns(options)) > 0)) {
    return(NULL)
  }
  grid <- matrix(unlist(lapply(columns, column_text)), nrow = size)
  wins <- label_grid(grid)
  if (forced && is.null(wins)) {
    abort_matrix(
      "It has {nrow(grid)} row{?s} and {ncol(grid)} column{?s}, and no names
       that pair them."
    )
  }
  if (forced || !is.null(wins) && is_surely_matrix(wins)) wins
}

# Names may stand above the counts, to either side, both or neither.
# Spreadsheets add empty columns at either edge.
label_grid <- function(grid) {
  used <- which(colSums(!is.na(grid)) > 0)
  if (length(used) == 0) {
    return(NULL)
  }
  trimmed <- grid[, min(used):max(used), drop = FALSE]
  last_first <- c(ncol(trimmed), seq_len(ncol(trimmed) - 1))
  doubly_labelled(trimmed) %||%
    doubly_labelled(trimmed[, last_first, drop = FALSE]) %||%
    singly_labelled(trimmed) %||%
    if (nrow(grid) == ncol(grid)) singly_labelled(grid)
}

doubly_labelled <- function(grid) {
  if (min(dim(grid)) < 3) {
    return(NULL)
  }
  top <- grid[1, ]
  rows <- grid[-1, 1]
  # Without a corner cell, the headings stand one place to the left.
  columns <- if (is.na(top[length(top)])) top[-length(top)] else top[-1]
  wins <- matrix(grid[-1, -1], length(rows), dimnames = list(rows, columns))
  totals <- c("total", "totals", "sum")
  note <- rowSums(!is.na(wins)) == 0 & !rows %in% columns
  wins <- wins[
    !column_key(rows) %in% totals & !note, !column_key(columns) %in% totals,
    drop = FALSE
  ]
  if (length(wins) > 0 && has_labels(wins, top[1], anyNA(top))) wins
}

# Numbers are names only if they are the same on both sides and the corner is
# not a count: the first row of a bare matrix may well equal its first column.
has_labels <- function(wins, corner, open_corner) {
  names <- c(rownames(wins), colnames(wins))
  shared <- sum(column_key(rownames(wins)) %in% column_key(colnames(wins)))
  if (!all(is_matrix_cell(names))) {
    cells <- utils::head(as.vector(wins), 1e4)
    counts <- is_matrix_cell(cells) | is_score_text(cells)
    return(shared >= max(dim(wins)) / 2 && mean(counts) > 0.5)
  }
  (open_corner || !is_matrix_cell(corner)) && !anyNA(names) &&
    shared == max(dim(wins))
}

singly_labelled <- function(grid) {
  extra <- nrow(grid) - ncol(grid)
  wins <- if (extra == 1 && !all(is_matrix_cell(grid[1, ]))) {
    matrix(grid[-1, ], ncol(grid), dimnames = list(NULL, grid[1, ]))
  } else if (extra == -1 && !all(is_matrix_cell(grid[, 1]))) {
    matrix(grid[, -1], nrow(grid), dimnames = list(grid[, 1], NULL))
  } else if (extra == 0) {
    grid
  }
  if (length(wins) > 1 && all(is_matrix_cell(unique(as.vector(wins))))) wins
}

# A short list of numbered players can be square too. Only a matrix has names
# on both sides, or nothing on its diagonal.
is_surely_matrix <- function(wins) {
  if (!is.null(rownames(wins)) && !is.null(colnames(wins))) {
    return(TRUE)
  }
  marked <- is_diagonal_mark(diag(wins))
  hollow <- all(marked | bare_numbers(diag(wins)) %in% 0)
  bare <- is.null(dimnames(wins))
  if (all(hollow, bare, nrow(wins) == 2, !marked)) {
    abort_input(
      "Two rows of two numbers could be a win matrix or a list of matches.",
      "ambiguous_format", i = "Say which, with {.code format = \"matrix\"} or
      {.code format = \"table\"}."
    )
  }
  hollow || (bare && nrow(wins) > 4)
}
