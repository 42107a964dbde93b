#' Play out a season, a race or a knockout
#'
#' @description
#' Each replicate draws its own skills, so the odds allow for doubt about them.
#' [set.seed()] reproduces them, and `plot()` draws the table.
#'
#' In a season, players level on points are placed at random. Over 150 simulated
#' seasons, binned chances came true to within 1.3 points (`seasons.R` in
#' `system.file("studies", package = "pairkern")`).
#'
#' A contest fills its places from the first down, without ties, by the law that
#' the fit learned from whole orders. Other fits extend the Plackett-Luce model:
#' the chance that `i` is next is proportional to `1 / sum(exp(K[j, i]))` over
#' all `j` who remain, where `K[j, i]` is the log odds that `j` beats `i`.
#'
#' In a bracket, draws are replayed and a bye counts as a win. Contests and
#' brackets are on neutral ground.
#'
#' @param fit A fit.
#' @param fixtures A data frame of the matches to come, as for
#'   [predict.pairkern()].
#' @param played This season's matches so far, as [as_matches()]
#'   takes them. With `NULL`, everyone starts from 0.
#' @param points A numeric vector of the points for a `win`, `draw` and `loss`.
#' @param nsim A whole number of replicates.
#' @param object,x A table that one of these returned.
#' @param top,bottom Whole numbers of places, such as those that are relegated.
#' @param level A number between 0 and 1, for the range of places.
#' @param players A character vector of 2 to 2,048 entrants, or a list of
#'   line-ups. A data frame may have them as `player`, beside their own
#'   covariates and the contest's format, context and judge.
#' @param bracket A character vector of players, or a list of line-ups, in the
#'   order of the draw, with `NA` for a bye. Its length is a power of two.
#' @param date With drift, a single date; `NULL` is the last.
#' @param ... Must be empty.
#'
#' @return A tibble of each `player`'s `probability` of each `place`, or of
#'   winning each `round`. A season's has the expected `points` too, and its
#'   `summary()` a row per player: `points`, the mean `place` from `lower` to
#'   `upper`, `p_first`, `p_top`, `p_bottom` and `p_last`.
#' @order 1
#' @export
#' @examples
#' league <- simulate_matches(kernel_bradley_terry(0.5), 8, 28)
#' fit <- pairkern(league[1:70, ])
#' summary(simulate_season(fit, league[71:112, ], league[1:70, ]))
#' plot(simulate_bracket(fit, c("P1", NA, "P2", "P3")))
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
  if (NROW(played) > 0) doubt_played(played, fixtures)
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

# The matches of a fit, given whole, may go back before this season.
doubt_played <- function(played, fixtures) {
  dates <- list(played[["date"]], fixtures[["date"]])
  dates <- Filter(function(x) inherits(x, "Date"), dates)
  days <- known(as.double(unlist(dates)))
  seasons <- Filter(is_plain, played[column_key(names(played)) == "season"])
  several <- any(vapply(seasons, function(x) any(known(x) != known(x)[1]), NA))
  if (several || max(days, -Inf) - min(days, Inf) > 366) {
    warn_input(
      "{.arg played} seems to reach back beyond this season, and all its points
       count towards the table.", "several_seasons",
      "Keep earlier seasons in the fit, but leave them out of {.arg played}."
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
  table <- tibble::new_tibble(list(
    player = rep(players[sorted], each = size),
    place = rep(seq_len(size), size),
    probability = round(c(chances[, sorted]) / nrow(totals), 12),
    points = rep(points[sorted], each = size)
  ), class = "pairkern_season")
  with_notes(table, c(points = "summary() gives a row per player."))
}

#' @rdname simulate_season
#' @order 2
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
