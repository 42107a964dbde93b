# Reading a sample: the fit's own, or a fresh one.

# The same on every call: the fit's own, if it has `n` draws.
steady_sample <- function(fit, n = NULL, call = rlang::caller_env()) {
  if (NROW(fit$sample$draws) >= (n %||% 1)) {
    return(fit$sample)
  }
  fresh_sample(fit, n %||% 1000, NULL, call, fit$arguments$control$seed)
}

# A column of draws for each player (NA for a newcomer) as of each day. With
# `raw`, they are on the scale of each part's own kernel.
draws_of <- function(fit, sample, player, day = NULL, raw = FALSE) {
  draws <- if (raw) raw_draws(sample) else sample$draws
  known <- !is.na(player)
  columns <- matrix(0, nrow(draws), length(player))
  if (!all(known)) {
    pulls <- drawn_motion(fit, sample)
    noise <- steady_noise(nrow(draws), 0)
    columns[, !known] <- stats::pnorm(pulls$entry_mean + pulls$entry_sd * noise)
  }
  if (is.null(fit$periods)) {
    columns[, known] <- draws[, player[known]]
  } else {
    day <- rep_len(day %||% max(fit$games$day), length(player))[known]
    columns[, known] <- draws_between(
      draws, fit$periods, player[known], day, drawn_motion(fit, sample)
    )
  }
  columns
}

raw_draws <- function(sample) {
  sample$skills %||% sample$draws
}

# Standard normal numbers that are evenly spread, in an order of each stream's
# own.
steady_noise <- function(size, stream) {
  noise <- with_own_seed(1, stats::qnorm((sample.int(size) - 0.5) / size))
  noise[outer(seq_len(size), stream, `+`) %% size + 1]
}

sample_summary <- function(fit, player, tails, day) {
  draws <- draws_of(fit, fit$sample, player, day)
  moments <- fit$sample$moments[player, , drop = FALSE] %||% draw_moments(draws)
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
  pooled <- function(x) if (is.null(twins)) x else stats::ave(x, twins)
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

sample_forecast <- function(fit, asked) {
  sample <- fit$sample
  skills <- draws_of(fit, sample, asked$player, asked$day, raw = TRUE)
  # A player asked about themself meets an independent copy.
  alone <- asked$first == asked$second
  if (any(alone)) {
    asked$second[alone] <- asked$second[alone] + ncol(skills)
    skills <- cbind(skills, skills[rev(seq_len(nrow(skills))), , drop = FALSE])
  }
  cells <- vctrs::new_data_frame(asked[c("first", "second", "advantage")])
  cell <- vctrs::vec_group_id(cells)
  chances <- drawn_forecast(
    sample, skills, vctrs::vec_unique(cells)
  )[cell, , drop = FALSE]
  even <- alone & asked$advantage == 0
  chances[even, c("p_win", "p_loss")] <- (1 - chances[even, "p_draw"]) / 2
  chances
}

# Chances and information, averaged over the `most` rows of `skills`.
drawn_forecast <- function(sample, skills, fixtures, most = Inf) {
  size <- nrow(sample$draws)
  used <- unique(round(seq(1, size, length.out = min(size, most))))
  sums <- lapply(sample$parts, function(part) {
    rows <- which(part$rows %in% used)
    cpp_drawn_chances(
      part_model(part, sample$periods), skills[part$rows[rows], , drop = FALSE],
      part$parameters[rows, , drop = FALSE], fixtures, engine_progress()
    )
  })
  means <- Reduce(`+`, sums) / length(used)
  chances <- means[, c("p_win", "p_loss", "p_draw"), drop = FALSE]
  entropy <- -rowSums(chances * log(pmax(chances, 1e-300)))
  cbind(chances, information = pmax(0, entropy - means[, "entropy"]))
}

# The odds of fixtures between columns of `skills`, in some `rows` of a sample.
drawn_odds <- function(sample, rows, fixtures, skills = raw_draws(sample)) {
  empty <- matrix(0, length(rows), length(fixtures$first))
  odds <- list(win = empty, draw = empty)
  fixtures$advantage <- as.double(fixtures$advantage %||% empty[1, ])
  for (part in sample$parts) {
    own <- rows %in% part$rows
    found <- cpp_drawn_odds(
      part_model(part, sample$periods), skills[rows[own], , drop = FALSE],
      part$parameters[match(rows[own], part$rows), , drop = FALSE], fixtures
    )
    odds$win[own, ] <- found$win
    odds$draw[own, ] <- found$draw
  }
  odds
}

# Calls `fun` with the odds of the fixtures in each of `n` random draws, which
# are read a batch at a time to bound their memory.
map_draws <- function(fit, n, fixtures, fun, name, call = rlang::caller_env()) {
  enough <- !is.null(fit$sample$parts) && nrow(fit$sample$draws) >= n
  sample <- if (enough) fit$sample else fresh_sample(fit, n, call = call)
  skills <- raw_draws(sample)
  rows <- sample.int(nrow(skills), n)
  size <- max(1, 5e6 %/% max(1, length(fixtures$first)))
  bar <- cli::cli_progress_bar(name, total = n)
  batches <- lapply(split(rows, (seq_len(n) - 1) %/% size), function(rows) {
    odds <- drawn_odds(sample, rows, fixtures, skills)
    lapply(seq_along(rows), function(i) {
      cli::cli_progress_update(id = bar)
      fun(list(win = odds$win[i, ], draw = odds$draw[i, ]))
    })
  })
  unlist(unname(batches), recursive = FALSE)
}
