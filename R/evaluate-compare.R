#' @rdname backtest
#' @order 2
#' @export
compare_kernels <- function(matches,
                            kernels = c(
                              "chebyshev", "neural", "bradley_terry",
                              "thurstone", "luck_depth"
                            ),
                            folds = 5, ...) {
  call <- rlang::current_env()
  matches <- as_matches(matches)
  arguments <- fit_arguments(...)
  specifications <- lapply(kernel_list(kernels), function(kernel) {
    arguments$kernel <- kernel
    specify(matches, arguments, call)
  })
  used <- rows_used(matches, specifications[[1]])
  games <- as_games(matches, specifications[[1]], used)
  # Not every kernel reads orders whole, so all are compared on their pairs.
  games$places <- NULL
  report_clock(games$clock)
  folds <- make_folds(folds, games, used)
  tasks <- expand.grid(
    fold = c(0, usable_folds(folds)), kernel = seq_along(specifications)
  )
  results <- map_fits(
    split(tasks, seq_len(nrow(tasks))), score_task,
    games = games, folds = folds, control = arguments$control,
    specifications = lapply(specifications, expecting_draws, games),
    name = "Comparing kernels"
  )
  scored <- tasks$fold > 0
  losses <- matrix(unlist(results[scored]), ncol = length(specifications))
  held <- folds[, usable_folds(folds)]
  tibble::tibble(
    kernel = names(specifications),
    log_evidence = unname(unlist(results[!scored])),
    loss_table(losses, held[held > 0])
  )
}

# Fold 0 is the fit to everything, and gives the evidence.
score_task <- function(task, games, folds, specifications, control) {
  fit <- function(games) {
    fit_games(games, specifications[[task$kernel]], control, diagnose = FALSE)
  }
  if (task$fold == 0) {
    return(fit(games)$statistics$log_evidence)
  }
  fold <- split_fold(games, folds[, task$fold])
  game_losses(fit(fold$training), games, fold$rows)
}

loss_table <- function(losses, weight) {
  total <- sum(weight)
  means <- colSums(losses * weight) / total
  gaps <- losses - losses[, which.min(means)]
  squares <- colSums(weight * sweep(gaps, 2, means - min(means))^2)
  tibble::tibble(
    log_loss = means, se = sqrt(squares / total / max(total - 1, 1))
  )
}

kernel_list <- function(kernels, call = rlang::caller_env()) {
  if (is.function(kernels) || is.object(kernels)) kernels <- list(kernels)
  if (length(kernels) == 0 || !(is.list(kernels) || is.character(kernels))) {
    expected <- "a character vector of families or a list of kernels"
    abort_argument(kernels, expected, "kernels", call)
  }
  kernels <- lapply(kernels, function(kernel) {
    if (is.character(kernel)) {
      check_choice(kernel, kernel_families, "kernels", call)
    } else {
      check_kernel(kernel, "kernels", call)
    }
  })
  labels <- vapply(kernels, function(kernel) {
    if (is.character(kernel)) kernel else paste("fixed", kernel_label(kernel))
  }, "")
  given <- rlang::names2(kernels)
  stats::setNames(kernels, make.unique(ifelse(given == "", labels, given), " "))
}

make_folds <- function(folds, games, used, call = rlang::caller_env()) {
  weight <- games$weight
  if (length(folds) == 1) {
    check_count(folds, 2, max(2, length(weight), sum(weight)), call = call)
    count <- folds
  } else {
    if (!is.atomic(folds) || anyNA(folds) ||
      !length(folds) %in% c(length(used), length(weight))) {
      expected <- paste("a count, or a label for each of", length(used), "rows")
      abort_argument(folds, expected, "folds", call)
    }
    labels <- as.character(folds)
    if (length(labels) == length(used)) labels <- labels[used]
    check_whole_contests(labels, games[["contest"]], call)
    count <- length(unique(labels))
  }
  if (as.double(count) * length(weight) > 2e8) {
    abort_pairkern(
      "{count} folds are too many for {length(weight)} rows; use fewer.",
      "argument",
      call = call
    )
  }
  held <- if (length(folds) == 1) {
    game_folds(games, count)
  } else {
    labelled_folds(weight, labels)
  }
  if (length(usable_folds(held)) < 2) {
    abort_pairkern(
      "Cross-validation needs matches in at least two folds.", "argument",
      call = call
    )
  }
  held
}

check_whole_contests <- function(labels, contest, call) {
  row <- which(labels != labels[match(contest, contest)])[1]
  if (!is.na(row)) {
    abort_input(
      "{.arg folds} puts match {row} apart from others of its contest.",
      "argument", call,
      "One would give the other away. Give each contest one label."
    )
  }
}
