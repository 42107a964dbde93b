# A table of any shape as list(matches, aside, players, roster). The roster is
# all who may have no match. A table's attribute "notes" has what its reader
# knows, as further options.

convert_table <- function(x, options) {
  notes <- attr(x, "notes")
  options <- c(options, notes[setdiff(names(notes), names(options))])
  options$twice <- names(x)[duplicated(names(x))]
  roster <- attr(x, "idle_players")
  x <- plain_table(x)
  options <- resolve_options(names(x), options)
  if (nrow(x) == 0) {
    return(list(matches = empty_matches(), roster = roster))
  }
  total <- if (is.null(options$settled)) total_row(x)
  if (!is.null(total)) {
    inform_pairkern("Passed over row {total}, which holds totals.", "title")
    x <- x[seq_len(total - 1), ]
  }
  part <- tryCatch(
    convert_as(x, options),
    pairkern_error_unsettled = function(why) convert_unsettled(x, options, why)
  )
  part$roster <- c(roster, part$roster)
  part
}

# By the roles that the options give, and the usual headings for the rest. Also
# gives the columns that were `used`.
convert_as <- function(x, options) {
  paired <- any(c(side_options, "edited") %in% names(options))
  standings <- named_columns(options, c("place", "points"))
  if (!is.null(options$items)) {
    convert_sheet(x, seated_entries, options)
  } else if (has_placed_sides(names(x), options, paired)) {
    convert_pairs(x, options)
  } else if (length(standings) > 1 && "player" %in% names(options)) {
    melt_contests(x, options)
  } else if (has_stated_columns(options) || length(standings) > 1) {
    convert_sheet(x, column_entries, options)
  } else if (is_order_table(names(x), options, paired)) {
    convert_orders(x, options)
  } else {
    convert_pairs(x, options)
  }
}

has_placed_sides <- function(names, options, paired) {
  length(options$place) == 2 &&
    (paired || has_two_sides(setdiff(names, options$place)))
}

is_order_table <- function(names, options, paired) {
  length(named_columns(options, c(order_options, sheet_options))) > 0 ||
    isFALSE(options$contest) ||
    !paired && has_order_columns(names) && !has_two_sides(names)
}

convert_pairs <- function(x, options) {
  input <- x
  if (!is.null(options$file) && has_own_columns(names(x))) x <- as_written(x)
  # The sets of a match may have a column each.
  if (length(options$result) > 1) {
    sets <- lapply(x[options$result], column_text)
    options$result <- options$result[1]
    x[[options$result]] <- gsub("NA", "", do.call(paste, unname(sets)))
  }
  read <- read_sides(x, options)
  sides <- read$sides
  players <- read$players
  if (is.null(c(options$player1, options$loser, options$edited, read$spent))) {
    check_two_sides(read$x, sides, players)
  }
  reason <- with_byes(options$reasons, read, options)
  x <- blank_rows(read$x, which(!is.na(reason)), sides$columns)
  outcome <- find_outcome(x, sides, players, options)
  taken <- c(sides$columns, outcome$used)
  if (is.null(options$settled)) {
    check_agreement(x, outcome, sides, players, options)
    options$weight <- options$weight %||%
      find_counts(x, outcome, sides, players, options)
  }
  reason <- aside_reasons(x, reason, sides, players, outcome)
  needed <- if (is.null(reason)) TRUE else is.na(reason)
  extras <- find_extras(
    x, options, taken, needed,
    find_advantage(x, sides, players, options, needed)
  )
  used <- c(taken, unlist(lapply(extras, `[[`, "used")))
  check_used_once(c(read$spent, used, outcome$sized), options)
  report_doubts(x, used, sides, players, outcome, extras, options)
  rest <- others(x, setdiff(used, outcome$sized), names(extras), options)
  columns <- c(
    list(
      player1 = players$text[[1]] %||% players$names[players$first],
      player2 = players$text[[2]] %||% players$names[players$second],
      result = outcome$result
    ),
    lapply(extras, `[[`, "values"), read$members,
    remember_scores(rest, x, outcome$sized, options)
  )
  matches <- tibble::new_tibble(columns, nrow = nrow(x))
  matches <- without_single_members(kept_rows(matches, needed, outcome$counts))
  list(
    matches = matches, aside = aside_rows(input, reason, options),
    players = kept_players(players, needed, matches),
    used = c(read$spent, used, outcome$sized)
  )
}

# A table of matches that came back from a file, as it was before write.csv().
as_written <- function(x) {
  if (is_row_counter(x[[1]], names(x)[1], names(x))) x <- x[-1]
  text <- setdiff(names_where(x, is.character), c("player1", "player2"))
  x[text] <- lapply(x[text], function(cells) replace(cells, cells == "NA", NA))
  field <- as_periods(x[["field"]])
  if (has_contests(x) && rlang::is_integerish(field) && is_plain(x$contest)) {
    x$contest <- I(column_text(x$contest))
    x$field <- I(as.integer(field))
  }
  x
}

