# Rankings with a row per ballot and a column per item, and how to tell a matrix
# of them from one of wins.

# A matrix as a table, with any row names in a column called `label`.
item_table <- function(x, label, ...) {
  x <- as.matrix(x)
  columns <- lapply(seq_len(ncol(x)), function(at) as.vector(x[, at]))
  names(columns) <- matrix_labels(colnames(x), "column") %||% seq_len(ncol(x))
  rest <- stats::setNames(list(rownames(x)), label)
  columns <- c(columns, Filter(length, c(rest, list(...))))
  tibble::new_tibble(columns, nrow = nrow(x))
}

rankings_table <- function(x, options, ...) {
  refuse_options(options, sheet_options, "these are rankings")
  if (nrow(x) == 0 || ncol(x) < 2) abort_no_matches(NULL)
  table <- item_table(x, "ballot", ...)
  structure(table, notes = list(place = TRUE, ranked = seq_len(ncol(x))))
}

# PlackettLuce's rankings, alone or counted in a data frame.
plackett_luce_table <- function(x, options) {
  if (!is.data.frame(x)) {
    return(rankings_table(unclass(x), options))
  }
  ranks <- unclass(.subset2(x, "ranking"))
  rankings_table(ranks, options, weight = .subset2(x, "freq"))
}

# Cells as numbers, or NULL if some are other text.
rank_numbers <- function(x) {
  numbers <- if (is.logical(x) && all(is.na(x))) as.double(x) else as_periods(x)
  if (!is.null(numbers)) dim(numbers) <- dim(x)
  numbers
}

# Whether every row counts its places from 1 in one of the usual ways: 1 2 2 3,
# 1 2 2 4 or 1 2.5 2.5 4.
are_rankings <- function(ranks) {
  if (is.null(ranks) || any(ranks < 0 | ranks > ncol(ranks), na.rm = TRUE)) {
    return(FALSE)
  }
  at <- which(ranks > 0, arr.ind = TRUE)
  at <- at[order(at[, 1], ranks[at]), , drop = FALSE]
  place <- ranks[at]
  seats <- ranked_entries(at[, 1], place)
  lowest <- seats$rank - (seats$level - 1) / 2
  dense <- cumsum(seats$position == lowest)
  dense <- dense - dense[match(at[, 1], at[, 1])] + 1
  all(place == dense) || all(place == lowest) || all(place == seats$rank) ||
    !any(at[place != dense, 1] %in% at[place != lowest, 1])
}

# Rows in which all are level are no sign: any table of 0 and 1 has them.
look_like_rankings <- function(ranks) {
  !is.null(ranks) && any(ranks > 1, na.rm = TRUE) && are_rankings(ranks)
}

# Under these headings the cells are items, and not their places.
name_places <- function(names) sum(!is.na(heading_places(names))) > 1

# The first rows show most win matrices for what they are.
may_hold_places <- function(x, options) {
  wins <- any(
    is.table(x), identical(options$format, "matrix"), name_places(colnames(x)),
    inherits(x, "Matrix") & prod(dim(x)) > 1e6
  )
  top <- if (!wins) rank_numbers(as.matrix(utils::head(x, 20)))
  length(top) > 0 && (are_rankings(top) || has_full_diagonal(top))
}

holds_places <- function(x, options) {
  if (!may_hold_places(x, options)) {
    return(FALSE)
  }
  ranks <- rank_numbers(as.matrix(x))
  verdict <- if (!is.null(ranks)) matrix_verdict(ranks, dimnames(x))
  if (identical(verdict, "either")) {
    abort_input(
      "The matrix could hold wins, of rows over columns, or rankings, with a row
       for each ballot.", "ambiguous_format",
      i = "Say which: {.code place = FALSE} for wins, or {.code place = TRUE}
       for rankings."
    )
  }
  if (identical(verdict, "rankings")) {
    inform_input(
      "Read each row as a ranking: a column for each item, holding its place.",
      "rankings", "{.code place = TRUE} confirms this."
    )
  }
  identical(verdict, "rankings")
}

has_full_diagonal <- function(ranks) mean((diag(ranks) > 0) %in% TRUE) > 0.5

# Wins have the same players along both sides, and nothing on the diagonal.
matrix_verdict <- function(ranks, names) {
  square <- nrow(ranks) == ncol(ranks)
  paired <- any(c(names[[1]], make.names(names[[1]])) %in% names[[2]])
  hollow <- square && !any(diag(ranks) > 0, na.rm = TRUE)
  if (!look_like_rankings(ranks)) {
    gapped <- all(square, !paired, has_full_diagonal(ranks)) && has_gaps(ranks)
    return(if (gapped) "either" else "wins")
  }
  if (!any(paired, hollow)) {
    return("rankings")
  }
  # Three who beat one another 2-1 in a circle are no ballots.
  few <- all(hollow, paired, nrow(ranks) < 4)
  ranked <- rowSums(ranks > 0, na.rm = TRUE) > 1
  strict <- rowSums(ranks > 1, na.rm = TRUE) > 0
  if (all(!few, ranked, mean(strict) > 0.5)) "either" else "wins"
}

# Places that skip some numbers, as they do where items were removed.
has_gaps <- function(ranks) {
  at <- which(ranks > 0, arr.ind = TRUE)
  all(ranks[at] %in% seq_len(ncol(ranks))) && anyDuplicated(at[, 1]) > 0 &&
    !anyDuplicated(at[, 1] * (ncol(ranks) + 1) + ranks[at])
}
