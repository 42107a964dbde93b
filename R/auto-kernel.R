# kernel = "auto": the fitted Bradley-Terry kernel plus a Chebyshev correction
# whose penalty is chosen by cross-validation. An infinite strength is
# Bradley-Terry itself; NA stands for the paper's kernel, which has no base.
auto_strengths <- c(Inf, 1000, 100, 10, 1, 0.1, NA)

fit_auto <- function(games, specification, control, ...) {
  specification <- expecting_draws(specification, games)
  folds <- with_own_seed(control$seed, auto_folds(games$weight))
  scores <- map_fits(
    folds, score_strengths,
    games = games, specification = specification, control = control,
    name = "Choosing the penalty"
  )
  losses <- Reduce(`+`, scores, numeric(length(auto_strengths))) /
    max(sum(vapply(folds, sum, 0)), .Machine$double.xmin)
  chosen <- which.min(losses)
  path <- if (is.na(auto_strengths[chosen])) NA else auto_strengths[1:chosen]
  result <- NULL
  for (strength in path) {
    result <- fit_strength(strength, result, games, specification, control, ...)
  }
  result$choice <- tibble::tibble(
    penalty = ifelse(is.na(auto_strengths), control$penalty, auto_strengths),
    base = ifelse(is.na(auto_strengths), "none", "bradley_terry"),
    log_loss = if (length(scores) > 0) losses else NA_real_,
    chosen = seq_along(losses) == chosen
  )
  result
}

# Five folds, dealt twice: on a few thousand matches, the luck of one deal is as
# large as the differences between strengths.
auto_folds <- function(weight) {
  deals <- lapply(seq_len(if (length(weight) > 1e5) 1 else 2), function(deal) {
    folds <- random_folds(weight, 5)
    lapply(usable_folds(folds), function(fold) folds[, fold])
  })
  unlist(deals, recursive = FALSE)
}

score_strengths <- function(held, games, specification, control) {
  fold <- split_fold(games, held)
  losses <- numeric(length(auto_strengths))
  fit <- NULL
  for (i in seq_along(auto_strengths)) {
    fit <- fit_strength(
      auto_strengths[i], fit, fold$training, specification, control,
      diagnose = FALSE, message_tolerance = 1e-3
    )
    losses[i] <- sum(fold$weight * game_losses(fit, games, fold$rows))
  }
  losses
}

# Each finite strength starts from the fit at the one before it.
fit_strength <- function(strength, before, games, specification, control, ...) {
  if (!is.finite(strength)) {
    specification$family <-
      if (is.na(strength)) "chebyshev" else "bradley_terry"
    return(fit_games(games, specification, control, ...))
  }
  kernel <- before$kernel
  if (kernel$family == "bradley_terry") {
    corrected <- chebyshev_kernel(control$degree, 0, kernel$parameters[[1]])
    kernel[names(corrected)] <- corrected
    kernel$draw <- widen_draw(kernel$draw, control$draw_degree %||% 8)
  }
  kernel$strength <- strength
  model <- list(kernel = kernel, free = before$free)
  run_engine(games, model, control, before, ...)
}

widen_draw <- function(draw, terms) {
  if (is.null(draw) || nrow(draw) >= terms) {
    return(draw)
  }
  wider <- matrix(0, terms, terms)
  wider[seq_len(nrow(draw)), seq_len(nrow(draw))] <- draw
  wider
}
