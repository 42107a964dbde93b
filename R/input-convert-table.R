# A data frame of any recognised shape as list(matches, aside, players, roster).
# The roster, from the attribute `idle_players`, is all who may have no match.
# With `options$file`, its other columns are text still to be typed;
# `options$edited` says that it was converted before.

convert_table <- function(x, options, call) {
  if (inherits(x, "pairkern_ballots")) {
    return(convert_ballots(x, options, call))
  }
  twice <- names(x)[duplicated(names(x))]
  roster <- attr(x, "idle_players")
  x <- plain_table(x)
  options <- resolve_options(names(x), options, call)
  if (nrow(x) == 0) {
    return(list(matches = empty_matches(), roster = roster))
  }
  if (isTRUE(options$edited)) {
    refuse_options(options, sheet_options, "these are matches already", call)
  }
  if (is_score_sheet(options)) {
    return(convert_score_sheet(x, options, twice, call))
  }
  options <- with_pick_columns(x, options, call)
  if (!is.null(options$items)) {
    return(convert_best_worst(x, options, twice, call))
  }
  if (is_order_table(x, options)) {
    return(convert_orders(x, options, twice, call))
  }
  ballots <- table_ballots(x, options, call)
  if (!is.null(ballots)) {
    check_used_once(twice, twice, call)
    return(convert_ballots(ballots, options, call))
  }
  c(convert_pairs(x, options, twice, call), list(roster = roster))
}

convert_pairs <- function(x, options, twice, call) {
  read <- read_sides(x, options, call)
  check_used_once(read$spent, twice, call)
  input <- x
  x <- read$x
  sides <- read$sides
  players <- read$players
  if (is.null(c(options$player1, options$loser, options$edited, read$spent))) {
    check_two_sides(x, sides, players, call)
  }
  outcome <- find_outcome(x, sides, players, options, call)
  reason <- aside_reasons(x, sides, players, outcome$result, call)
  needed <- if (is.null(reason)) TRUE else is.na(reason)
  taken <- c(sides$columns, outcome$used)
  extras <- find_extras(
    x, options, taken, needed, call,
    find_advantage(x, sides, players, options, call, needed)
  )
  if (!is.null(extras$period)) options$date <- FALSE
  used <- c(taken, unlist(lapply(extras, `[[`, "used")))
  check_used_once(used, twice, call)
  report_doubts(x, sides, players, outcome, extras$date$values)
  if (is.null(options$edited)) {
    report_unused(x, used, sides, players, extras, options)
  }
  core <- list(
    player1 = players$names[players$first],
    player2 = players$names[players$second],
    result = outcome$result
  )
  rest <- others(x, setdiff(used, outcome$sized), names(extras), options)
  if (!is.null(options$file)) rest <- with_contest_types(rest, x)
  rest <- remember_scores(rest, x, outcome$sized, options, call)
  columns <- c(core, lapply(extras, `[[`, "values"), read$members, rest)
  matches <- tibble::new_tibble(columns, nrow = nrow(x))
  matches <- kept_rows(matches, needed, outcome$counts)
  if (!is.null(read$members)) matches <- without_single_members(matches)
  list(
    matches = matches, aside = aside_rows(input, reason, options),
    players = kept_players(players, needed, matches)
  )
}

# The columns that follow the result, each as list(values, used).
find_extras <- function(x, options, taken, needed, call, advantage = NULL) {
  periods <- find_periods_column(x, options)
  if (!is.null(periods)) options$date <- FALSE
  Filter(Negate(is.null), list(
    weight = find_weight(x, options, taken, needed, call),
    date = find_date(x, options, taken, call),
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

is_plain <- function(column) is.atomic(column) && is.null(dim(column))

check_used_once <- function(used, twice, call) {
  twice <- intersect(used, twice)
  if (length(twice) > 0) {
    abort_input(
      "More than one column is called {.field {twice}}.",
      "ambiguous_columns", call,
      "Rename or remove all but one."
    )
  }
}

find_weight <- function(x, options, taken, needed, call) {
  column <- find_single(names(x), "weight", options, call, taken)
  if (is.null(column)) {
    return(list(values = rep(1, nrow(x))))
  }
  hint <- "If it does not say how many times a row counts, use
           {.code weight = FALSE}."
  values <- as_numbers(x[[column]], column, options, call, hint = hint)
  check_counts(values, column, call, needed, hint)
  plain <- grepl("^(weight|count)", column_key(column))
  if (is.null(options$weight) && !plain) {
    inform_input(
      "Counted each row as many times as {.field {column}} says.", "columns",
      hint
    )
  }
  list(values = values, used = column)
}

# The column named as `date`, if its numbers are too small to be dates.
find_periods_column <- function(x, options) {
  name <- options[["date"]]
  if (!is.character(name) || !is.null(options$date_format)) {
    return(NULL)
  }
  periods <- as_periods(x[[name]])
  if (any(!is.na(periods)) &&
    all(abs(periods) < spreadsheet_epoch, na.rm = TRUE)) {
    list(values = periods, used = if (name == "period") name)
  }
}

# NULL unless the column holds numbers, as such or as text.
as_periods <- function(x) {
  if (is.numeric(x)) {
    return(as.double(x))
  }
  if (is.character(x) || is.factor(x)) {
    text <- column_text(x)
    numbers <- cpp_plain_numbers(text)
    if (all(is_blank(text[is.na(numbers)]))) numbers
  }
}

find_date <- function(x, options, taken, call) {
  column <- find_single(names(x), "date", options, call, taken)
  if (!is.null(column)) {
    values <- as_match_dates(x[[column]], column, call, options$date_format)
    return(list(values = values, used = column))
  }
  found <- if (is.null(options[["date"]])) likely_date(x, options, call)
  if (is.null(found)) {
    refuse_options(
      options, "date_format", "no column of dates was found or named", call
    )
  }
  found
}

# `gameday` and `start_time` may be rounds and hours, so their values decide.
# The column stays among the others, as it may say more than the day.
likely_date <- function(x, options, call) {
  heading <- paste0(
    "^(game|match|event|fight|bout|start|kickoff)?(date|day|time|datetime)",
    "(utc|gmt|local)?$|^(kickoff|(created|started)(at|on)?)$"
  )
  text <- sample_text(x[grepl(heading, column_key(names(x)))])
  dated <- unlist(Map(looks_like_dates, text, column_key(names(text))))
  if (sum(dated) == 1) {
    name <- names(text)[dated]
    tryCatch(
      list(values = as_match_dates(x[[name]], name, call, options$date_format)),
      pairkern_error = function(error) NULL
    )
  }
}

others <- function(x, used, reserved, options) {
  columns <- as.list(x)[setdiff(names(x), used)]
  if (!is.null(options$file)) columns <- lapply(columns, guess_column, options)
  clash <- names(columns) %in% c(match_columns, member_columns, reserved)
  names(columns)[clash] <- paste0(names(columns)[clash], "_input")
  names(columns) <- make.unique(rlang::names2(columns), sep = "_copy")
  columns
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
  if (!is.null(players$members)) {
    return(unique(c(side_players(matches, 1), side_players(matches, 2))))
  }
  if (isTRUE(needed)) {
    return(players$names)
  }
  kept <- c(players$first[needed], players$second[needed])
  players$names[tabulate(kept, length(players$names)) > 0]
}
