#' @rdname leaderboard
#' @order 6
#' @export
steepness <- function(fit, level = 0.9, date = NULL, players = NULL,
                      active = NULL, context = NULL) {
  check_number(level, 0, 1, open = TRUE)
  if (is_fit_list(fit)) {
    return(bind_groups(map_groups(fit, players, function(fit, players) {
      steepness(fit, level, date, players, active, context)
    })))
  }
  fit <- in_context(check_fit(fit), context)
  day <- check_started(fit, check_as_of(fit, date))
  player <- field_of(fit, day, players, active)
  check_rivals(length(player), "Steepness", rlang::current_env())
  field_steepness(fit, player, day, level)
}

field_steepness <- function(fit, player, day, level) {
  posterior <- posterior_of(fit)
  slopes <- drawn_slopes(posterior$joint(player, day))
  estimate <- mean(slopes)
  unaveraged <- fit$free[["kernel"]] * (1 - posterior$averaged)
  if (unaveraged > 0 || length(slopes) < 500) {
    added <- if (unaveraged > 0) stretch_variance(fit, player, day) else 0
    slopes <- estimate +
      sqrt(stats::var(slopes) + unaveraged * added) * steady_noise(1e4, 0)
  }
  limits <- stats::quantile(slopes, c(1 - level, 1 + level) / 2, names = FALSE)
  with_notes(tibble::tibble(
    estimate = estimate, lower = max(0, limits[1]), upper = min(1, limits[2])
  ), c(lower = level_note(level)))
}

drawn_slopes <- function(draws) {
  shares <- drawn_standings(draws, chances = TRUE)
  size <- ncol(shares)
  place <- row_places(shares) - (size + 1) / 2
  12 * rowSums(place * shares) / (size^2 - 1)
}

# What doubt about the kernel's height adds to the variance of steepness, by
# Laplace's method on the logarithm of a factor on its log odds. That has a
# standard normal prior.
stretch_variance <- function(fit, player, day, step = 0.1) {
  fits <- lapply(exp(c(-step, 0, step)), stretched_fit, fit = fit)
  evidence <- vapply(fits, function(fit) fit$statistics$log_evidence, 0)
  slopes <- vapply(fits[-2], function(fit) {
    mean(drawn_slopes(independent_joint(fit, player, day)))
  }, 0)
  curvature <- -diff(evidence, differences = 2) / step^2
  (diff(slopes) / (2 * step))^2 / (1 + max(0, curvature))
}

stretched_fit <- function(factor, fit) {
  kernel <- fit$kernel
  kernel$family <- "function"
  kernel$parameters <- numeric()
  kernel$fun <- function(x, y) {
    stats::plogis(factor * kernel_odds(fit$kernel, x, y)$win)
  }
  result <- run_engine(
    fit$games, held_fixed(kernel), fit$arguments$control, fit,
    periods = fit$periods, diagnose = FALSE
  )
  c(result, list(arguments = fit$arguments, view = fit$view))
}
