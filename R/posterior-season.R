#' Play out the rest of a season
#'
#' Each replicate draws skills from their joint posterior and plays the
#' fixtures, so title and relegation odds carry the doubt about how good each
#' player is. With drift and dated fixtures, skills go on moving as well.
#' Players level on points are placed at random. [set.seed()] reproduces it.
#'
#' At the middle of 150 simulated seasons of 12 to 20 teams, the chances of
#' ending in each place or higher were sorted into eight bins. The study is
#' `system.file("studies", "seasons.R", package = "pairkern")`, and its standard
#' errors are under a point.
#'
#' | Chance (%) | 0.3 | 5.3 | 19.0 | 40.0 | 60.2 | 80.9 | 94.7 | 99.7 |
#' | --- | --: | --: | --: | --: | --: | --: | --: | --: |
#' | Came true (%) | 0.2 | 5.7 | 19.7 | 38.7 | 60.7 | 81.5 | 94.0 | 99.6 |
#'
#' @param fit A fit made by [pairkern()].
#' @param fixtures The matches still to play, as for [predict.pairkern()]. Any
#'   results in them are not read.
#' @param played The matches whose points are already won, or anything that
#'   [as_matches()] takes. With `NULL`, everyone starts from 0.
#' @param points A numeric vector of the points for a `win`, a `draw` and a
#'   `loss`, by those names.
#' @param nsim The number of seasons to play, a whole number.
#'
#' @return A tibble of class `pairkern_season`, with a row for each player in
#'   `fixtures` or `played` and each final `place`: its `probability`, and the
#'   player's expected final `points`. The most points come first.
#'   [plot()][autoplot.pairkern_season] draws it. `summary()` has a row for each
#'   `player`: `points`, the mean `place` from `lower` to `upper`, and the
#'   chances `p_first`, `p_top`, `p_bottom` and `p_last`.
#' @export
#' @examples
#' set.seed(1)
#' league <- simulate_matches(kernel_bradley_terry(0.5), 8, 28, draws = 0.25)
#' played <- league[1:70, ]
#' season <- simulate_season(pairkern(played), league[71:112, ], played)
#' season[season$place == 1, ]
#' plot(season)
simulate_season <- function(fit, fixtures, played = NULL,
                            points = c(win = 3, draw = 1, loss = 0),
                            nsim = 1000) {
  fit <- check_fit(fit)
  check_class(fixtures, "data.frame", "a data frame of pairs of players")
  points <- check_points(points)
  games <- future_games(fit, fixtures)
  if (missing(played)) {
    inform_input(
      "Everyone starts this season from 0 points.", "no_played",
      "To count the points already won, give those matches as {.arg played}.
       {.code played = NULL} says that there are none."
    )
  }
  if (!is.null(played)) played <- matches_for(fit, played)
  doubt_season(fit, games, played)
  players <- unique(c(games$players, player_names(played)))
  size <- length(players)
  check_league_size(size)
  check_count(nsim, 1, floor(2e8 / size))
  tally <- function(games) {
    won <- function(result) games$weight * points[3 - 2 * result]
    totals <- player_totals(games, won(games$result), won(1 - games$result))
    replace(numeric(size), match(games$players, players), totals)
  }
  banked <- 0
  if (!is.null(played)) {
    banked <- tally(c(number_sides(played), played[c("result", "weight")]))
  }
  totals <- do.call(rbind, map_futures(fit, nsim, games, function(odds) {
    banked + tally(replay_games(games, odds))
  }))
  season_table(totals, players)
}

doubt_season <- function(fit, games, played) {
  days <- if (!is.null(played) && !in_sequence(games$clock)) {
    match_days(played, games$clock)
  }
  if (!is.null(days) && !is.null(games[["day"]])) {
    key <- function(a, b, day) vctrs::data_frame(a = a, b = b, day = day)
    sides <- lineup_columns(games)
    before <- lineup_columns(number_sides(played))
    twice <- sum(!is.na(games$day) & vctrs::vec_in(
      key(sides$player1, sides$player2, games$day),
      key(before$player1, before$player2, days)
    ))
    if (twice > 0) {
      warn_input(
        "{twice} of the fixtures {?is/are} also in {.arg played}, and so
         count{?s/} twice.", "played_twice",
        "Give as {.arg fixtures} only the matches still to come."
      )
    }
  }
  drawn <- 0.5 %in% c(played$result, fit$matches$result)
  if (drawn && is.null(fit$kernel[["draw"]])) {
    inform_input(
      "The fit does not model draws, so no fixture will be drawn.", "no_draws",
      "Fit with {.code draws = \"model\"} to have them."
    )
  }
}

