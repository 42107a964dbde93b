#' Play matches out under a fit
#'
#' Each replicate draws skills from their joint posterior, and then results, for
#' the fitted fixtures or for new ones.
#'
#' @param object A fit made by [pairkern()].
#' @param nsim The number of replays, a whole number.
#' @param seed `NULL`, or a whole number with which to draw, leaving R's random
#'   numbers as they were.
#' @param ... Must be empty.
#' @param newdata Fixtures, as for [predict.pairkern()]. With drift, skills go
#'   on moving from one date to the next. `NULL` replays the fitted matches.
#'
#' @return Matches (see [as_matches()]) with a column `sim` that numbers the
#'   replay. A row that counted several matches becomes a row for each result
#'   that occurs, with its count in `weight`. Covariates, formats and contexts
#'   are kept; margins are not drawn. The pairs of a finishing order are
#'   replayed one by one, and need not make an order.
#' @seealso [simulate_season()] for a league table.
#' @importFrom stats simulate
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 10, 4), kernel)
#' simulate(fit, nsim = 2, seed = 1)
#' simulate(fit, 3, newdata = data.frame(player1 = "P01", player2 = "P02"))
simulate.pairkern <- function(object, nsim = 1, seed = NULL, ...,
                              newdata = NULL) {
  check_no_dots(...)
  fit <- check_fit(object)
  if (!is.null(seed)) {
    check_count(seed, -.Machine$integer.max)
    return(with_own_seed(seed, simulate.pairkern(fit, nsim, newdata = newdata)))
  }
  games <- if (is.null(newdata)) fit$games else future_games(fit, newdata)
  check_count(nsim, 1, max(1, floor(2e8 / length(games$first))))
  play <- function(odds) replay_games(games, odds)
  replays <- if (is.null(newdata)) {
    fixtures <- engine_games(games, fit$periods, fit$kernel, fit$layout)
    map_draws(fit, nsim, fixtures, play, "Replaying")
  } else {
    map_futures(fit, nsim, games, play)
  }
  column <- function(name) unlist(lapply(replays, `[[`, name))
  day <- column("day")
  games[c("first", "second")] <- list(column("first"), column("second"))
  sides <- lineup_columns(games)
  table <- tibble::tibble(
    !!!sides[1:2],
    result = column("result"), weight = column("weight"),
    date = if (is.null(games$clock) && !is.null(day)) .Date(day),
    advantage = column("advantage"),
    period = if (!is.null(games$clock)) day,
    !!!sides[-(1:2)],
    sim = rep(seq_len(nsim), lengths(lapply(replays, `[[`, "first")))
  )
  covariates <- do.call(rbind, lapply(replays, `[[`, "covariates"))
  for (name in fit$arguments$covariates) table[[name]] <- covariates[, name]
  for (name in fit$arguments$sharpness) table[[name]] <- column("format")
  for (name in fit$arguments$context) table[[name]] <- column("context")
  new_matches(table)
}

# Replays take matches for independent.
check_unordered <- function(fit, what, call = rlang::caller_env()) {
  if (!is.null(fit$games[["contest"]])) {
    abort_input(
      "{what} replays matches one by one, which cannot make finishing orders.",
      "orders", call,
      "Judge the fit by {.fn compare_kernels} or {.fn backtest} instead."
    )
  }
}

# The games with new results. A row's whole matches are played one by one, and
# the fraction left over as one more.
replay_games <- function(games, odds) {
  drawn <- outcome_chances(odds)$draw
  play <- function(count) {
    draws <- stats::rbinom(length(count), count, drawn)
    wins <- stats::rbinom(length(count), count - draws, stats::plogis(odds$win))
    rbind(wins, draws, count - wins - draws)
  }
  rest <- games$weight %% 1
  counts <- play(games$weight - rest)
  if (any(rest > 0)) {
    counts <- counts + play(ceiling(rest)) * rep(rest, each = 3)
  }
  played <- which(counts > 0)
  games <- slice_games(games, (played - 1) %/% 3 + 1)
  games$result <- c(1, 0.5, 0)[(played - 1) %% 3 + 1]
  games$weight <- as.double(counts[played])
  games
}
