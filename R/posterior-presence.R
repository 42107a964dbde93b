# Who is ranked: the field, on a day.

games_up_to <- function(fit, day) {
  if (is.null(day)) fit$games else slice_games(fit$games, fit$games$day <= day)
}

# The positions of those who had played by then.
players_by <- function(fit, day) {
  if (is.null(day)) {
    return(seq_along(fit$games$players))
  }
  which(!is.na(last_days(fit, day)))
}

# Each player's last day of play up to then, or NA.
last_days <- function(fit, day = NULL) {
  games <- fit$games
  if (is.null(games$day)) {
    return(rep(NA_real_, length(games$players)))
  }
  seats <- appearances(games)
  days <- games$day[seats$game]
  if (!is.null(day)) days[days > day] <- NA
  cpp_latest(seats$player, as.double(days), length(games$players))
}

# NULL without dates.
last_seen <- function(fit, player, day) {
  if (!is.null(fit$games$day)) as_time(fit$games, last_days(fit, day)[player])
}

# The positions, in order, of those whom `players` and `active` ask for.
field_of <- function(fit, day, players = NULL, active = NULL,
                     call = rlang::caller_env()) {
  player <- sort(check_players(fit, players, day, call)) %||%
    players_by(fit, day)
  if (is.null(active)) {
    return(player)
  }
  check_number(active, 0, open = TRUE, infinite = TRUE, call = call)
  check_timed(fit$games$day, "`active`", fit$games$clock, call)
  player <- active_players(fit, player, day, active)
  if (length(player) == 0) {
    abort_input(
      "None of these players had a match
       {format_window(active, fit$games$clock$unit)} up to then.",
      "argument", call, "Raise {.arg active}, or choose another {.arg date}."
    )
  }
  player
}

active_players <- function(fit, player, day, active) {
  absence <- (day %||% max(fit$games$day)) - last_days(fit, day)[player]
  player[which(absence < active | active == Inf)]
}

# The `active` of a printed ranking or a default plot. Where skills drift, those
# who have left drift too, towards the middle, and are better left out. Someone
# has left once they are away twice as long as a typical player ever was.
usual_window <- function(fit) {
  if (is.null(posterior_of(fit)$as_of())) {
    return(NULL)
  }
  games <- fit$games
  days <- find_periods(games)
  same <- which(diff(days$player) == 0)
  gaps <- diff(days$day)[same]
  longest <- replace(numeric(), days$player[same][order(gaps)], sort(gaps))
  window <- 2 * stats::median(longest, na.rm = TRUE)
  if (is.na(window)) {
    return(Inf)
  }
  year <- nominal_year(games) * rate_days(games)
  window <- max(window, year / 12)
  step <- 10^floor(log10(window))
  min(step * ceiling(window / step), if (is.null(games$clock)) 365)
}

format_window <- function(active, unit = NULL) {
  unit <- unit %||% "day"
  paste("in the last", if (active == 1) unit else format_counted(active, unit))
}

# The `player`s of a printed ranking, a leaderboard or a plot, with the `active`
# that chose them and a `note` if it left anyone out. Unless asked otherwise,
# they are those who are present.
usual_field <- function(fit, day, players = NULL, active = NULL,
                        call = rlang::caller_env()) {
  everyone <- field_of(fit, day, players, call = call)
  unasked <- is.null(players) && is.null(active)
  if (unasked) active <- usual_window(fit)
  # Long after the last match, or in a break, the usual window holds nobody.
  if (unasked && !is.null(active) &&
    length(active_players(fit, everyone, day, active)) < 2) {
    active <- NULL
  }
  player <- field_of(fit, day, players, active, call)
  list(
    player = player, active = active,
    note = if (length(player) < length(everyone)) {
      paste(" seen", format_window(active, fit$games$clock$unit))
    }
  )
}