check_points <- function(points, call = rlang::caller_env()) {
  results <- c("win", "draw", "loss")
  if (!is.numeric(points) || length(points) != 3 || !all(is.finite(points)) ||
    !setequal(names(points), results)) {
    expected <- "three numbers named `win`, `draw` and `loss`"
    abort_argument(points, expected, "points", call)
  }
  as.double(points[results])
}

check_league_size <- function(size, call = rlang::caller_env()) {
  if (size == 0 || size > 5000) {
    abort_input(
      "A season needs from 2 to 5,000 players, and this one has {size}.",
      "argument", call,
      if (size > 0) "For results alone, use {.code simulate(newdata = )}."
    )
  }
}

# From each season's points, by row. Those who are level share their places
# equally, which is what drawing lots gives on average.
season_table <- function(totals, players) {
  size <- length(players)
  place <- function(ties) {
    c(apply(-round(totals, 9), 1, rank, ties.method = ties))
  }
  best <- place("min")
  tied <- place("max") - best + 1L
  cell <- (seq_len(size) - 1L) * (size + 1L) + best
  changes <- cpp_totals(
    c(cell, cell + tied), c(1 / tied, -1 / tied), size^2 + size
  )
  chances <- apply(matrix(changes, size + 1), 2, cumsum)[seq_len(size), ]
  points <- colMeans(totals)
  sorted <- order(-points, players, method = "radix")
  tibble::new_tibble(list(
    player = rep(players[sorted], each = size),
    place = rep(seq_len(size), size),
    probability = round(c(chances[, sorted]) / nrow(totals), 12),
    points = rep(points[sorted], each = size)
  ), class = "pairkern_season")
}

#' @rdname simulate_season
#' @param object A table from `simulate_season()`.
#' @param top,bottom Whole numbers: the places at each end that matter, such as
#'   those that are relegated. `NULL` leaves that column out.
#' @param level A number: the least probability within each range of places.
#' @param ... Must be empty.
#' @export
summary.pairkern_season <- function(object, top = NULL, bottom = NULL,
                                    level = 0.9, ...) {
  check_no_dots(...)
  check_number(level, 0, 1, open = TRUE)
  players <- unique(object[["player"]])
  chances <- season_chances(object, players)
  if (is.null(chances)) {
    return(summary(tibble::as_tibble(object)))
  }
  size <- ncol(chances)
  if (!is.null(top)) check_count(top, 1, size)
  if (!is.null(bottom)) check_count(bottom, 1, size)
  within <- function(places) pmin(1, rowSums(chances[, places, drop = FALSE]))
  reached <- apply(chances, 1, cumsum)
  limit <- function(tail) 1L + as.integer(colSums(reached < tail - 1e-9))
  table <- tibble::tibble(
    player = players, points = object$points[match(players, object$player)],
    place = c(chances %*% seq_len(size)),
    lower = limit((1 - level) / 2), upper = limit((1 + level) / 2),
    p_first = within(1), p_top = if (!is.null(top)) within(seq_len(top)),
    p_bottom = if (!is.null(bottom)) within(size + 1 - seq_len(bottom)),
    p_last = within(size)
  )
  with_notes(table, c(
    lower = level_note(level),
    p_top = sprintf("p_top is for the first %s.", top),
    p_bottom = sprintf("p_bottom is for the last %s.", bottom)
  ))
}

# By player and place. NULL for a table that has lost columns or some of a
# player's places.
season_chances <- function(season, players) {
  columns <- c("player", "place", "probability", "points")
  if (!all(columns %in% names(season)) || nrow(season) == 0) {
    return(NULL)
  }
  chances <- matrix(0, length(players), max(season$place))
  chances[cbind(match(season$player, players), season$place)] <-
    season$probability
  if (all(abs(rowSums(chances) - 1) < 1e-6)) chances
}
