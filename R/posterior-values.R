# The terms' values by draw, and the priors of first skills that they give.

count_draws <- function(sample) {
  max(1, NROW(raw_draws(sample)))
}

# A row per draw of one of the terms' values: as drawn, or as each part's
# kernel has it, or else `fixed`.
drawn_value <- function(sample, name, fixed) {
  values <- matrix(fixed, count_draws(sample), length(fixed), byrow = TRUE)
  for (part in sample$parts) {
    slots <- unlist(unname(part$kernel[c("drift", "context", "traits")]), FALSE)
    values[part$rows, ] <- part$values[[name]] %||%
      rep(slots[[name]] %||% fixed, each = length(part$rows))
  }
  values
}

# The `mean` and `sd` of the prior of players' first normal scores, with a row
# for each draw of a `sample`, or one without. Newcomers are entrants.
first_scores <- function(fit, player, sample = NULL) {
  value <- function(name, fixed) drawn_value(sample, name, fixed)
  mean <- matrix(0, count_draws(sample), length(player))
  sd <- mean + 1
  if (drifts(fit$kernel)) {
    entrant <- fit$periods$entrant[fitted_only(player)] %||%
      rep(NA, length(player))
    entrant <- entrant | is.na(entrant)
    mean[, entrant] <- value("entry_mean", fit$kernel$drift$entry_mean)
    sd[, entrant] <- value("entry_sd", fit$kernel$drift$entry_sd)
  }
  traits <- whitened_traits(fit$kernel, fit$games, player)
  if (!is.null(traits)) {
    has <- !is.na(rowSums(traits))
    weights <- value("weights", fit$kernel$traits$weights)
    rest <- 1 / sqrt(1 + rowSums(weights^2))
    mean[, has] <- mean[, has] +
      rest * weights %*% t(traits[has, , drop = FALSE])
    sd[, has] <- sd[, has] * rest
  }
  list(mean = mean, sd = sd)
}
