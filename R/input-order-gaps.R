# The other columns of contests. What holds for a whole contest is copied to its
# pairs, which carry the entrants' own numbers, such as grid positions, as gaps.

# list(extras, rest), the core columns and the others, with a value for each
# contest. With them comes `own`, the entrants' own numbers, by row.
contest_facts <- function(x, spent, contest, needed, options) {
  options[c(order_options, sheet_options)] <- NULL
  x <- x[!names(x) %in% setdiff(spent, options[["date"]])]
  rows <- which(needed)
  heads <- rows[match(seq_len(max(contest)), contest[rows])]
  varies <- function(column) {
    if (is.matrix(column)) column <- unclass(column)
    !all(vctrs::vec_equal(
      vctrs::vec_slice(column, rows),
      vctrs::vec_slice(column, heads[contest[rows]]),
      na_equal = TRUE
    ))
  }
  # A weight that differs between the players is what a horse carried.
  weight <- if (!length(options$weight)) find_single(names(x), "weight", list())
  if (!is.null(weight) && varies(x[[weight]])) options$weight <- FALSE
  extras <- find_extras(x, options, NULL, needed)
  used <- unlist(lapply(extras, `[[`, "used"))
  check_used_once(c(spent, used), options)
  extras <- lapply(extras, `[[`, "values")
  if (!is.null(extras$date)) extras$date <- fill_within(extras$date, contest)
  for (part in sub("period", "date", names_where(extras, varies))) {
    abort_input(
      "The {part} differs within a contest.", "contest",
      i = "If it tells contests apart, add its column to {.arg contest}.
           Otherwise give each contest one, or do without:
           {.code {part} = FALSE}."
    )
  }
  spare <- setdiff(names(x), c(spent, used))
  rest <- others(x[spare], NULL, c(names(extras), contest_columns), options)
  varying <- vapply(rest, varies, NA)
  own <- varying
  own[varying] <- vapply(which(varying), function(at) {
    is_own_number(rest[[at]], spare[at], names(x)) &&
      varies(fill_within(rest[[at]], contest))
  }, NA)
  report_left_behind(spare[varying & !own])
  if (is.null(extras$date %||% options[["date"]])) {
    report_unused_dates(sample_text(x[spare[!varying]]))
  }
  by_contest <- function(columns) lapply(columns, vctrs::vec_slice, heads)
  list(
    extras = by_contest(extras), rest = by_contest(rest[!varying]),
    own = own_numbers(rest, own, spare), used = c(spent, used)
  )
}

# A sheet may give the date in a contest's first row alone.
fill_within <- function(values, contest) {
  stated <- which(!is.na(values))
  fill_na(values, values[stated][match(contest, contest[stated])])
}

report_left_behind <- function(columns) {
  if (length(columns) > 0) {
    inform_input(
      "Left behind the {cli::qty(columns)}column{?s} {.field {columns}}, which
       differ{?s/} within contests.", "columns",
      "The pairs keep what holds for a whole contest, and the entrants' own
       numbers other than ids."
    )
  }
}

is_own_number <- function(x, name, names) {
  is.numeric(x) && is_plain(x) && !is_id_heading(name) &&
    !is_row_counter(x, name, names)
}

# Numbers that only tell things apart. A lane's number says where it lies.
is_id_heading <- function(name) {
  word <- sub("^.* (?=\\p{L})", "", heading_words(name), perl = TRUE)
  word <- column_key(word)
  key <- column_key(name)
  labels <- "^(bib|car|row|index|team|side|squad|constructor)$"
  labels <- paste(
    c(labels, order_headings$contest, order_headings$player),
    collapse = "|"
  )
  judges <- columns_named(stats::setNames(list(0), name), judge_words)
  ordinary <- "grid$|^(a|b|m|pa|la|ac|vo|rap|val|sol|lip|flu|liqu|hum|hybr)id$"
  coded <- word %in% c("no", "nr", "num", "number", "code", "key")
  any(
    grepl(labels, key), length(judges) > 0,
    grepl("id$", word) & !grepl(ordinary, word),
    coded & !grepl("grid|lane|stall|gate|trap|seat|post|draw|start", key)
  )
}

# Row names that were written to a file, under the heading that a reader gives.
is_row_counter <- function(x, name, names) {
  grepl("^(X1?|[.]{3}1|Unnamed: 0)$", name) && !"X2" %in% names &&
    isFALSE(is.unsorted(as_periods(x) %||% NA, strictly = TRUE))
}

# The `own` among the columns, which the input calls `headings`. None keeps a
# name under which it would later be read as the time or the advantage.
own_numbers <- function(columns, own, headings) {
  if (!any(own)) {
    return(NULL)
  }
  clocks <- c("period", period_headings)
  clocks <- outer(clocks, c("", "number", "num", "no"), paste0)
  roles <- c(usual_names$date, usual_names$advantage, clocks)
  names <- names(columns)
  clash <- own & column_key(names) %in% roles
  names[clash] <- paste0(names[clash], "_input")
  names <- make.unique(c(names[!own], names[own]), sep = "_copy")
  names <- utils::tail(names, sum(own))
  report_gaps(headings[own], names)
  stats::setNames(lapply(columns[own], as.double), names)
}

report_gaps <- function(headings, names) {
  renamed <- headings != names
  inform_pairkern(
    c(
      "Carried the {cli::qty(headings)}column{?s} {.field {headings}}, which
       differ{?s/} within contests, as {.field player1}'s value minus
       {.field player2}'s.",
      i = if (any(renamed)) {
        "{.field {headings[renamed]}} {?is/are} now {.field {names[renamed]}}."
      },
      i = "What was known before each contest can serve among the
           {.arg covariates} of {.fn pairkern}."
    ),
    c("gaps", "columns")
  )
}

# For each entry, the mean over its team. `side` is NULL without teams.
side_means <- function(x, side) {
  if (is.null(side)) {
    return(x)
  }
  rows <- which(!is.na(side))
  (as.vector(rowsum(x[rows], side[rows])) / tabulate(side))[side]
}
