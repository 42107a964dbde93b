#' @rdname predict.pairkern
#' @order 5
#' @importFrom stats simulate
#' @export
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
  play <- function(odds) {
    if (is.null(fit$kernel[["margin"]])) {
      replay_games(games, odds)
    } else {
      replay_margins(games, odds, fit$kernel)
    }
  }
  replays <- if (is.null(newdata)) {
    fixtures <- engine_games(games, fit$periods, fit$kernel, fit$layout)
    fixtures$offsets <- fixture_offsets(fit, games, played = TRUE)
    map_draws(fit, nsim, fixtures, play, "Replaying")
  } else {
    map_futures(fit, nsim, games, play)
  }
  replay_table(fit, games, replays)
}

replay_table <- function(fit, games, replays) {
  levels <- fit$kernel[["margin"]]$levels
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
    sim = rep(seq_along(replays), lengths(lapply(replays, `[[`, "first")))
  )
  covariates <- do.call(rbind, lapply(replays, `[[`, "covariates"))
  for (name in fit$arguments$covariates) table[[name]] <- covariates[, name]
  for (name in fit$arguments$sharpness) table[[name]] <- column("format")
  context <- column("context")
  if (any(context != any_context)) table[[fit$arguments$context]] <- context
  labels <- do.call(rbind, lapply(replays, `[[`, "labels"))
  for (name in colnames(labels)) table[[name]] <- labels[, name]
  if (!is.null(levels)) {
    name <- rev(make.unique(c(names(table), "margin"), "_"))[1]
    table[[name]] <- ordered(levels[column("level")], levels)
  }
  new_matches(table)
}

# The games with new results. A row's whole matches are played one by one, and
# the fraction left over as one more.
replay_games <- function(games, odds) {
  chances <- three_chances(cell_chances(odds))
  counts <- if (is.null(games[["contest"]])) {
    share_out(games$weight, chances)
  } else {
    replay_contests(games)(chances)
  }
  by_outcome(games, counts, "result", c(1, 0.5, 0))
}

# A column of counts for each weight, by its row of the chances.
share_out <- function(weight, chances) {
  play <- function(left) {
    counts <- t(0 * chances)
    for (k in seq_len(ncol(chances))) {
      later <- rowSums(chances[, k:ncol(chances), drop = FALSE])
      share <- ifelse(later > 0, chances[, k] / later, 1)
      counts[k, ] <- stats::rbinom(length(left), left, share)
      left <- left - counts[k, ]
    }
    counts
  }
  rest <- weight %% 1
  play(weight - rest) + play(ceiling(rest)) * rep(rest, each = ncol(chances))
}

# A row for each of the `counts` that is not 0, with its value in `column`.
by_outcome <- function(games, counts, column, values) {
  played <- which(counts > 0)
  games <- slice_games(games, col(counts)[played])
  games[[column]] <- values[row(counts)[played]]
  games$weight <- counts[played]
  games
}

# A function like share_out(), from the chances of a win, a draw and a loss.
# Each entrant has one normal form for a whole contest, so its pairs agree as
# those of an order do, and each still has its own chances.
replay_contests <- function(games) {
  copies <- count_copies(games)
  game <- rep(seq_along(copies), copies)
  copied <- slice_games(games[c("first", "second", "contest")], game)
  copied$contest <- copied$contest + max(games$contest) * (sequence(copies) - 1)
  seats <- matrix(contest_seats(copied)$seat, ncol = 2)
  function(chances) {
    form <- stats::rnorm(max(seats))
    luck <- stats::pnorm((form[seats[, 1]] - form[seats[, 2]]) / sqrt(2))
    outcome <- 1L + (luck < 1 - chances[game, 1]) + (luck < chances[game, 3])
    counts <- tabulate(3L * (game - 1L) + outcome, 3 * length(copies))
    matrix(counts * rep(games$weight / copies, each = 3), 3)
  }
}

# The same with a `level` of margin for each win, under the mean parameters.
replay_margins <- function(games, odds, kernel) {
  games$size <- odds$win
  games <- replay_games(games, odds)
  chances <- level_chances(kernel, games$size * (2 * games$result - 1))
  drawn <- games$result == 0.5
  counts <- share_out(games$weight, cbind(drawn, chances * !drawn))
  by_outcome(games, counts, "level", c(NA, seq_len(ncol(chances))))
}
