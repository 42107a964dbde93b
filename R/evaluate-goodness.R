#' Check whether one skill per player describes the matches
#'
#' @description
#' Replays the fixtures under the model, and compares four statistics with the
#' real ones. [set.seed()] reproduces it.
#'
#' * `upsets`: the share of games that the underdog won.
#' * `cycles`: how often A beats B, B beats C and C beats A.
#' * `rematches`: how far pairs' records stray from their skills.
#' * `styles`: whether those who do alike against one opponent do alike against
#'   another.
#'
#' Passing is weak evidence where players have few games. The check flagged 2 of
#' 200 leagues simulated from the model, and all of 30 of rock, paper and
#' scissors (`goodness-of-fit.R` in `system.file("studies", package =
#' "pairkern")`).
#'
#' @param fit A fit.
#' @param level A number from 0.5 to 0.9999: one less the chance of a false
#'   alarm.
#' @param nsim A whole number of replays, at least `8 / (1 - level)`, or `NULL`
#'   for enough.
#' @param date With drift, the last date to check.
#'
#' @return A tibble that prints its verdict, with each `statistic`'s `observed`
#'   and `expected` value, the model's range from `lower` to `upper`, the
#'   `p_value` after Holm's correction, and whether it is `flagged`. One without
#'   cases is `NA`.
#' @export
#' @examples
#' goodness_of_fit(pairkern(simulate_matches(kernel_bradley_terry(1), 8, 20)))
goodness_of_fit <- function(fit, level = 0.95, nsim = NULL, date = NULL) {
  fit <- check_fit(fit)
  check_number(level, 0.5, 0.9999)
  if (!is.null(nsim)) check_count(nsim, ceiling(8 / (1 - level) - 1e-6))
  day <- check_started(fit, check_as_of(fit, date))
  probes <- if (!is.null(fit$plan[["orders"]])) order_probes(fit)
  graph <- fit_graph(probes$fit %||% fit, day)
  ends <- length(fit$games[["lineups"]]$size %||% fit$games$players)
  graph <- c(graph, short_loops(graph$pairs, ends))
  normal <- is.null(nsim) && nrow(graph$cells) > policy("large")
  nsim <- nsim %||% if (normal) 24 else round(20 / (1 - level))
  ordered <- !is.null(fit$games[["contest"]])
  replay <- if (ordered) contest_replayer(graph, probes) else replay_cells
  found <- map_draws(fit, nsim, graph$fixtures, function(odds) {
    chances <- cell_chances(odds)
    scores <- list(graph$cells$score, replay(graph$cells, chances, odds$source))
    lapply(scores, misfit_statistics, graph = graph, chances = chances)
  }, name = "Replaying")
  table <- function(which) unname(do.call(rbind, lapply(found, `[[`, which)))
  verdict <- misfit_table(table(1), table(2), level, normal)
  attr(verdict, "styled") <- if (!is.null(fit$kernel[["styles"]])) TRUE
  with_notes(verdict, c(lower = level_note(level)))
}

# The statistics, and what it means for each to be flagged.
misfit_signs <- c(
  upsets = "Underdogs win {direction} often than the model says.",
  cycles = "Too often A beats B, B beats C and C beats A.",
  rematches = "Some pairs' records stray too far from what their skills imply.",
  styles = "Some kinds of player do unexpectedly well against other kinds."
)

# `win` is given that the game is not drawn, and `share` is the expected score.
cell_chances <- function(odds) {
  win <- stats::plogis(odds$win)
  draw <- outcome_chances(odds)$draw
  list(win = win, draw = draw, share = (1 - draw) * win + draw / 2)
}

# Of a win, a draw and a loss.
three_chances <- function(chances) {
  decided <- 1 - chances$draw
  cbind(decided * chances$win, chances$draw, decided * (1 - chances$win))
}

replay_cells <- function(cells, chances, ...) {
  draws <- stats::rbinom(nrow(cells), cells$count, chances$draw)
  wins <- stats::rbinom(nrow(cells), cells$count - draws, chances$win)
  cells$unit * (wins + draws / 2)
}

# A function like that. Its games are turned as their cells are. Any `probes`
# are played as whole orders, in the draw that the chances are from.
contest_replayer <- function(graph, probes) {
  games <- graph$games
  turned <- games$first > games$second
  games[c("first", "second")] <- list(
    pmin(games$first, games$second), pmax(games$first, games$second)
  )
  rows <- which(graph$rows %in% probes$rows)
  paired <- setdiff(seq_along(turned), rows)
  play <- if (length(paired) > 0) replay_contests(slice_games(games, paired))
  function(cells, chances, draw) {
    scores <- numeric(length(turned))
    if (length(paired) > 0) {
      counts <- play(three_chances(chances)[graph$cell[paired], , drop = FALSE])
      scores[paired] <- counts[1, ] + counts[2, ] / 2
    }
    if (length(rows) > 0) {
      results <- probes$results(draw)[graph$rows[rows] - probes$rows[1] + 1]
      scores[rows] <- games$weight[rows] * abs(turned[rows] - results)
    }
    cpp_totals(graph$cell, scores, nrow(cells))
  }
}

