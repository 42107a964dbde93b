#' Forecast each day from the days before it
#'
#' Replays history. The kernel, with its draws, advantage and drift, is learned
#' once from the matches before `from`. Then each day's matches are forecast
#' from the matches of earlier days alone, by belief propagation. On a small
#' league the kernel is the posterior mean.
#'
#' With drift, `window = Inf` and at least 2,000 earlier matches, the skills are
#' not fitted anew each day: its results are passed back along its players'
#' histories and on to their opponents, which gives nearly the same forecasts
#' many times faster. Contexts and teams are always refitted.
#'
#' With styles, judges, or contexts that [need the sampler][pairkern], each day
#' is sampled afresh, which takes about as long as a fit. Otherwise players'
#' propensities to draw help to learn the kernel, but are not in the forecasts,
#' and finishing orders count as their weighted pairs.
#'
#' @inheritParams pairkern
#' @param matches Dated matches, or anything that [as_matches()] takes. With
#'   period numbers instead of dates (see [pairkern()]), `from`, `to` and
#'   `window` are in periods.
#' @param from,to Single dates (a `Date`, or text such as `"2023-01-01"`): the
#'   first and last days to forecast. `NULL` for `to` is the last there is.
#' @param window How many days back a forecast may look, a number of at least 1;
#'   `Inf` for all. With `drift`, old matches fade by themselves, so use `Inf`.
#' @param ... Further arguments of [pairkern()], by name.
#'
#' @inheritSection compare_kernels Many fits at once
#'
#' @return The matches dated `from` to `to`, in their order and with all their
#'   columns, plus `p_win`, `p_draw` and `p_loss` for `player1`. With
#'   `draws = "drop"`, drawn matches are left out. The attribute `"kernel"`
#'   holds the kernel.
#' @seealso [score_forecasts()], [plot_calibration()], [simulate_bets()]
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 40, 40, drift = 0.2, years = 2)
#' forecasts <- backtest(matches, from = "2001-07-01", kernel = "bradley_terry")
#' score_forecasts(forecasts)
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
