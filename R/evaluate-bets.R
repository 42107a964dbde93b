#' @rdname score_forecasts
#' @order 3
#' @export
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
