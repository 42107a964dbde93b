#' The ranking, with its uncertainty
#'
#' @section How far to trust the intervals:
#' The posterior is that of the skills *given the kernel*. It comes from belief
#' propagation, or from the exact sampler where belief propagation would be
#' overconfident; [summary()][summary.pairkern] says which. Intervals are about
#' a player's percentile in the population that the players come from, so in a
#' small league they stay wide however many games are played;
#' [rank_intervals()] compares the players with each other.
#'
#' A learned kernel has a cost. Results fix only the order of the players, and
#' the kernel then settles on one spacing of their percentiles. Among many
#' players that spacing is sure, but on a small, dense league the intervals
#' given the kernel are far too narrow, and the fit prints a caution.
#' `given = "order"` averages over all spacings instead.
#'
#' This table has the percentage of true values within 90% intervals, with its
#' standard error, on leagues simulated from `plogis(7 * (x - y))` by
#' `system.file("studies", "coverage.R", package = "pairkern")`. The arena has a
#' million matches, spread very unevenly.
#'
#' | Players x matches each | Kernel | Leagues | Default | Given order | Ranks |
#' | --- | --- | --: | --: | --: | --: |
#' | 1000 x 10 | true | 10 | 89.7 (0.2) | 89.7 (0.2) | 89.9 (0.2) |
#' | 24 x 200 | true | 300 | 88.1 (0.9) | 91.9 (0.8) | 97.2 (0.2) |
#' | 40 x 8000 | true | 300 | 91.2 (1.0) | 90.2 (0.8) | 99.2 (0.1) |
#' | arena of 60 | true | 200 | 90.4 (1.4) | 89.8 (1.1) | 98.9 (0.1) |
#' | 1000 x 10 | learned | 10 | 89.6 (0.3) | 89.7 (0.3) | 89.7 (0.3) |
#' | 24 x 200 | learned | 60 | 59.4 (2.7) | 91.7 (1.7) | 97.2 (0.5) |
#' | 40 x 8000 | learned | 40 | 11.1 (1.2) | 89.3 (2.6) | 95.6 (0.7) |
#' | arena of 60 | learned | 25 | 9.3 (1.1) | 84.1 (3.5) | 97.5 (0.7) |
#'
#' @param fit A fit made by [pairkern()].
#' @param level The probability within each interval, a number between 0 and 1.
#' @param date For a fit with drift, a single date: the skills as of then, in
#'   the light of all the matches. Players yet to appear are left out, and the
#'   record counts the matches up to that day. `NULL` is the last date.
#' @param given A string. `"kernel"` takes the kernel as known. `"order"` trusts
#'   it only to put the players in order, which allows for its having been
#'   learned (see below); this uses the sampler, and so needs a fit without
#'   drift.
#'
#' @return A tibble, best first: `player`; `rank`, which equal skills share; the
#'   posterior `mean` and `sd`; the central interval from `lower` to `upper`;
#'   and `wins`, `losses` and `draws`. Skills are on \[0, 1\], and print as
#'   percentiles.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 200, 20))
#' skills(fit)
#' skills(fit, level = 0.5)$lower[1:3]
skills <- function(fit, level = 0.9, date = NULL, given = NULL) {
  fit <- check_fit(fit)
  if (!is.null(given)) given <- check_choice(given, c("kernel", "order"))
  check_number(level, 0, 1, open = TRUE)
  day <- check_as_of(fit, date)
  games <- games_up_to(fit, day)
  player <- players_by(fit, day)
  table <- skill_summary(fit, player, level, day, given)
  table <- tibble::as_tibble(c(
    list(player = games$players[player], rank = shared_ranks(table$mean)),
    table, lapply(player_records(games), `[`, player)
  ))
  table <- table[order(table$rank, table$losses - table$wins), ]
  class(table) <- c("pairkern_skills", class(table))
  table
}