# What stands beside a bye need make no sense.
blank_rows <- function(x, rows, kept) {
  if (length(rows) > 0) x[rows, !names(x) %in% kept] <- NA
  x
}

# The columns that follow the result, each as list(values, used).
find_extras <- function(x, options, taken, needed, advantage = NULL) {
  periods <- find_periods_column(x, options)
  Filter(Negate(is.null), list(
    weight = find_weight(x, options, taken, needed),
    date = if (is.null(periods)) find_date(x, options, taken),
    advantage = advantage, period = periods
  ))
}

empty_matches <- function() {
  tibble::tibble(
    player1 = character(), player2 = character(), result = double(),
    weight = double()
  )
}

# A tibble with nothing but its columns, each with a name of its own.
plain_table <- function(x) {
  names <- clean_text(rlang::names2(x))
  names[is.na(names)] <- paste0("X", which(is.na(names)))
  columns <- .subset(x, seq_along(x))
  names(columns) <- make.unique(names, sep = "_copy")
  tibble::new_tibble(columns, nrow = nrow(x))
}

check_used_once <- function(used, options) {
  twice <- intersect(used, options$twice)
  copies <- grep("_copy[0-9]*$", used, value = TRUE)
  twice <- setdiff(twice, sub("_copy[0-9]*$", "", copies))
  if (length(twice) > 0) {
    abort_input(
      "More than one column is called {.field {twice}}.", "ambiguous_columns",
      i = "Rename or remove all but one."
    )
  }
}

find_weight <- function(x, options, taken, needed) {
  column <- find_single(names(x), "weight", options, taken)
  if (is.null(column)) {
    return(list(values = rep(1, nrow(x))))
  }
  hint <- "If it does not say how many times a row counts, use
           {.code weight = FALSE}."
  values <- as_numbers(x[[column]], column, options, hint = hint)
  check_counts(values, column, needed, hint)
  plain <- grepl("^(weight|count)", column_key(column))
  if (is.null(options$weight) && !plain) report_counts(column)
  list(values = values, used = column)
}

report_counts <- function(column) {
  inform_input(
    "Counted each row as many times as {.field {column}} says.", "columns",
    "If it says something else, use {.code weight = FALSE}."
  )
  column
}

# The column named as `date`, if its numbers are too small to be dates.
find_periods_column <- function(x, options) {
  name <- options[["date"]]
  named <- is.character(name) && is.null(options$date_format)
  periods <- if (named) as_periods(x[[name]])
  if (any(!is.na(periods)) && all(abs(known(periods)) < spreadsheet_epoch)) {
    list(values = periods, used = if (name == "period") name)
  }
}

find_date <- function(x, options, taken) {
  column <- find_single(names(x), "date", options, taken)
  if (!is.null(column)) {
    values <- read_dates(x[[column]], column, options)
    return(list(values = values, used = column))
  }
  # `gameday` and `start_time` may be rounds and hours, so their values decide.
  # The column stays among the others, as it may say more than the day.
  heading <- paste0(
    "^(game|match|event|fight|bout|start|kickoff)?(date|day|time|datetime)",
    "(utc|gmt|local)?$|^(kickoff|(created|started)(at|on)?)$"
  )
  found <- if (is.null(options[["date"]])) {
    sole_dates(x[grepl(heading, column_key(names(x)))], options)
  }
  if (is.null(found)) {
    refuse_options(
      options, "date_format", "no column of dates was found or named"
    )
  }
  found
}

# The one column that looks like dates, if they can be read in one way.
sole_dates <- function(x, options) {
  name <- date_columns(sample_text(x))
  if (length(name) == 1) {
    tryCatch(
      list(values = read_dates(x[[name]], name, options), read = name),
      pairkern_error = function(error) NULL
    )
  }
}

others <- function(x, used, reserved, options) {
  columns <- as.list(x)[setdiff(names(x), used)]
  if (!is.null(options$file)) columns <- lapply(columns, guess_column, options)
  clash <- names(columns) %in% c(match_columns, member_columns, reserved)
  names(columns)[clash] <- paste0(names(columns)[clash], "_input")
  stats::setNames(columns, make.unique(rlang::names2(columns), sep = "_copy"))
}

# Wins for each side become up to three rows: the wins, losses and draws.
kept_rows <- function(matches, needed, counts) {
  if (is.null(counts)) {
    return(if (isTRUE(needed)) matches else vctrs::vec_slice(matches, needed))
  }
  counts <- t(counts * needed)
  at <- which(counts > 0, arr.ind = TRUE)
  matches <- vctrs::vec_slice(matches, unname(at[, 2]))
  matches$result <- c(1, 0, 0.5)[at[, 1]]
  matches$weight <- matches$weight * counts[at]
  matches
}

kept_players <- function(players, needed, matches) {
  if (isTRUE(needed)) {
    return(players$members %||% players$names)
  }
  unique(c(side_players(matches, 1), side_players(matches, 2)))
}
