# A player's standing is their mean log odds against a field, or with `chances`
# their mean chance, themself included.

# By draw and player. `draws` are from a posterior's joint().
drawn_standings <- function(draws, chances, weights = NULL) {
  values <- draws$skills
  weights <- weights %||% rep(1 / ncol(values), ncol(values))
  for (part in draws$parts) {
    values[part$rows, ] <- cpp_standings(
      part_model(part, draws$periods), draws$skills[part$rows, , drop = FALSE],
      part$parameters, weights, chances, draws$view, engine_progress()
    )
  }
  values
}

# Each draw's standings, shrunk if they spread too far. The share of draws that
# were is the attribute `held`.
held_in <- function(values) {
  spread <- sqrt(rowMeans(values^2))
  excess <- pmax(1, spread / (policy("widest_draw") * stats::median(spread)),
    na.rm = TRUE
  )
  structure(values / excess, held = mean(excess > 1))
}

# Skills that all go with the fit's one kernel.
draws_given_kernel <- function(fit, skills) {
  part <- list(
    rows = seq_len(nrow(skills)), parameters = skills[, 0, drop = FALSE]
  )
  list(
    skills = skills, parts = list(c(sample_part(fit), part)),
    view = standings_view(fit, NULL)
  )
}

sampled_joint <- function(fit, ...) {
  sample_joint(fit, steady_sample(fit), ...)
}

sample_joint <- function(fit, sample, player, day, context = fit$view) {
  list(
    skills = draws_of(fit, sample, player, day, TRUE, context),
    parts = sample$parts, periods = sample$periods,
    view = standings_view(fit, sample, player)
  )
}

marginal_joint <- function(fit, ...) {
  (if (is_cheap(fit)) sampled_joint else independent_joint)(fit, ...)
}

is_cheap <- function(fit) {
  sampler_work(fit) <= policy("most_sampled_for_ratings")
}

# For a reader that asks several times: a fit by propagation, with the sample
# that each of those would draw.
with_steady_sample <- function(fit, player = NULL) {
  if (is.null(fit$sample) && !is_large_field(player) && is_cheap(fit)) {
    fit$sample <- steady_sample(fit)
  }
  fit
}

# Each player is drawn from their own marginal, at evenly spaced quantiles in a
# random order. Few draws serve a large field, so each block of players has its
# own offset.
independent_joint <- function(fit, player, day, context = fit$view, n = NULL) {
  n <- n %||% min(1000, max(20, round(1e6 / length(player))))
  blocks <- split(seq_along(player), seq_along(player) %% max(1, 1000 %/% n))
  skills <- matrix(0, n, length(player))
  marginals <- marginals_of(fit, player, day, context)
  for (b in seq_along(blocks)) {
    block <- blocks[[b]]
    levels <- (seq_len(n) - (b - 0.5) / length(blocks)) / n
    skills[, block] <- t(
      cpp_quantiles(some_marginals(marginals, block), levels)
    )
  }
  shuffle <- with_own_seed(
    fit$arguments$control$seed, stats::runif(length(skills))
  )
  skills[] <- skills[order(col(skills), shuffle)]
  draws_given_kernel(fit, skills)
}

# A row per player of mean, sd and quantiles: of their standing, or of its
# excess over that of the player in place `anchor`.
drawn_ratings <- function(fit, player, tails, day, chances, anchor) {
  posterior <- posterior_of(fit)
  values <- held_in(drawn_standings(posterior$joint(player, day), chances))
  held <- attr(values, "held")
  means <- stats::ave(colMeans(values), posterior$twins()[player])
  if (!is.null(anchor)) {
    values <- values - values[, anchor]
    means <- means - means[anchor]
  }
  structure(
    cbind(means, draw_moments(values)[, "sd"], draw_quantiles(values, tails)),
    held = held
  )
}

# The same from marginals. A large field is as good as known, so a standing is
# a rising function of the player's own skill.
marginal_ratings <- function(fit, player, tails, day, chances, anchor) {
  if (!is_large_field(player)) {
    return(drawn_ratings(fit, player, tails, day, chances, anchor))
  }
  marginals <- marginals_of(fit, player, day)
  masses <- marginals$masses
  grids <- sort(unique(marginals$grid))
  nodes <- cpp_nodes(marginals)[, grids]
  field <- t(rowsum(t(masses), marginals$grid)) / length(player)
  limits <- cpp_quantiles(marginals, tails)
  values <- drawn_standings(
    draws_given_kernel(fit, t(c(nodes, limits))), chances, c(field, 0 * limits)
  )
  limits[] <- values[-seq_along(nodes)]
  values <- matrix(values[seq_along(nodes)], nrow(masses))
  values <- values[, match(marginals$grid, grids)]
  mean <- colSums(masses * values)
  sd <- sqrt(pmax(0, colSums(masses * values^2) - mean^2))
  table <- cbind(mean, sd, limits)
  if (is.null(anchor)) table else independent_differences(table, anchor)
}

# Margins add in squares, each of the player's to the opposite one of the
# anchor's (Zou and Donner, 2008).
independent_differences <- function(table, anchor) {
  below <- table[, 1] - table[, 3]
  above <- table[, 4] - table[, 1]
  mean <- table[, 1] - table[anchor, 1]
  table <- cbind(
    mean, sqrt(table[, 2]^2 + table[anchor, 2]^2),
    mean - sqrt(below^2 + above[anchor]^2),
    mean + sqrt(above^2 + below[anchor]^2)
  )
  table[anchor, ] <- 0
  table
}