misfit_statistics <- function(graph, scores, chances) {
  cells <- graph$cells
  pairs <- graph$pairs
  by_pair <- function(x) cpp_totals(cells$pair, x, nrow(pairs))
  weight <- cells$count * cells$unit
  lead <- sum(sign(chances$win - 0.5) * (scores - weight / 2))
  surprise <- by_pair(scores - weight * chances$share) /
    sqrt(by_pair(weight * cells$unit) / 4)
  c(
    upsets = 0.5 - lead / sum(weight),
    cycles = cycle_share(graph$triangles, by_pair(scores) / pairs$weight),
    rematches = mean(surprise[pairs$count > 1]^2),
    styles = square_product(graph$squares, surprise)
  )
}

# With margins m = share - 1/2 around a triangle, the chance of a cycle either
# way is 1/4 + m1 m2 + m2 m3 + m3 m1.
cycle_share <- function(triangles, share) {
  margin <- c(share - 0.5, 0.5 - share)
  one <- margin[triangles$one]
  two <- margin[triangles$two]
  0.25 + mean(one * two + (one + two) * margin[triangles$back])
}

# The products of all pairs of paths in a bundle sum to the square of the sum,
# less the sum of the squares.
square_product <- function(squares, surprise) {
  surprise <- c(surprise, -surprise)
  path <- surprise[squares$one] * surprise[squares$two]
  sizes <- tabulate(squares$bundle)
  sums <- cpp_totals(squares$bundle, path, length(sizes))
  (sum(sums^2) - sum(path^2)) / sum(sizes * (sizes - 1))
}

# By column, the chances that an excess is at least 0 and at most 0, and its
# quantiles.
counted_tails <- function(excess, tails) {
  chance <- function(beyond) (1 + colSums(beyond)) / (1 + nrow(beyond))
  list(
    above = chance(excess > -1e-12), below = chance(excess < 1e-12),
    limits = apply(excess, 2, stats::quantile, tails, TRUE, FALSE)
  )
}

# The same for sums of many terms, by Student's t.
normal_tails <- function(excess, tails) {
  n <- nrow(excess)
  mean <- colMeans(excess)
  sd <- apply(excess, 2, stats::sd) * sqrt(1 + 1 / n)
  chance <- function(lead) stats::pt((lead + 1e-12) / sd, n - 1)
  list(
    above = chance(mean), below = chance(-mean),
    limits = rep(mean, each = 2) + outer(stats::qt(tails, n - 1), sd)
  )
}

# Each replay is compared with the real results under the same skills. Ties
# count for the model.
misfit_table <- function(observed, replayed, level, normal = FALSE) {
  tails <- (if (normal) normal_tails else counted_tails)(
    replayed - observed, c(1 - level, 1 + level) / 2
  )
  p_value <- tails$above
  p_value[1] <- min(1, 2 * p_value[1], 2 * tails$below[1])
  p_value <- stats::p.adjust(p_value, "holm")
  limits <- tails$limits
  means <- function(x) ifelse(is.na(p_value), NA_real_, colMeans(x))
  centre <- means(observed)
  table <- tibble::tibble(
    statistic = names(misfit_signs),
    observed = centre, expected = means(replayed),
    lower = pmax(centre + limits[1, ], c(0, 0, 0, -Inf)),
    upper = pmin(centre + limits[2, ], c(1, 1, Inf, Inf)),
    p_value = p_value, flagged = !is.na(p_value) & p_value <= 1 - level + 1e-12
  )
  class(table) <- c("pairkern_goodness", class(table))
  table
}

#' @export
print.pairkern_goodness <- function(x, ...) {
  NextMethod()
  # A part of the table cannot give the verdict.
  needed <- c("statistic", "observed", "expected", "flagged")
  if (all(needed %in% names(x)) && setequal(x$statistic, names(misfit_signs))) {
    cli::cat_line(c("", strwrap(misfit_verdict(x), exdent = 2)))
  }
  invisible(x)
}

misfit_verdict <- function(table) {
  untested <- table$statistic[is.na(table$observed)]
  caveat <- if (length(untested) > 0) {
    paste0("These fixtures give no test of: ", toString(untested), ".")
  }
  styled <- isTRUE(attr(table, "styled"))
  model <- if (styled) "a skill and their styles" else "one skill"
  if (!any(table$flagged)) {
    verdict <- paste0("No sign that players need more than ", model, ".")
    return(c(verdict, caveat))
  }
  c(
    paste(
      if (styled) "Even with styles, one" else "One",
      "skill per player, with this kernel, does not describe these matches."
    ),
    paste("*", flagged_signs(table)[table$flagged]),
    if (any(table$flagged[table$statistic != "upsets"]) && !styled) {
      "Fit with `styles = TRUE` to learn who has an edge over whom."
    },
    "Read the ranking as a summary, and forecasts with care.", caveat
  )
}

# What each row would mean, were it flagged.
flagged_signs <- function(table) {
  more <- isTRUE((table$observed > table$expected)[table$statistic == "upsets"])
  sub(
    "{direction}", if (more) "more" else "less", misfit_signs[table$statistic],
    fixed = TRUE
  )
}
