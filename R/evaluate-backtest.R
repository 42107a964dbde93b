#' Test a model on matches that it has not seen
#'
#' `backtest()` learns the kernel from the matches before `from`, and then
#' forecasts each day from earlier days alone, by belief propagation. Models
#' that need the sampler take a whole fit for each day; in the others, orders
#' count as pairs and propensities to draw are left out. `compare_kernels()`
#' scores kernels by cross-validation.
#'
#' @param matches Anything that [as_matches()] takes.
#' @param from,to Single dates or periods: the first and last to forecast.
#' @param kernel,kernels As for [pairkern()]: one, or a vector or list.
#' @param window A number of days or periods that a forecast may look back. With
#'   drift use `Inf`, which is also much faster.
#' @param folds A whole number of random folds, or a vector with each match's
#'   fold.
#' @param ... Arguments of [pairkern()], by name.
#'
#' @return `backtest()` returns the matches forecast, with `p_win`, `p_draw` and
#'   `p_loss`, and the attribute `"kernel"`.
#'
#' `compare_kernels()` returns a tibble of each `kernel`, its `log_evidence`,
#' which flatters flexible ones, the held-out `log_loss`, and the `se` of its
#' gap to the best. A gap under twice that could be chance.
#' @order 1
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 40, 40, drift = 0.2, years = 2)
#' score_forecasts(backtest(matches, "2001-07-01", kernel = "bradley_terry"))
backtest <- function(matches, from, to = NULL, kernel = "chebyshev",
                     window = 365, ...) {
  matches <- as_matches(matches)
  clock <- find_clock(matches, "A backtest", rlang::current_env(), rows = FALSE)
  check_number(window, 1, infinite = TRUE)
  arguments <- fit_arguments(kernel = kernel, ...)
  specification <- specify(matches, arguments)
  specification$clock <- clock
  matches <- matches[rows_used(matches, specification), ]
  games <- as_games(matches, specification)
  report_clock(clock)
  report_judge(matches, arguments, specification[["judge"]])
  from <- check_day(if (!missing(from)) from, "from", clock)
  to <- if (is.null(to)) Inf else check_day(to, "to", clock)
  tested <- tested_rows(games, from, to)
  trained <- train_backtest(games, from, specification, arguments$control)
  warn_unseen_draws(games, tested, trained$kernel)
  report_unseen(
    slice_games(games, tested), trained$kernel,
    slice_games(games, games$day < from)
  )
  games$split_draws <- is.null(trained$kernel$draw)
  replayed <- may_replay(games, trained$kernel, from, window)
  chances <- if (replayed) {
    replay_days(games, tested, trained, arguments$control)
  } else {
    refit_days(games, tested, trained, from, window, arguments$control)
  }
  forecasts <- with_chances(matches[tested, ], chances)
  attr(forecasts, "kernel") <- trained$kernel
  forecasts
}

tested_rows <- function(games, from, to, call = rlang::caller_env()) {
  rows <- which(games$day >= from & games$day <= to)
  if (length(rows) == 0) {
    abort_pairkern(
      c(
        "No match is dated from {as_time(games, from)} to
         {if (is.finite(to)) format(as_time(games, to)) else 'the end'}.",
        i = "The matches run from {as_time(games, min(games$day))} to
             {as_time(games, max(games$day))}."
      ),
      "no_matches",
      call = call
    )
  }
  rows
}

# The kernel, and the size of grid that suited the matches before `from`.
train_backtest <- function(games, from, specification, control,
                           call = rlang::caller_env()) {
  earlier <- subset_games(games, games$day < from & games$weight > 0)
  if (length(earlier$day) > 0) {
    fit <- fit_games(earlier, specification, control, call = call)
    warn_unlearned(fit, control)
    report_idle_terms(fit$kernel, earlier)
    return(list(kernel = fit$kernel, nodes = fit$statistics$nodes %||% 32))
  }
  unknown <- unknown_parts(games, specification, control)
  if (length(unknown) > 0) {
    abort_pairkern(
      c(
        "There are no matches before {as_time(games, from)} to learn from.",
        i = "Choose a later {.arg from}, or fix {.arg {unknown}}."
      ),
      "no_matches",
      call = call
    )
  }
  list(
    kernel = starting_model(specification, games, control)$kernel,
    nodes = control$nodes %||% 32
  )
}

# The arguments that leave something to be learned.
unknown_parts <- function(games, specification, control) {
  if (!is.null(specification$family)) {
    return("kernel")
  }
  free <- starting_model(specification, games, control)$free
  unknown <- Filter(function(term) is_free(free, term$part), the$terms)
  unlist(lapply(unknown, `[[`, "argument"), use.names = FALSE)
}

warn_unseen_draws <- function(games, tested, kernel) {
  drawn <- sum(games$result[tested] == 0.5)
  if (drawn > 0 && !games$split_draws && is.null(kernel$draw)) {
    warn_pairkern(
      c(
        "No match before {.arg from} is drawn, so the {drawn} later draw{?s}
         {?is/are} forecast as impossible, and then counted as half a win.",
        i = "Choose a later {.arg from}, or {.code draws = \"drop\"}."
      ),
      "unseen_draws"
    )
  }
}