skill_summary <- function(fit, player, level, day = NULL, given = NULL,
                          call = rlang::caller_env()) {
  tails <- c(1 - level, 1 + level) / 2
  table <- switch(given %||% "matches",
    matches = posterior_of(fit)$summary(player, tails, day),
    kernel = posterior_of(given_kernel(fit))$summary(player, tails, day),
    order = respaced_summary(fit, player, tails, day, call)
  )
  colnames(table) <- c("mean", "sd", "lower", "upper")
  as.list(as.data.frame(table))
}

# Highest first. Means closer than propagation computes them are equal.
shared_ranks <- function(means, tolerance = 5e-8) {
  sorted <- order(means, decreasing = TRUE)
  leads <- -diff(c(Inf, means[sorted])) > tolerance
  ranks <- integer(length(means))
  ranks[sorted] <- cummax(seq_along(means) * leads)
  ranks
}

#' @export
print.pairkern_skills <- function(x, ...) {
  shown <- x
  class(shown) <- setdiff(class(x), "pairkern_skills")
  scaled <- intersect(c("mean", "sd", "lower", "upper"), names(x))
  scaled <- Filter(function(column) {
    is.numeric(x[[column]]) && all(abs(x[[column]]) <= 1, na.rm = TRUE)
  }, scaled)
  for (column in scaled) {
    shown[[column]] <- tibble::num(
      x[[column]],
      digits = 1, scale = 100, label = "%"
    )
  }
  print(shown, ...)
  invisible(x)
}

#' The posterior density of players' skills
#'
#' @inheritParams skills
#' @param players A character vector of names. `NULL` is all of them.
#' @param date For a fit with drift, a single date; `NULL` is the last.
#'
#' @return A tibble with `player`, the skill `x` and its `density`. Each
#'   player's points run from 0 to 1, closer together where their posterior is.
#' @seealso [plot_density()]
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 200, 20))
#' skill_density(fit, c("P001", "P002"))
skill_density <- function(fit, players = NULL, date = NULL) {
  fit <- check_fit(fit)
  day <- check_as_of(fit, date)
  player <- unique(find_players(fit, players %||% fit$games$players))
  curves <- lapply(player, posterior_of(fit)$curve, day)
  column <- function(name) as.double(unlist(lapply(curves, `[[`, name)))
  sizes <- vapply(curves, function(curve) length(curve$x), 1L)
  tibble::tibble(
    player = rep(fit$games$players[player], sizes),
    x = column("x"), density = column("density")
  )
}

# Even points, with finer ones across a posterior too narrow for them.
curve_points <- function(from, to) {
  even <- seq(0, 1, length.out = 401)
  if (to - from > 0.25) {
    return(even)
  }
  margin <- (to - from) / 2
  fine <- seq(max(0, from - margin), min(1, to + margin), length.out = 201)
  sort(unique(c(even[even < fine[1] | even > fine[201]], fine)))
}

#' Skills through time
#'
#' Each player's skill on each day that they played, in the light of all the
#' matches, earlier and later. For any other day, see `date` in [skills()].
#'
#' @inheritParams skill_density
#' @inheritParams skills
#' @param fit A fit made by [pairkern()] with `drift`.
#'
#' @return A tibble with `player`, `date`, and the skill's `mean` and interval
#'   from `lower` to `upper`.
#' @seealso [plot_history()]
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 50, 30, drift = 0.3, years = 3)
#' skill_history(pairkern(matches, kernel, drift = 0.3), "P01")
skill_history <- function(fit, players = NULL, level = 0.9) {
  fit <- check_fit(fit)
  check_drift(fit, "A history")
  check_number(level, 0, 1, open = TRUE)
  player <- unique(find_players(fit, players %||% fit$games$players))
  periods <- find_periods(fit$games)
  rows <- order(match(periods$player, player), na.last = NA)
  table <- skill_summary(fit, periods$player[rows], level, periods$day[rows])
  tibble::as_tibble(c(
    list(
      player = fit$games$players[periods$player[rows]],
      date = as_date(periods$day[rows])
    ),
    table[c("mean", "lower", "upper")]
  ))
}
