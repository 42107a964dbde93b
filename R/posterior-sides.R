# Skills in contexts, and those of teams.

# From propagation. The players who bear on those asked about are laid out anew,
# with a side for each question before those of their matches. Each member of a
# question has its `side`, and a `name` that tells newcomers apart.
side_marginals <- function(fit, player, day, context, side = seq_along(player),
                           name = player) {
  sides <- fit$layout$sides
  size <- length(player)
  played <- side_of(sides)
  who <- match(name, unique(name))
  cast <- player[!duplicated(who)]
  if (anyDuplicated(played)) cast <- c(cast, setdiff(sides$player, cast))
  # In the fit's order, so that its circles of partners form again.
  who <- order(order(cast))[who]
  cast <- sort(cast, na.last = TRUE)
  kept <- which(sides$player %in% cast)
  who <- c(who, match(sides$player[kept], cast))
  when <- numeric(length(who))
  periods <- fit$periods
  if (!is.null(periods)) {
    debut <- periods$day[match(player, periods$player)]
    day <- pmax(rep_len(day %||% max(fit$games$day), size), debut, na.rm = TRUE)
    when <- c(day, periods$day[sides$overall[kept]])
  }
  period <- vctrs::vec_rank(
    vctrs::data_frame(a = who, b = when), ties = "dense"
  )
  lead <- match(seq_len(max(period)), period)
  if (!is.null(periods)) {
    entrant <- periods$entrant[fitted_only(cast)]
    periods[c("player", "day", "entrant")] <-
      list(who[lead], when[lead], entrant | is.na(entrant))
  }
  context <- c(rep_len(context %||% NA_character_, size), sides$context[kept])
  old <- unique(played[kept])
  asked <- max(side)
  layout <- list(
    sides = c(lay_sides(period, context, who[lead]), list(
      side = c(side, asked + match(played[kept], old)),
      games = c(numeric(asked), sides[["games"]][old] %||% (0 * old))
    )),
    traits = whitened_traits(fit$kernel, fit$games, cast)
  )
  cpp_side_marginals(
    engine_model(fit$kernel, periods = periods, layout = layout),
    cbind(matrix(0, 2, asked), fit$posterior$sites[, old, drop = FALSE]),
    seq_len(asked)
  )
}

# The same for a fit that has no sides. As in one that has, a side's score is
# taken to be normal.
summed_marginals <- function(fit, player, day, side) {
  members <- vctrs::data_frame(player = player, day = day)
  member <- vctrs::vec_group_id(members)
  members <- vctrs::vec_unique(members)
  marginals <- marginals_of(fit, members$player, members[["day"]])
  nodes <- policy("most_linked_nodes")
  levels <- stats::ppoints(nodes)
  scores <- pmin(pmax(stats::qnorm(cpp_quantiles(marginals, levels)), -8), 8)
  means <- rowMeans(scores)
  # Evenly spaced quantiles miss the tails, by as much as a normal's do.
  variances <- rowSums((scores - means)^2) / sum(stats::qnorm(levels)^2)
  size <- tabulate(side)
  masses <- cpp_normal_masses(
    nodes, c(rowsum(means[member], side)) / sqrt(size),
    sqrt(c(rowsum(variances[member], side)) / size)
  )
  list(masses = masses, grid = rep(1L, length(size)), foci = marginals$foci)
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
  who <- fill_na(pairs$player, -seq_along(within))
  streams <- (7 * who + 150 * vctrs::vec_group_id(pairs$context))[is.na(own)]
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
  skills <- draws[, sides$overall, drop = FALSE]
  if (!is.null(fit$kernel[["context"]])) {
    skills <- context_skill(
      stats::qnorm(skills), stats::qnorm(draws[, sides$own, drop = FALSE]),
      drawn_value(sample, "ratio", fit$kernel$context$ratio)[rows]
    )
  }
  side_skills(skills, side_of(sides))
}

# From a column of draws for each member asked about. Newcomers come with the
# same draws, so each takes them from a row that their name decides.
asked_draws <- function(skills, asked) {
  if (is.null(asked[["side"]])) {
    return(skills)
  }
  for (new in which(is.na(asked$player))) {
    turn <- strtoi(substr(rlang::hash(enc2utf8(asked$name[new])), 1, 6), 16)
    rows <- (seq_len(nrow(skills)) + turn) %% nrow(skills) + 1
    skills[, new] <- skills[rows, new]
  }
  side_skills(skills, asked$side)
}

# Those who only ever played together are alike, unless their traits differ.
twin_members <- function(fit) {
  teams <- !is.null(fit$games[["lineups"]]) && is.null(fit$kernel[["traits"]])
  if (teams) inseparable(fit$games) else seq_along(fit$games$players)
}
