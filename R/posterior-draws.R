# Reading a sample: the fit's own, or a fresh one.

# The same on every call: the fit's own, if it has `n` draws.
steady_sample <- function(fit, n = NULL, call = rlang::caller_env()) {
  if (NROW(fit$sample$draws) >= (n %||% 1)) {
    return(fit$sample)
  }
  n <- n %||% max(1000, 4 * policy("kept_skills") / (count_scores(fit) + 4))
  fresh_sample(fit, n, NULL, call, fit$arguments$control$seed)
}

# A column of draws for each player as of each day, in each context. With `raw`,
# they are on the scale of each part's own kernel.
draws_of <- function(fit, sample, player, day = NULL, raw = FALSE,
                     context = fit$view) {
  if (!raw && !is.null(fit$labels)) {
    return(labelled_draws(fit, sample, player, day))
  }
  draws <- if (raw) raw_draws(sample) else sample$draws
  known <- !is.na(player) & player > 0
  columns <- matrix(0, nrow(draws), length(player))
  if (!all(known)) {
    first <- first_scores(fit, player[!known], sample)
    noise <- steady_noise(nrow(draws), pmin(player[!known], 0, na.rm = TRUE))
    columns[, !known] <- stats::pnorm(first$mean + first$sd * noise)
  }
  if (is.null(fit$periods)) {
    columns[, known] <- draws[, player[known]]
  } else {
    day <- rep_len(day %||% max(fit$games$day), length(player))[known]
    columns[, known] <- draws_between(
      draws, fit$periods, player[known], day, drawn_motion(fit, sample)
    )
  }
  if (is.null(context)) {
    return(columns)
  }
  context_draws(fit, sample, columns, player, context)
}

raw_draws <- function(sample) {
  sample$skills %||% sample$draws
}

# Standard normal numbers that are evenly spread, in an order of each stream's
# own; or some `rows` of them.
steady_noise <- function(size, stream, rows = seq_len(size), seed = 1) {
  noise <- with_own_seed(seed, stats::qnorm((sample.int(size) - 0.5) / size))
  noise[outer(rows, stream, `+`) %% size + 1]
}

sample_summary <- function(fit, player, tails, day) {
  draws <- draws_of(fit, fit$sample, player, day)
  twins <- vctrs::data_frame(label = twin_members(fit)[player], day = day)
  overall <- if (is.null(fit$labels)) fit$sample$moments
  moments <- overall[player, , drop = FALSE] %||%
    draw_moments(draws, c(vctrs::vec_group_id(twins)))
  cbind(moments, draw_quantiles(draws, tails))
}

draw_quantiles <- function(draws, tails) {
  limits <- vapply(seq_len(ncol(draws) * (length(tails) > 0)), function(i) {
    stats::quantile(draws[, i], tails, names = FALSE)
  }, tails)
  matrix(limits, ncol(draws), length(tails), byrow = TRUE)
}

# Twins share their estimates, and so their rank, in spite of sampling noise.
draw_moments <- function(draws, twins = NULL) {
  pooled <- function(x) if (!anyDuplicated(twins)) x else stats::ave(x, twins)
  means <- pooled(colMeans(draws))
  squares <- pooled(colMeans(sweep(draws, 2, means)^2))
  cbind(mean = means, sd = sqrt(squares))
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
