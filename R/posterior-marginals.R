# Marginals are `masses` on nodes, a column each, with the `grid` of each column
# and the `foci` of the grids.

# Those of some players (positions; NA for a newcomer), as of some days.
marginals_of <- function(fit, player, day = NULL) {
  posterior <- fit$posterior
  known <- !is.na(player)
  if (is.null(fit$periods) && all(known)) {
    if (!identical(player, seq_along(posterior$grid))) {
      posterior$masses <- posterior$masses[, player, drop = FALSE]
      posterior$grid <- posterior$grid[player]
    }
    return(posterior)
  }
  nodes <- nrow(posterior$masses)
  priors <- cpp_priors(engine_model(fit$kernel), nodes)
  masses <- priors[, rep("newcomer", length(player)), drop = FALSE]
  grid <- rep(1L, length(player))
  if (is.null(fit$periods)) {
    masses[, known] <- posterior$masses[, player[known]]
    grid[known] <- posterior$grid[player[known]]
  } else {
    day <- rep_len(day %||% max(fit$games$day), length(player))
    sorted <- order(player, na.last = NA)
    masses[, sorted] <- cpp_masses_at(
      posterior, fit$periods, c(fit$kernel$drift, span = fit$periods$span),
      priors, player[sorted], day[sorted] / rate_days(fit$games)
    )
  }
  list(masses = masses, grid = grid, foci = posterior$foci)
}

marginal_curve <- function(marginal) {
  marginal$foci <- marginal$foci[, marginal$grid, drop = FALSE]
  marginal$grid <- 1L
  bulk <- cpp_quantiles(marginal, c(0.005, 0.995))
  x <- curve_points(bulk[1], bulk[2])
  list(x = x, density = cpp_densities(marginal, x)[, 1])
}

marginal_forecast <- function(fit, asked) {
  cpp_forecast(
    engine_model(fit$kernel), marginals_of(fit, asked$player, asked$day),
    past_meetings(fit, asked$player, asked$first, asked$second), asked,
    engine_progress()
  )
}

# The fitted games between the pairs asked about, with `players` renumbered
# from 1. With drift none counts, since they were between earlier skills.
past_meetings <- function(fit, players, first, second) {
  games <- fit$games
  position <- match(seq_along(games$players), players)
  games$first <- position[games$first]
  games$second <- position[games$second]
  key <- function(a, b) pmin(a, b) * as.double(length(players)) + pmax(a, b)
  rows <- if (is.null(fit$periods)) which(!is.na(games$first + games$second))
  asked <- key(games$first[rows], games$second[rows]) %in% key(first, second)
  games <- slice_games(games, rows[asked])
  games$variables <- length(players)
  games
}

marginal_summary <- function(fit, player, tails, day) {
  marginals <- marginals_of(fit, player, day)
  cbind(cpp_moments(marginals), cpp_quantiles(marginals, tails))
}

propagation_reason <- function(fit) {
  inflation <- fit$statistics$inflation
  if (!is.null(overconfidence(fit))) {
    "The league is too large to sample unasked."
  } else if (is.na(inflation) || !is.null(fit$periods)) {
    "Nothing in the matches called for the sampler."
  } else {
    sprintf(
      "By estimate, the loops that it ignores would widen intervals by %.0f%%.",
      100 * max(0, inflation - 1)
    )
  }
}

propagation_cautions <- function(fit) {
  unresolved <- fit$statistics$unresolved / ncol(fit$posterior$masses)
  c(
    if (!is.null(overconfidence(fit))) {
      paste(
        overconfidence(fit), "The intervals may be too narrow;",
        "`inference = \"sampler\"` in pairkern_control() gives exact ones."
      )
    } else if (!posterior_of(fit)$settled) {
      "Belief propagation did not settle, so the skills are approximate."
    },
    if (unresolved > policy("unresolved_to_caution")) {
      paste(
        format_chance(unresolved), "of the posteriors are too narrow for",
        nrow(fit$posterior$masses), "nodes, so their intervals are rough:",
        "raise `nodes` in pairkern_control()."
      )
    }
  )
}
