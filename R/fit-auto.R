# kernel = "auto": the fitted Bradley-Terry kernel plus a Chebyshev correction
# whose penalty is chosen by cross-validation. Each correction starts from the
# candidate before it; the first and the last are families of their own.
auto_candidates <- function(control) {
  tibble::new_tibble(list(
    penalty = c(Inf, 1000, 100, 10, 1, 0.1, control$penalty),
    base = rep(c("bradley_terry", "none"), c(6, 1)),
    family = c("bradley_terry", rep("correction", 5), "chebyshev")
  ))
}

fit_auto <- function(games, specification, control, ...) {
  specification <- expecting_draws(specification, games)
  choice <- auto_candidates(control)
  folds <- with_own_seed(control$seed, auto_folds(games))
  # Small folds are too small to share out, so each takes a thread.
  small <- length(games$weight) < policy("large")
  size <- if (small && count_workers() == 1) length(folds) else 1
  scores <- map_fits(
    split(folds, (seq_along(folds) - 1) %/% size), score_candidates,
    games = games, specification = specification, control = control,
    name = "Choosing the penalty"
  )
  scores <- unlist(unname(scores), recursive = FALSE)
  losses <- Reduce(`+`, scores, numeric(nrow(choice))) /
    max(sum(vapply(folds, sum, 0)), .Machine$double.xmin)
  chosen <- which.min(losses)
  path <- if (choice$family[chosen] == "correction") 1:chosen else chosen
  result <- NULL
  for (i in path) {
    model <- candidate_model(i, result, games, specification, control)
    correcting <- choice$family[i] == "correction"
    result <- run_engine(games, model, control, if (correcting) result, ...)
    if (!correcting) result <- refine_fit(result, control, ...)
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
    folds <- game_folds(games, 5)
    lapply(usable_folds(folds), function(fold) folds[, fold])
  })
  unlist(deals, recursive = FALSE)
}

# For each of some folds, the loss of each candidate.
score_candidates <- function(helds, games, specification, control) {
  folds <- lapply(helds, split_fold, games = games)
  families <- auto_candidates(control)$family
  fits <- vector("list", length(folds))
  losses <- vector("list", length(folds))
  for (i in cli::cli_progress_along(families, "Trying penalties")) {
    correcting <- families[i] == "correction"
    jobs <- Map(function(fold, before) {
      model <- candidate_model(i, before, fold$training, specification, control)
      fold_job(fold$training, model, control, if (correcting) before)
    }, folds, fits)
    fits <- run_jobs(jobs, control)
    if (!correcting) fits <- lapply(fits, refine_fit, control, diagnose = FALSE)
    losses <- Map(function(losses, fold, fit) {
      c(losses, sum(fold$weight * game_losses(fit, games, fold$rows)))
    }, losses, folds, fits)
  }
  losses
}

# A held-out loss hardly sees the last of the objective, so a fold's fit makes
# one start and stops early.
fold_job <- function(games, model, control, earlier) {
  job <- engine_job(games, model, control, earlier,
    diagnose = FALSE, message_tolerance = 0.01
  )
  options <- job$input$options
  job$input$options$tolerance <- policy("fold_tolerance") * options$tolerance
  job$input$model$kernel$values$one_start <- 1
  job
}

candidate_model <- function(i, before, games, specification, control) {
  candidate <- lapply(auto_candidates(control), `[[`, i)
  if (candidate$family != "correction") {
    specification$family <- candidate$family
    return(starting_model(specification, games, control))
  }
  kernel <- before$kernel
  if (kernel$family == "bradley_terry") {
    corrected <- chebyshev_kernel(control$degree, 0, kernel$parameters[[1]])
    kernel[names(corrected)] <- corrected
    kernel$draw <- widen_draw(kernel$draw, control$draw_degree %||% 8)
  }
  kernel$strength <- candidate$penalty
  list(kernel = kernel, free = before$free)
}
