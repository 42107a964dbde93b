#' Skills through time
#'
#' Each player's skill on each day that they played, in the light of all the
#' matches, earlier and later. For any other day, see `date` in [skills()].
#'
#' @inheritParams skill_density
#' @inheritParams skills
#' @param fit A fit made by [pairkern()] with `drift`.
#'
#' @return A tibble with `player`, `date` (a number, where drift is on periods
#'   or rows), and the skill's `mean` and interval from `lower` to `upper`.
#' @seealso [plot_history()]
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 50, 30, drift = 0.3, years = 3)
#' skill_history(pairkern(matches, kernel, drift = 0.3), "P01")
skill_history <- function(fit, players = NULL, level = 0.9, context = NULL) {
  fit <- in_context(check_fit(fit), context)
  check_drift(fit, "A history")
  check_number(level, 0, 1, open = TRUE)
  player <- unique(find_players(fit, players %||% fit$games$players))
  periods <- find_periods(fit$games)
  rows <- order(match(periods$player, player), na.last = NA)
  table <- skill_summary(fit, periods$player[rows], level, periods$day[rows])
  tibble::as_tibble(c(
    list(
      player = fit$games$players[periods$player[rows]],
      date = as_time(fit$games, periods$day[rows])
    ),
    table[c("mean", "lower", "upper")]
  ))
}

# As skill_history(), on a scale of ratings. Each date costs a whole field, so
# there are few. Those named stay in the field from their first match to their
# last.
rating_history <- function(fit, players, level, scale, anchor, active, call) {
  shown <- match(players, fit$games$players)
  fixed <- if (!is.null(anchor)) {
    find_players(fit, names(anchor), call, "anchor")
  }
  periods <- find_periods(fit$games)
  debut <- periods$day[!duplicated(periods$player)]
  from <- pmax(debut[shown], max(debut[fixed], -Inf))
  to <- pmax(periods$day[periods$last[shown]], from)
  days <- sort(
    unique(c(round(seq(min(from), max(to), length.out = 40)), from, to))
  )
  # Those who appear at the very start were there before their first match.
  founding <- min(usual_window(fit), diff(range(days)) / 4)
  founders <- which(debut <= min(debut) + founding)
  active <- active %||% usual_window(fit)
  check_number(active, 0, open = TRUE, infinite = TRUE, call = call)
  bar <- cli::cli_progress_bar("Rating", total = length(days))
  table <- vctrs::vec_rbind(!!!lapply(days, function(day) {
    cli::cli_progress_update(id = bar)
    here <- shown[from <= day & day <= to]
    field <- active_players(fit, which(debut <= day), day, active)
    field <- sort(
      unique(c(field, here, fixed, founders[debut[founders] > day]))
    )
    if (length(field) < 2) field <- which(debut <= day)
    table <- rating_table(fit, field, day, scale, anchor, level, call)
    table$date <- as_time(fit$games, day)
    table[table$player %in% fit$games$players[here], ]
  }))
  table <- table[order(match(table$player, players)), ]
  table$mean <- table$rating
  table[c("player", "date", "mean", "lower", "upper")]
}
