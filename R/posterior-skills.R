#' The ranking, with its uncertainty
#'
#' @section How far to trust the intervals:
#' Intervals are about a player's percentile in the population that the players
#' come from, so in a small league they stay wide however many games are played;
#' [rank_intervals()] compares the players with each other. They allow for the
#' kernel having been learned wherever that matters: see `vignette("method")`.
#' [summary()][summary.pairkern] says whether they come from belief propagation
#' or from the sampler, and how large the sampler's error is.
#'
#' This table has the percentage of true skills within 90% intervals, with its
#' standard error, under default arguments. The true kernels are
#' `plogis(7 * (x - y))`, `plogis(6 * (x^3 - y^3))`, `kernel_bradley_terry(1)`
#' and `kernel_luck_depth(0.3, 6)`. The arena has a million matches among 60
#' players, spread very unevenly. The study is
#' `system.file("studies", "coverage.R", package = "pairkern")`.
#'
#' | Players x matches each | Leagues | Linear | Cubic | Bradley-Terry | Luck |
#' | --- | --: | --: | --: | --: | --: |
#' | 11 x 50 | 60 | 92 (2) | 90 (2) | 93 (2) | 90 (2) |
#' | 24 x 200 | 40 | 92 (2) | 92 (2) | 93 (2) | 89 (3) |
#' | 40 x 8000 | 30 | 90 (3) | 91 (2) | 90 (3) | 91 (3) |
#' | arena | 25 | 86 (4) | 93 (2) | 86 (3) | 93 (2) |
#' | 12 x 100, drift | 25 | 91 (3) | 90 (2) | 90 (2) | 87 (3) |
#' | 30 x 60, drift | 12 | 89 (2) | 87 (2) | 88 (2) | 89 (3) |
#' | 1000 x 10 | 3 | 90 (0.6) | 88 (0.3) | 90 (0.6) | 90 (1.2) |
#'
#' Rank intervals, which hold whole places, cover 89% or more in each.
#'
#' @param fit A fit made by [pairkern()], or a list of fits from
#'   [pairkern_by()].
#' @param level The probability within each interval, a number between 0 and 1.
#' @param date For a fit with drift, a single date, or the number of a period or
#'   row if it drifts on those: the skills as of then, in the light of all the
#'   matches. Players yet to appear are left out. `NULL` is the last date.
#' @param given `NULL` for the fit's own posterior, which every other function
#'   reads too, or a string. `"kernel"` takes [fitted_kernel()] as known, which
#'   is too sure on small or dense leagues. `"order"` trusts the fit only to put
#'   the players in order, and averages over all spacings of their percentiles.
#' @param players A character vector that names who is to be ranked, among
#'   themselves. `NULL` is everyone.
#' @param active A positive number: only those with a match in that many days
#'   (or periods, or rows) up to `date` are ranked, among themselves. It needs
#'   dated matches or drift.
#' @param context For a fit with contexts, one of their values, for the skills
#'   and the record there. With several columns, name each that you choose, as
#'   in `c(surface = "Clay")`; the rest are averaged over. `NULL` is overall.
#'
#' @return A tibble, best first: `player`; `rank`, which equal skills share; the
#'   posterior `mean` and `sd`; the central interval from `lower` to `upper`;
#'   `wins`, `losses` and `draws` up to `date`; and where the matches have
#'   dates, `last_seen`. Skills are on \[0, 1\], and print as percentiles of the
#'   whole population, whoever is ranked. For a list of fits, `group` comes
#'   first, and each group ranks those of `players` that it has.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 200, 20))
#' skills(fit)
#' skills(fit, level = 0.5)$lower[1:3]
skills <- function(fit, level = 0.9, date = NULL, given = NULL, players = NULL,
                   active = NULL, context = NULL) {
  if (!is.null(given)) given <- check_choice(given, c("kernel", "order"))
  check_number(level, 0, 1, open = TRUE)
  if (is_fit_list(fit)) {
    return(bind_groups(map_groups(fit, players, function(fit, players) {
      skills(fit, level, date, given, players, active, context)
    })))
  }
  fit <- in_context(check_fit(fit), context)
  day <- check_as_of(fit, date)
  player <- field_of(fit, day, players, active)
  table <- skill_table(fit, player, day, level, given)
  with_notes(table, c(
    lower = level_note(level),
    wins = if (!is.null(fit$games[["contest"]])) {
      "The records are of weighted pairs; leaderboard() counts first places."
    },
    rank = absence_note(fit, day, players, active)
  ))
}

skill_table <- function(fit, player, day, level, given = NULL,
                        call = rlang::caller_env()) {
  games <- games_in_context(fit, games_up_to(fit, day))
  table <- skill_summary(fit, player, level, day, given, call)
  table <- tibble::as_tibble(c(
    list(player = games$players[player], rank = shared_ranks(table$mean)),
    table, lapply(player_records(games), `[`, player)
  ))
  table$last_seen <- last_seen(fit, player, day)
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
#' @param fit A fit made by [pairkern()].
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
skill_density <- function(fit, players = NULL, date = NULL, context = NULL) {
  fit <- in_context(check_fit(fit), context)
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
