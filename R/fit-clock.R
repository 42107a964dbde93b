# Time is held in whole `day`s. For dated matches they are days, and rates are
# per year. Without dates, a `clock` says what stands in for them: its `unit` is
# a "period", numbered in a `column`, or else a "row" or a "contest" in the
# order given, and rates are per unit.

days_per_year <- 365.25

period_headings <- c(
  "week", "gameweek", "matchweek", "round", "matchday", "day", "month", "year",
  "season", "session", "time"
)

# NULL for dates. `what` needs a time for every match.
find_clock <- function(matches, what, call, rows = TRUE) {
  column <- if (is.null(matches[["date"]])) period_column(matches, call)
  clock <- if (!is.null(column)) {
    check_rising(matches[[column]], column, call)
    list(unit = "period", column = column, source = source_column(matches))
  } else if (rows && is.null(matches[["date"]]) && !sorted_by_name(matches)) {
    list(unit = if (has_orders(matches)) "contest" else "row")
  }
  check_timed(match_days(matches, clock), what, clock, call)
  clock
}

period_column <- function(table, call) {
  numeric <- names(table)[vapply(table, is.numeric, NA)]
  keys <- sub("(number|num|no)$", "", column_key(numeric))
  found <- numeric[keys == "period"]
  if (length(found) == 0) found <- numeric[keys %in% period_headings]
  if (length(found) > 1) {
    abort_input(
      "Without dates, time could be told by {.or {.field {found}}}.",
      "no_dates", call,
      "Name the one that counts up through all the matches with
       {.code as_matches(date = )}, or add a column {.field period} that does."
    )
  }
  if (length(found) == 1) found
}

# A column that was not asked for might number the weeks of each season.
check_rising <- function(times, column, call) {
  steps <- sign(diff(times))
  if (column != "period" && all(c(-1, 1) %in% steps)) {
    abort_input(
      "{.field {column}} could be the time, but it goes back in row
       {match(-1, steps) + 1}.", "no_dates", call,
      "If it counts up through all the matches, name it with
       {.code as_matches(date = )}. If it starts again, as each season, add a
       column {.field period} that does not."
    )
  }
}

# The column from which as_matches() took `period`, if any.
source_column <- function(matches) {
  others <- Filter(is_plain, as.list(matches)[names(matches) != "period"])
  same <- vapply(others, function(x) {
    identical(as_periods(x), matches[["period"]])
  }, NA)
  if (!is.null(matches[["period"]])) utils::head(names(which(same)), 1)
}

# The periods of further rows, under any name that the fit has known them by.
periods_in <- function(table, clock, call) {
  named <- intersect(c(clock$column, clock$source), names(table))
  column <- if (length(named) > 0) named[1] else period_column(table, call)
  if (!is.null(column)) as_periods(table[[column]])
}

# The rows of a win matrix or of a sorted table are in no order of time.
sorted_by_name <- function(matches) {
  any(vapply(matches[c("player1", "player2")], function(names) {
    runs <- rle(names)$values
    length(runs) > 2 && length(runs) <= length(names) / 2 &&
      !anyDuplicated(runs)
  }, NA))
}

in_sequence <- function(clock) {
  isTRUE(clock$unit %in% c("row", "contest"))
}

match_days <- function(table, clock) {
  if (in_sequence(clock)) {
    steps <- if (clock$unit == "contest") contest_numbers(table)
    return(as.double(steps %||% seq_len(nrow(table))))
  }
  times <- table[[clock$column %||% "date"]]
  if (is.null(times)) {
    return(NULL)
  }
  if (is.null(clock)) floor(as.double(times)) else as.double(times)
}

check_timed <- function(days, what, clock, call) {
  if (is.null(days)) {
    abort_input(
      "{what} needs the date of each match, and these matches have none.",
      "no_dates", call,
      i = "Name a column of dates or period numbers with
           {.code as_matches(date = )}.",
      i = if (what == "Drift") "The rows are sorted by name, and not by time."
    )
  }
  bad <- which(!is.finite(days) | days != round(days) | abs(days) > 1e9)
  if (length(bad) > 0 && is.null(clock)) {
    abort_input(
      "{what} needs the date of each match, and row {bad[1]} has none.",
      "no_dates", call, "Fill in or remove the {length(bad)} undated row{?s}."
    )
  }
  if (length(bad) > 0) {
    abort_input(
      "{what} needs whole numbers in {.field {clock$column}}, and row {bad[1]}
       has {days[bad[1]]}.", "no_dates", call,
      "Number the periods 1, 2, 3 and so on, in every row."
    )
  }
}

report_clock <- function(clock) {
  if (in_sequence(clock)) {
    inform_input(
      "The matches have no dates, so time is the order of the {clock$unit}s.",
      "clock",
      "To use a column instead, name it with {.code as_matches(date = )}."
    )
  } else if (!is.null(clock) && clock$column != "period") {
    inform_pairkern(
      "The matches have no dates, so time is {.field {clock$column}}.", "clock"
    )
  }
}

# The days in the unit of a rate.
rate_days <- function(games) {
  if (is.null(games$clock)) days_per_year else 1
}

# Starts and priors are set for dated studies, of some three years. On a clock,
# a third of its span stands for a year. This is that, in the unit of a rate.
nominal_year <- function(games) {
  games$clock$year %||% 1
}

# Days as users see them: dates, or numbers.
as_time <- function(games, day) {
  if (is.null(games$clock)) .Date(as.double(day)) else as.double(day)
}

# "on 2024-01-31", "in period 12" or "at row 500".
format_time <- function(time, unit = NULL) {
  if (is.null(unit)) {
    return(sprintf("on %s", as.character(time)))
  }
  sprintf("%s %s %.0f", if (unit == "row") "at" else "in", unit, time)
}

format_day <- function(games, day) {
  format_time(as_time(games, day), games$clock$unit)
}

# The day that an argument gives.
check_day <- function(date, arg, clock = NULL, call = rlang::caller_env()) {
  if (!is.null(clock)) {
    if (!is_number(date) || abs(date) > 1e9) {
      abort_argument(date, paste("the number of a", clock$unit), arg, call)
    }
    return(floor(as.double(date)))
  }
  if (length(date) != 1 || is.function(date) || is.na(date)) {
    abort_argument(date, "a single date", arg, call)
  }
  day <- floor(as.double(as_match_dates(date, arg, call)))
  if (!is.finite(day)) abort_argument(date, "a single date", arg, call)
  day
}
