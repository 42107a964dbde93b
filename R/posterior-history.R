#' Histories, densities and draws of skills
#'
#' `skill_history()` follows skills or ratings through time, with hindsight, in
#' a fit with drift. `skill_density()` gives the shape of each posterior, and
#' `sample_skills()` joint draws from four Markov chains, which [set.seed()]
#' reproduces.
#'
#' @param fit A fit.
#' @param players A character vector of names. `NULL` is everyone.
#' @param level,context,anchor,active,date As for [leaderboard()].
#' @param scale A string: `"percentile"`, or a scale of [ratings()], which are
#'   against those present on each date.
#' @param dates A vector of dates or periods. `NULL` is each day of play for
#'   percentiles, and about 40 dates for ratings.
#' @param n,thin Whole numbers: the draws, and the iterations between them.
#'   `NULL` runs until they are worth 100 independent ones.
#'
#' @return A history is a tibble of `player`, `date`, `mean`, `lower` and
#'   `upper`, and a density one of `player`, `x` and `density`. Draws are a
#'   matrix with a column per player, whose attribute `"diagnostics"` has each
#'   one's `rhat` and `ess`.
#' @order 1
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 8, 20, drift = 0.3)
#' fit <- pairkern(matches, kernel, drift = 0.3)
#' skill_history(fit, "P1", scale = "elo")
skill_history <- function(fit, players = NULL, level = 0.9, context = NULL,
                          scale = "percentile", anchor = NULL, active = NULL,
                          dates = NULL) {
  call <- rlang::current_env()
  fit <- in_context(check_fit(fit), context)
  check_drift(fit, "A history")
  check_number(level, 0, 1, open = TRUE)
  scale <- check_plotted_scale(scale, anchor)
  player <- if (!is.null(players)) unique(find_players(fit, players))
  days <- check_days(fit, dates, call)
  table <- history_table(fit, player, level, scale, anchor, active, days, call)
  with_notes(table, c(lower = level_note(level, anchor)))
}

check_days <- function(fit, dates, call) {
  if (is.null(dates)) {
    return(NULL)
  }
  if (length(dates) == 0 || !vctrs::vec_is(dates)) {
    abort_argument(dates, "one or more dates", "dates", call)
  }
  days <- vapply(seq_along(dates), function(i) {
    check_day(dates[i], "dates", fit$games$clock, call)
  }, 0)
  check_started(fit, min(days), call)
  sort(unique(days))
}

# Of each `player`, or with NULL of everyone.
history_table <- function(fit, player, level, scale, anchor, active, days,
                          call) {
  if (!is.null(active)) {
    check_number(active, 0, open = TRUE, infinite = TRUE, call = call)
  }
  everyone <- seq_along(fit$games$players)
  played <- scale == "percentile" && is.null(days)
  table <- if (played || identical(player, integer())) {
    played_history(fit, player %||% everyone, level)
  } else {
    stops <- if (is.null(days)) {
      even_stops(fit, player, anchor, active, call)
    } else {
      lapply(days, asked_stop, fit, player, anchor, active, call)
    }
    dated_history(fit, stops, level, scale, anchor, call)
  }
  rank <- match(table$player, player %||% everyone)
  table <- table[order(rank, table$day), ]
  tibble::tibble(
    player = fit$games$players[table$player],
    date = as_time(fit$games, table$day), table[c("mean", "lower", "upper")]
  )
}

played_history <- function(fit, player, level) {
  periods <- find_periods(fit$games)
  rows <- periods$player %in% player
  table <- tibble::tibble(
    player = periods$player[rows], day = periods$day[rows]
  )
  tibble::tibble(table, !!!skill_summary(fit, table$player, level, table$day))
}

# A stop is a `day`, with the `field` that is rated then and those `shown`.
dated_history <- function(fit, stops, level, scale, anchor, call) {
  if (scale != "percentile") fit <- with_steady_sample(fit, stops[[1]]$field)
  bar <- cli::cli_progress_bar("Rating", total = length(stops))
  vctrs::vec_rbind(!!!lapply(stops, function(stop) {
    cli::cli_progress_update(id = bar)
    table <- if (scale == "percentile") {
      tibble::as_tibble(skill_summary(fit, stop$shown, level, stop$day))
    } else {
      rated <- rating_table(
        fit, stop$field, stop$day, scale, anchor, level, call
      )
      rated$mean <- rated$rating
      rated[match(fit$games$players[stop$shown], rated$player), ]
    }
    tibble::tibble(
      player = stop$shown, day = stop$day, table[c("mean", "lower", "upper")]
    )
  }))
}

# The field of that day's leaderboard, with any who are named and have played.
asked_stop <- function(day, fit, player, anchor, active, call) {
  field <- usual_field(fit, day, NULL, active, call)$player
  shown <- intersect(player %||% field, players_by(fit, day))
  fixed <- check_players(fit, names(anchor), day, call)
  list(day = day, field = sort(unique(c(field, shown, fixed))), shown = shown)
}

# Each date costs a whole field, so there are few. Those named stay in the field
# from their first match to their last.
even_stops <- function(fit, player, anchor, active, call) {
  fixed <- if (!is.null(anchor)) {
    find_players(fit, names(anchor), call, "anchor")
  }
  periods <- find_periods(fit$games)
  debut <- periods$day[!duplicated(periods$player)]
  spanned <- player %||% seq_along(debut)
  from <- pmax(debut[spanned], max(debut[fixed], -Inf))
  to <- pmax(periods$day[periods$last[spanned]], from)
  days <- round(seq(min(from), max(to), length.out = 40))
  days <- sort(unique(c(days, if (!is.null(player)) c(from, to))))
  window <- usual_window(fit) %||% Inf
  # Those who appear at the very start were there before their first match.
  founders <- which(debut <= min(debut) + min(window, diff(range(days)) / 4))
  lapply(days, function(day) {
    present <- active_players(fit, which(debut <= day), day, active %||% window)
    shown <- if (is.null(player)) present else player[from <= day & day <= to]
    field <- c(present, shown, fixed, founders[debut[founders] > day])
    if (length(unique(field)) < 2) field <- which(debut <= day)
    list(day = day, field = sort(unique(field)), shown = shown)
  })
}
