#' Replay the fitted matches
#'
#' Draws skills from their joint posterior, and then new results for the same
#' fixtures.
#'
#' @param object A fit made by [pairkern()].
#' @param nsim The number of replays, a whole number.
#' @param seed `NULL`, or a whole number with which to draw, leaving R's random
#'   numbers as they were.
#' @param ... Must be empty.
#'
#' @return Matches (see [as_matches()]) with a column `sim` that numbers the
#'   replay. A row that counted several matches becomes a row for each result
#'   that occurs, with its count in `weight`.
#' @importFrom stats simulate
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 10, 4), kernel)
#' simulate(fit, nsim = 2, seed = 1)
simulate.pairkern <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  check_count(nsim, 1, max(1, floor(2e8 / length(fit$games$result))))
  if (!is.null(seed)) {
    check_count(seed, -.Machine$integer.max)
    return(with_own_seed(seed, simulate.pairkern(fit, nsim)))
  }
  replays <- replay_fit(fit, nsim)
  replays <- lapply(seq_len(nsim), function(sim) {
    games <- replays[[sim]]
    tibble::tibble(
      player1 = games$players[games$first],
      player2 = games$players[games$second],
      result = games$result, weight = games$weight,
      date = if (!is.null(games$day)) as_date(games$day),
      advantage = games$advantage, sim = sim
    )
  })
  new_matches(vctrs::vec_rbind(!!!replays))
}

replay_fit <- function(fit, n, call = rlang::caller_env()) {
  fixtures <- engine_games(fit$games, fit$periods)
  map_draws(fit, n, fixtures, function(odds) replay_games(fit$games, odds),
    name = "Replaying", call = call
  )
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
