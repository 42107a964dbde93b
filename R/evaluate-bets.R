#' Test forecasts against a bookmaker's odds
#'
#' Replays the bets that forecasts would have placed, beside a strategy that
#' bets by chance. This is a hard test of a forecast, not a way to make money:
#' bookmakers know more than past results and keep a margin, so expect a loss.
#' A profit is usually luck, or results leaking into their own forecasts.
#'
#' The *edge* of an outcome is the profit that the model expects on one unit:
#' probability times odds, minus 1. In each match, a model puts a fixed stake on
#' the outcome with the largest edge above 0 and at most `max_edge`, and does
#' not bet if there is none. Equal edges share the stake. The chance strategy
#' spreads one unit evenly over the outcomes of every match, which earns what a
#' random pick earns on average. Each model's stake is scaled so that it risks
#' the same total as chance.
#'
#' A row of weight 3 counts as three matches. A draw loses a bet on either
#' player. Matches with any odds that are missing, infinite, or not above 1 are
#' skipped and counted. Nothing depends on which side is called `player1`.
#'
#' @inheritParams score_forecasts
#' @param odds1,odds2 Decimal odds (what a winning unit pays, stake included) on
#'   `player1` and on `player2`. Each is the name of a column, or a numeric
#'   vector with one value per row.
#' @param max_edge A positive number, or `Inf`: the largest edge to bet on. A
#'   huge edge suggests that the bookmaker knows something, such as an injury.
#' @param odds_draw Decimal odds on a draw, given in the same way, or `NULL` if
#'   draws cannot be backed.
#' @returns A tibble of class `pairkern_bets`, with a row per model and a last
#'   row for chance:
#'   * `strategy`: the model's name (`"model"` for a single data frame).
#'   * `bets`, `skipped`: matches bet on, and matches without usable odds.
#'   * `stake`: the size of each bet.
#'   * `profit`: what was won less what was staked.
#'   * `return`, `return_se`: profit as a fraction of the total stake, so that
#'     -0.05 is a loss of 5%, and its standard error. `NA` without bets.
#'
#'   Its `"ledger"` attribute has a row per strategy and usable match:
#'   `strategy`, `row` (of `forecasts`), `date` if known, `bets` (the row's
#'   weight, or 0 if it was not bet on) and `return` (the profit on one unit).
#' @family forecast evaluation
#' @export
#' @examples
#' # The bookmaker knows the true chances and keeps 5%; the model is noisy.
#' set.seed(1)
#' truth <- rnorm(4000)
#' forecasts <- data.frame(
#'   result = rbinom(4000, 1, plogis(truth)),
#'   p_win = plogis(truth + rnorm(4000, sd = 0.5)),
#'   on_first = 0.95 / plogis(truth),
#'   on_second = 0.95 / plogis(-truth)
#' )
#' simulate_bets(forecasts, "on_first", "on_second")
simulate_bets <- function(forecasts, odds1, odds2, max_edge = 1,
                          odds_draw = NULL) {
  set <- as_forecast_set(forecasts)
  check_number(max_edge, min = 0, open = TRUE, infinite = TRUE)
  draws <- !is.null(odds_draw)
  odds <- cbind(
    find_odds(set$tables, odds1),
    if (draws) find_odds(set$tables, odds_draw) else 0,
    find_odds(set$tables, odds2)
  )
  rows <- usable_odds_rows(odds[, c(TRUE, draws, TRUE), drop = FALSE], set)
  if (!draws) inform_unpriced_draws(set, rows)

  odds <- odds[rows, , drop = FALSE]
  shares <- lapply(set$probabilities, function(p) {
    choose_bets(p[rows, , drop = FALSE] * odds - 1, max_edge)
  })
  shares$chance <- chance_shares(length(rows), draws)
  payout <- odds * set$outcome[rows, , drop = FALSE]
  ledgers <- Map(function(strategy, share) {
    tibble::tibble(
      strategy = strategy,
      row = rows,
      date = set$tables[[1]][["date"]][rows],
      bets = set$weight[rows] * (rowSums(share) > 0),
      return = rowSums(share * (payout - 1))
    )
  }, names(shares), shares, USE.NAMES = FALSE)

  totals <- lapply(
    ledgers, total_bets, sum(set$weight[rows]), sum(set$weight[-rows])
  )
  tibble::new_tibble(
    do.call(rbind, totals),
    ledger = do.call(rbind, ledgers), class = "pairkern_bets"
  )
}

choose_bets <- function(edge, max_edge) {
  edge[edge <= tie_tolerance | edge > max_edge + tie_tolerance] <- -Inf
  share_largest(edge)
}

total_bets <- function(ledger, total_stake, skipped) {
  bets <- sum(ledger$bets)
  estimate <- mean_with_se(ledger$return, ledger$bets)
  tibble::tibble(
    strategy = ledger$strategy[1],
    bets = bets,
    skipped = skipped,
    stake = if (bets > 0) total_stake / bets else 0,
    profit = if (bets > 0) total_stake * estimate$mean else 0,
    return = estimate$mean,
    return_se = estimate$se
  )
}

find_odds <- function(tables, odds, arg = rlang::caller_arg(odds),
                      call = rlang::caller_env()) {
  if (missing(odds)) {
    abort_input(
      "{.arg {arg}} is missing: name a column of decimal odds.",
      "argument", call
    )
  }
  if (rlang::is_string(odds)) {
    return(odds_column(tables, odds, arg, call))
  }
  n <- nrow(tables[[1]])
  if (!is.numeric(odds) || length(odds) != n) {
    expected <- paste("a column name or a numeric vector of length", n)
    abort_argument(odds, expected, arg, call)
  }
  as.numeric(odds)
}

odds_column <- function(tables, column, arg, call) {
  found <- unique(Filter(Negate(is.null), lapply(tables, `[[`, column)))
  problem <- if (length(found) == 0) {
    "is not in {.arg forecasts}"
  } else if (length(found) > 1) {
    "differs between the models"
  } else if (!is.numeric(found[[1]]) || NCOL(found[[1]]) != 1) {
    "is not a numeric vector"
  }
  if (!is.null(problem)) {
    abort_input(
      paste0("{.arg {arg}} names {.field {column}}, which ", problem, "."),
      "odds", call,
      "Name one column of decimal odds, such as 2.5."
    )
  }
  as.numeric(found[[1]])
}

usable_odds_rows <- function(odds, set, call = rlang::caller_env()) {
  usable <- rowSums(!is.finite(odds) | odds <= 1) == 0
  if (sum(set$weight[usable]) == 0) {
    abort_input(
      "No match has usable odds.", "odds", call,
      "Odds must be decimal, and so above 1: even money is 2."
    )
  }
  if (!all(usable)) {
    inform_pairkern(
      "Skipped {sum(!usable)} row{?s} with odds that are missing, infinite or
       not above 1, first row {which(!usable)[1]}.", "unusable_odds"
    )
  }
  which(usable)
}

inform_unpriced_draws <- function(set, rows) {
  if (any(set$outcome[rows, 2] * set$weight[rows] > 0)) {
    inform_input(
      "Some matches were drawn, which loses a bet on either player.",
      "unpriced_draws",
      "Give {.arg odds_draw} to allow bets on draws."
    )
  }
}
