# Skills in contexts.

# From propagation: the players asked about are laid out anew, with a side for
# each question beside those of their matches.
context_marginals <- function(fit, player, day, context) {
  sides <- fit$layout$sides
  size <- length(player)
  asked <- unique(player)
  kept <- which(sides$player %in% asked)
  who <- match(c(player, sides$player[kept]), asked)
  when <- numeric(length(who))
  periods <- fit$periods
  if (!is.null(periods)) {
    known <- replace(player, which(player < 0), NA)
    debut <- periods$day[match(known, periods$player)]
    day <- pmax(rep_len(day %||% max(fit$games$day), size), debut, na.rm = TRUE)
    when <- c(day, periods$day[sides$overall[kept]])
  }
  sorted <- order(who, when)
  new <- c(TRUE, diff(who[sorted]) != 0 | diff(when[sorted]) != 0)
  owner <- who[sorted][new]
  if (!is.null(periods)) {
    entrant <- periods$entrant[replace(asked, which(asked < 0), NA)]
    periods[c("player", "day", "entrant")] <-
      list(owner, when[sorted][new], entrant | is.na(entrant))
  }
  context <- c(rep_len(context %||% NA_character_, size), sides$context[kept])
  layout <- list(
    sides = lay_sides(cumsum(new), context[sorted], owner),
    traits = whitened_traits(fit$kernel, fit$games, asked)
  )
  sites <- cbind(matrix(0, 2, size), fit$posterior$sites[, kept, drop = FALSE])
  cpp_side_marginals(
    engine_model(fit$kernel, periods = periods, layout = layout),
    sites[, sorted], order(sorted)[seq_len(size)]
  )
}

# From `columns` of draws of overall skills. Where a player has not played in a
# context, its own score is as the prior has it.
context_draws <- function(fit, sample, columns, player, context) {
  context <- rep_len(context, length(player))
  within <- which(!is.na(context))
  pairs <- vctrs::data_frame(player = player[within], context = context[within])
  sides <- fit$layout$sides
  own <- sides$periods + vctrs::vec_match(pairs, sides$lasting)
  scores <- stats::qnorm(sample$draws[, own, drop = FALSE])
  streams <- 7 * vctrs::vec_group_id(pairs)[is.na(own)] + 150
  scores[, is.na(own)] <- steady_noise(nrow(columns), streams)
  ratio <- drawn_value(sample, "ratio", fit$kernel$context$ratio)
  columns[, within] <- context_skill(
    stats::qnorm(columns[, within]), scores, c(ratio)
  )
  columns
}

# Some rows of a sample, as the skills between which the fitted games were.
side_draws <- function(fit, sample, rows) {
  draws <- raw_draws(sample)[rows, , drop = FALSE]
  sides <- fit$layout$sides
  if (is.null(sides)) {
    return(draws)
  }
  scores <- stats::qnorm(draws)
  context_skill(
    scores[, sides$overall, drop = FALSE], scores[, sides$own, drop = FALSE],
    drawn_value(sample, "ratio", fit$kernel$context$ratio)[rows]
  )
}
