# Marginals are `masses` on nodes, a column each, with the `grid` of each column
# and the `foci` of the grids.

# Those of some players, as of some days, in some contexts.
marginals_of <- function(fit, player, day = NULL, context = fit$view) {
  if (!is.null(fit$layout$sides) && length(player) > 0) {
    return(side_marginals(fit, player, day, context))
  }
  posterior <- fit$posterior
  known <- !is.na(player) & player > 0
  if (is.null(fit$periods) && all(known)) {
    return(some_marginals(posterior, player))
  }
  nodes <- nrow(posterior$masses)
  first <- first_scores(fit, player)
  masses <- cpp_normal_masses(nodes, first$mean, first$sd)
  grid <- rep(1L, length(player))
  if (is.null(fit$periods)) {
    masses[, known] <- posterior$masses[, player[known]]
    grid[known] <- posterior$grid[player[known]]
  } else {
    day <- rep_len(day %||% max(fit$games$day), length(player))
    sorted <- which(known)[order(player[known])]
    masses[, sorted] <- cpp_masses_at(
      posterior, fit$periods, c(fit$kernel$drift, span = fit$periods$span),
      masses[, sorted], player[sorted], day[sorted] / rate_days(fit$games)
    )
  }
  list(masses = masses, grid = grid, foci = posterior$foci)
}

some_marginals <- function(marginals, columns) {
  if (!identical(columns, seq_along(marginals$grid))) {
    marginals$masses <- marginals$masses[, columns, drop = FALSE]
    marginals$grid <- marginals$grid[columns]
  }
  marginals
}

marginal_curve <- function(marginal) {
  marginal$foci <- marginal$foci[, marginal$grid, drop = FALSE]
  marginal$grid <- 1L
  bulk <- cpp_quantiles(marginal, c(0.005, 0.995))
  x <- curve_points(bulk[1], bulk[2])
  list(x = x, density = cpp_densities(marginal, x)[, 1])
}

marginal_forecast <- function(fit, asked) {
  fixtures <- asked$fixtures
  marginals <- if (is.null(asked[["side"]])) {
    marginals_of(fit, asked$player, asked[["day"]], asked[["context"]])
  } else if (is.null(fit$layout$sides)) {
    summed_marginals(fit, asked$player, asked[["day"]], asked$side)
  } else {
    side_marginals(
      fit, asked$player, asked[["day"]], asked[["context"]], asked$side,
      asked$name
    )
  }
  singles <- if (is.null(asked[["side"]])) asked$player
  met <- past_meetings(fit, singles, fixtures$first, fixtures$second)
  chances_given(fit$kernel, marginals, fixtures, met, asked$by_level)
}

# The `fixtures` and the games that `met` are between columns of the marginals.
chances_given <- function(kernel, marginals, fixtures, met, by_level = FALSE) {
  cpp_forecast(
    engine_model(kernel), marginals, met, fixtures, by_level, engine_progress()
  )
}

# The fitted games between the pairs asked about, with `players` renumbered
# from 1. With drift, contexts or teams none counts, since they were between
# other skills.
past_meetings <- function(fit, players, first, second) {
  games <- fit$games
  position <- match(seq_along(games$players), players)
  games$first <- position[games$first]
  games$second <- position[games$second]
  key <- function(a, b) pmin(a, b) * as.double(length(players)) + pmax(a, b)
  plain <- is.null(fit$periods) && is.null(fit$layout$sides)
  rows <- if (plain) which(!is.na(games$first + games$second))
  asked <- key(games$first[rows], games$second[rows]) %in% key(first, second)
  games <- slice_games(games, rows[asked])
  games$variables <- max(first, second, 0)
  engine_columns(games, fit$kernel)
}

marginal_summary <- function(fit, player, tails, day) {
  marginals <- marginals_of(fit, player, day)
  cbind(cpp_moments(marginals), cpp_quantiles(marginals, tails))
}

# Players whom the results cannot tell apart have equal marginals, and get one
# label. Marginals stuck on one node are equal by accident.
twin_labels <- function(fit) {
  marginals <- marginals_of(fit, seq_along(fit$games$players))
  moments <- cpp_moments(marginals)
  labels <- shared_ranks(moments[, "mean"], tolerance = 1e-8)
  stuck <- which(colSums(marginals$masses^2) > policy("sharp"))
  labels[stuck] <- -stuck
  labels
}

propagation_cautions <- function(fit) {
  unresolved <- fit$statistics$unresolved / ncol(fit$posterior$masses)
  c(
    if (!is.null(overconfidence(fit))) {
      paste(
        overconfidence(fit), "The intervals may be too narrow;",
        "`inference = \"sampler\"` in pairkern_control() corrects them."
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
