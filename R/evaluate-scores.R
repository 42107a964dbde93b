#' Score forecasts, and test them against odds
#'
#' @description
#' `score_forecasts()` measures how well forecasts foresaw the results, and
#' `plot_calibration()` how often those of each probability came true. Neither
#' depends on which side is `player1`. Standard errors take matches as
#' independent, and a draw that was given no chance makes the log loss infinite.
#'
#' `simulate_bets()` puts a fixed stake on each match's best *edge*, which is
#' probability times odds less 1, beside a strategy that stakes the same total
#' by chance. Matches without odds above 1 are skipped. Expect a loss: a profit
#' is usually luck, or results leaking into forecasts. `plot_bets()` follows the
#' returns, within two standard errors.
#'
#' @param forecasts A data frame with `p_win`, results, and optionally `p_draw`,
#'   `p_loss` and `weight`, as from [backtest()] or [predict.pairkern()]; or a
#'   named list of them for the same matches.
#' @param bins A whole number of groups of probabilities.
#' @param level A number between 0 and 1, for Wilson's intervals.
#' @param odds1,odds2,odds_draw Decimal odds on each side and on a draw: a
#'   column's name, or a numeric vector.
#' @param max_edge A positive number: the largest edge to bet on.
#' @param bets A table from `simulate_bets()`.
#'
#' @return The plots are ggplots. `score_forecasts()` returns a tibble of `n`,
#'   `log_loss` and `brier`, where lower is better, and `accuracy`, each score
#'   with its `_se`. Brier's score is half the squared error over win, draw and
#'   loss. A list adds `model`, a row for chance, and each log loss's `gap` to
#'   the best. Judge that by `gap_se`, which pairs the matches.
#'
#' `simulate_bets()` returns a tibble of each `strategy`'s `bets`, `skipped`,
#' `stake`, `profit`, and `return` per unit with `return_se`. Its attribute
#' `"ledger"` has every match.
#' @order 1
#' @export
#' @examples
#' p <- runif(500)
#' forecasts <- data.frame(result = rbinom(500, 1, p), p_win = p)
#' score_forecasts(forecasts)
#' plot_bets(simulate_bets(forecasts, 0.95 / p, rep(1.9, 500)))
score_forecasts <- function(forecasts) {
  set <- as_forecast_set(forecasts)
  models <- set$probabilities
  if (!is.data.frame(forecasts)) {
    models$chance <- chance_shares(nrow(set$outcome), forecasts_have_draws(set))
  }
  losses <- lapply(models, function(p) -log(rowSums(p * set$outcome)))
  Map(warn_impossible_results, losses, names(losses), list(set))

  briers <- lapply(models, function(p) rowSums((p - set$outcome)^2) / 2)
  hits <- lapply(models, function(p) rowSums(share_largest(p) * set$outcome))
  scores <- tibble::tibble(
    n = sum(set$weight),
    score_columns("log_loss", losses, set$weight),
    score_columns("brier", briers, set$weight),
    score_columns("accuracy", hits, set$weight)
  )
  if (is.data.frame(forecasts)) {
    return(scores)
  }
  gaps <- lapply(losses, `-`, losses[[which.min(scores$log_loss)]])
  tibble::tibble(
    model = names(models), scores[1:3],
    score_columns("gap", gaps, set$weight), scores[-(1:3)]
  )
}

score_columns <- function(name, values, weight) {
  estimates <- lapply(unname(values), mean_with_se, weight)
  columns <- tibble::tibble(
    mean = vapply(estimates, `[[`, numeric(1), "mean"),
    se = vapply(estimates, `[[`, numeric(1), "se")
  )
  rlang::set_names(columns, paste0(name, c("", "_se")))
}

warn_impossible_results <- function(loss, model, set) {
  rows <- which(is.infinite(loss) & set$weight > 0)
  if (length(rows) == 0) {
    return(invisible())
  }
  warn_input(
    "The log loss of {.val {model}} is infinite: it gave probability 0 to
     {length(rows)} result{?s}, first in row {rows[1]}.", "impossible_result",
    if (any(set$outcome[rows, 2] == 1)) {
      "A draw happened where {.field p_draw} is 0. Fit with
       {.code draws = \"model\"}, or score only the rows with
       {.code result != 0.5}."
    }
  )
}
