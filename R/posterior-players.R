# The players and the day that a reader of a fit is asked about.

# The positions of players whom the user names.
find_players <- function(fit, players, call = rlang::caller_env(),
                         arg = "players") {
  players <- as_player_names(players, arg, call)
  found <- match(players, fit$games$players)
  unknown <- unique(players[is.na(found)])
  if (length(unknown) > 0) {
    abort_pairkern(
      c(
        "The fit has no player{?s} named {.val {unknown}}.",
        i = suggest_names(unknown, fit$games$players)
      ),
      "unknown_player",
      call = call
    )
  }
  found
}

# The distinct positions of those asked for, if any. All must have played by
# `day`.
check_players <- function(fit, players, day, call = rlang::caller_env()) {
  if (is.null(players)) {
    return(NULL)
  }
  if (length(players) == 0) {
    abort_argument(players, "at least one name", "players", call)
  }
  player <- unique(find_players(fit, players, call))
  if (!is.null(day)) check_debuts(fit, player, day, call)
  player
}

# A hint for the first few, escaped for cli, or NULL.
suggest_names <- function(names, players) {
  hints <- unlist(lapply(utils::head(names, 3), suggest_name, players))
  if (!is.null(hints)) paste(hints, collapse = " ")
}

suggest_name <- function(name, players) {
  if (length(players) > 1e5 || nchar(name) > 100) {
    return(NULL)
  }
  distance <- utils::adist(name, players, ignore.case = TRUE)[1, ]
  distance[startsWith(tolower(players), tolower(name))] <- 0.5
  if (min(distance) <= min(3, nchar(name) / 4)) {
    quoted <- encodeString(c(name, players[which.min(distance)]), quote = "\"")
    hint <- paste0("For ", quoted[1], ", did you mean ", quoted[2], "?")
    gsub("([{}])", "\\1\\1", hint)
  }
}

# The day that a `date` argument asks for; NULL for the last.
check_as_of <- function(fit, date, call = rlang::caller_env()) {
  if (is.null(date)) {
    return(NULL)
  }
  check_drift(fit, "A date", call)
  check_day(date, "date", fit$games$clock, call)
}

check_drift <- function(fit, what, call = rlang::caller_env()) {
  if (is.null(fit$kernel$drift)) {
    abort_pairkern(
      c(
        "{what} needs a fit in which skills move through time.",
        i = "Fit with {.code drift = TRUE}."
      ),
      "no_drift",
      call = call
    )
  }
}

check_started <- function(fit, day, call = rlang::caller_env()) {
  if (!is.null(day) && day < min(fit$games$day)) {
    abort_pairkern(
      "Nobody had played by that {.arg date}: the first match was
       {format_day(fit$games, min(fit$games$day))}.", "argument",
      call = call
    )
  }
  day
}

check_debuts <- function(fit, player, day, call) {
  check_started(fit, day, call)
  absent <- fit$games$players[setdiff(player, players_by(fit, day))]
  if (length(absent) > 0) {
    abort_pairkern(
      c(
        "{.val {absent}} had not played by that {.arg date}.",
        i = "Choose a later date or other players."
      ),
      "argument",
      call = call
    )
  }
}
