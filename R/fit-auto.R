# kernel = "auto": the fitted Bradley-Terry kernel plus a Chebyshev correction
# whose penalty is chosen by cross-validation. Each correction starts from the
# candidate before it; the first and the last are families of their own.
auto_candidates <- function(control) {
  tibble::tibble(
    penalty = c(Inf, 1000, 100, 10, 1, 0.1, control$penalty),
    base = rep(c("bradley_terry", "none"), c(6, 1)),
    family = c("bradley_terry", rep("correction", 5), "chebyshev")
  )
}

fit_auto <- function(games, specification, control, ...) {
  specification <- expecting_draws(specification, games)
  choice <- auto_candidates(control)
  folds <- with_own_seed(control$seed, auto_folds(games))
  scores <- map_fits(
    folds, score_candidates,
    games = games, specification = specification, control = control,
    name = "Choosing the penalty"
  )
  losses <- Reduce(`+`, scores, numeric(nrow(choice))) /
    max(sum(vapply(folds, sum, 0)), .Machine$double.xmin)
  chosen <- which.min(losses)
  path <- if (choice$family[chosen] == "correction") 1:chosen else chosen
  result <- NULL
  for (i in path) {
    result <- fit_candidate(i, result, games, specification, control, ...)
  }
  result$choice <- tibble::tibble(
    choice[c("penalty", "base")],
    log_loss = if (length(scores) > 0) losses else NA_real_,
    chosen = seq_along(losses) == chosen
  )
  result
}

# Five folds, dealt twice: on a few thousand matches, the luck of one deal is as
# large as the differences between strengths.
auto_folds <- function(games) {
  twice <- length(games$weight) <= policy("most_rows_dealt_twice")
  deals <- lapply(seq_len(1 + twice), function(deal) {
    folds <- random_folds(games$weight, 5, games[["contest"]])
    lapply(usable_folds(folds), function(fold) folds[, fold])
  })
  unlist(deals, recursive = FALSE)
}

score_candidates <- function(held, games, specification, control) {
  fold <- split_fold(games, held)
  fit <- NULL
  vapply(seq_len(nrow(auto_candidates(control))), function(i) {
    fit <<- fit_candidate(
      i, fit, fold$training, specification, control,
      diagnose = FALSE, message_tolerance = 1e-3
    )
    sum(fold$weight * game_losses(fit, games, fold$rows))
  }, numeric(1))
}

fit_candidate <- function(i, before, games, specification, control, ...) {
  candidate <- auto_candidates(control)[i, ]
  if (candidate$family != "correction") {
    specification$family <- candidate$family
    return(best_fit(games, specification, control, ...))
  }
  kernel <- before$kernel
  if (kernel$family == "bradley_terry") {
    corrected <- chebyshev_kernel(control$degree, 0, kernel$parameters[[1]])
    kernel[names(corrected)] <- corrected
    kernel$draw <- widen_draw(kernel$draw, control$draw_degree %||% 8)
  }
  kernel$strength <- candidate$penalty
  model <- list(kernel = kernel, free = before$free)
  run_engine(games, model, control, before, ...)
}
