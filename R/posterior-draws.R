# Reading the draws that a fit keeps.

sample_summary <- function(fit, player, tails) {
  limits <- vapply(player, function(i) {
    stats::quantile(fit$sample$draws[, i], tails, names = FALSE)
  }, tails)
  moments <- fit$sample$moments[player, , drop = FALSE]
  cbind(moments, matrix(limits, length(player), length(tails), byrow = TRUE))
}

# A kernel density estimate, reflected at 0 and 1. The draws are first drawn
# towards their mean, so that smoothing does not widen the posterior.
sample_curve <- function(draws) {
  width <- stats::bw.nrd0(draws)
  centre <- mean(draws)
  draws <- centre + (draws - centre) * sqrt(1 - (width / stats::sd(draws))^2)
  bulk <- stats::quantile(draws, c(0.005, 0.995), names = FALSE)
  x <- curve_points(bulk[1], bulk[2])
  bins <- rle(sort(round(draws / width * 8)))
  at <- bins$values * width / 8
  bumps <- stats::dnorm(outer(x, c(at, -at, 2 - at), `-`), sd = width)
  list(x = x, density = drop(bumps %*% rep(bins$lengths, 3)) / length(draws))
}

# Joint draws that are the same on every call: the fit's own, if it has enough.
joint_draws <- function(fit, n, call = rlang::caller_env()) {
  kept <- fit$sample$draws
  if (NROW(kept) >= n) {
    return(kept)
  }
  draw_skills(fit, n, NULL, fit$arguments$control$seed, call)
}

# A row per draw, and a column per player or, with drift, per period.
replay_skills <- function(fit, n, call = rlang::caller_env()) {
  if (is.null(fit$periods)) {
    return(draw_skills(fit, n, NULL, sample.int(.Machine$integer.max, 1), call))
  }
  quantiles <- cpp_quantiles(fit$posterior, (seq_len(100) - 0.5) / 100)
  period <- rep(seq_len(nrow(quantiles)), each = n)
  matrix(quantiles[cbind(period, sample.int(100, length(period), TRUE))], n)
}

abort_drift <- function(what, call = rlang::caller_env()) {
  abort_pairkern(
    c(
      "{what} cannot serve a fit with drift.",
      i = "Fit the matches of a recent period with {.code drift = FALSE}, or
           read {.fn skills} and {.fn skill_history}."
    ),
    "drift",
    call = call
  )
}
