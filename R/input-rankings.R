# Rankings with a row per ballot and a column per item. They become ballots,
# which convert_table() takes as it does a table.

# `ballot`, `item` and `place` have an element for each item ranked.
# `facts` has a row for each ballot, and `items` names all on offer.
new_ballots <- function(ballot, item, place, items, facts) {
  structure(
    list(
      ballot = ballot, item = item, place = place, items = items, facts = facts
    ),
    class = "pairkern_ballots"
  )
}

convert_ballots <- function(x, options, call) {
  refuse_pair_options(options, call)
  refuse_options(options, sheet_options, "these are rankings", call)
  refuse_options(
    named_columns(options), order_options, "each row is one ballot", call
  )
  facts <- plain_table(x$facts)
  options <- resolve_options(names(facts), options, call)
  ballots <- seq_len(nrow(facts))
  if (length(ballots) == 0) abort_no_matches(NULL, call)
  needed <- tabulate(x$ballot, length(ballots)) > 1
  labels <- as.character(ballots)
  entries <- list(
    contest = x$ballot, player = x$items[x$item], place = x$place,
    placed = is.finite(x$place)
  )
  shared <- contest_facts(facts, NULL, ballots, needed, options, NULL, call)
  reason <- ifelse(needed, NA, "uncontested")
  c(
    order_matches(entries, needed[x$ballot], labels, shared),
    list(aside = aside_rows(facts, reason, options), roster = x$items)
  )
}

rankings_ballots <- function(ranks, call, facts = list()) {
  items <- matrix_labels(colnames(ranks), "column", call) %||%
    as.character(seq_len(ncol(ranks)))
  bad <- which(ranks < 0 | is.infinite(ranks), arr.ind = TRUE)
  if (nrow(bad) > 0) {
    abort_input(
      "Rankings must hold places from 1, and 0 or nothing for an absent item.",
      "place", call,
      x = "Row {bad[1, 1]} has {ranks[bad][1]} for {.val {items[bad[1, 2]]}}."
    )
  }
  if (!is.null(rownames(ranks))) facts$ballot <- rownames(ranks)
  at <- unname(which(ranks > 0, arr.ind = TRUE))
  facts <- tibble::new_tibble(facts, nrow = nrow(ranks))
  new_ballots(at[, 1], at[, 2], ranks[at], items, facts)
}

# PlackettLuce's rankings, alone or counted in a data frame.
plackett_luce_ballots <- function(x, call) {
  counted <- is.data.frame(x)
  ranks <- unclass(if (counted) .subset2(x, "ranking") else x)
  facts <- if (counted) list(weight = .subset2(x, "freq")) else list()
  rankings_ballots(ranks, call, facts)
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
name_places <- function(names) {
  heading <- "^((rank|place|pos|position|choice|pref)[0-9]+|first|1st|second)$"
  sum(grepl(heading, column_key(names))) > 1
}

# A matrix as ballots, or NULL if it holds wins.
matrix_ballots <- function(x, options, call) {
  stated <- options[["place"]]
  if (isFALSE(stated) || !isTRUE(stated) && !holds_places(x, options, call)) {
    return(NULL)
  }
  x <- as.matrix(x)
  ranks <- rank_numbers(unclass(x))
  if (is.null(ranks)) {
    abort_input(
      "With {.code place = TRUE}, the matrix must hold numbers.", "place", call
    )
  }
  if (!isTRUE(stated)) report_rankings()
  rankings_ballots(`dimnames<-`(ranks, dimnames(x)), call)
}

# The first rows show most win matrices for what they are.
may_hold_places <- function(x, options) {
  wins <- any(
    is.table(x), identical(options$format, "matrix"), name_places(colnames(x)),
    inherits(x, "Matrix") & prod(dim(x)) > 1e6
  )
  top <- if (!wins) rank_numbers(as.matrix(utils::head(x, 20)))
  length(top) > 0 && (are_rankings(top) || has_full_diagonal(top))
}

holds_places <- function(x, options, call) {
  if (!may_hold_places(x, options)) {
    return(FALSE)
  }
  ranks <- rank_numbers(as.matrix(x))
  verdict <- if (!is.null(ranks)) matrix_verdict(ranks, dimnames(x))
  if (identical(verdict, "either")) {
    abort_input(
      "The matrix could hold wins, of rows over columns, or rankings, with a row
       for each ballot.", "ambiguous_format", call,
      "Say which, with {.code place = FALSE} for wins or {.code place = TRUE}
       for rankings."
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

# A table as ballots, or NULL if it is something else. Its columns of numbers
# are the items, but for those that say who voted, when or how often.
table_ballots <- function(x, options, call) {
  stated <- options[["place"]]
  other <- any(c(side_options, "edited") %in% names(options)) ||
    has_player_columns(names(x)) || name_places(names(x))
  if (isFALSE(stated) || !isTRUE(stated) && other) {
    return(NULL)
  }
  keys <- column_key(names(x))
  about <- names(x) %in% named_columns(options) |
    keys %in% c(usual_names$weight, usual_names$date, "id", "respondent") |
    grepl(order_headings$contest, keys)
  numbers <- lapply(Filter(is_plain, as.list(x)[!about]), rank_numbers)
  ranks <- do.call(cbind, numbers)
  if (isTRUE(stated)) {
    check_rank_columns(x[!about], colnames(ranks), call)
  } else if (NCOL(ranks) > 1 && look_like_rankings(ranks)) {
    check_rank_columns(x[!about], colnames(ranks), call)
    report_rankings()
  } else {
    return(NULL)
  }
  rankings_ballots(ranks, call, as.list(x)[!names(x) %in% colnames(ranks)])
}

# An item with one stray word among its places must not pass for a note.
check_rank_columns <- function(x, items, call) {
  for (name in setdiff(names(Filter(is_plain, x)), items)) {
    text <- column_text(x[[name]])
    number <- !is.na(bare_numbers(text))
    if (sum(number) >= sum(!is_blank(text)) / 2) {
      check_cells(
        text, !number & !is_blank(text), name, "places, or nothing", "place",
        call, "Correct the value, or remove the column if it is no item."
      )
    }
  }
  if (length(items) < 2) {
    abort_input(
      "Rankings need a column of places for each item.", "columns", call,
      "For a row per player, give {.arg place} the name of a column."
    )
  }
}

report_rankings <- function() {
  inform_input(
    "Read each row as a ranking: a column for each item, holding its place.",
    "rankings", "{.code place = TRUE} confirms this."
  )
}

# A file's columns, if their first row names the items that the others rank.
heads_rankings <- function(columns, top, options) {
  if (has_stated_columns(options)) {
    return(!all(is_bare(top)))
  }
  ranks <- lapply(columns[!is_bare(top)], function(x) rank_numbers(x[-1]))
  ranks <- Filter(function(x) any(x %in% 1:2), ranks)
  length(columns) > 2 && length(ranks) > 1 && !isFALSE(options[["place"]])
}
