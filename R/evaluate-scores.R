#' Score forecasts against results
#'
#' Measures how well forecasts foresaw the results. Give several models'
#' forecasts of the same matches to compare them with each other and with
#' chance.
#'
#' No score depends on which side is called `player1`, so data in which
#' `player1` always won is scored fairly. A row of weight 3 counts as three
#' matches. Standard errors treat matches as independent.
#'
#' A draw is a third outcome. If a result happens that was given probability 0,
#' as when a model without draws (`p_draw = 0`) meets a draw, the log loss is
#' infinite and a warning says so; the other scores stay finite. Either model
#' the draws, or score only the rows with `result != 0.5`.
#'
#' @param forecasts A data frame of matches with forecasts, as [backtest()],
#'   [predict()][predict.pairkern] and [augment()][augment.pairkern] return, or
#'   a named list of such data frames for the same matches, one per model. It
#'   needs `p_win`, the chance that `player1` wins, and either a numeric
#'   `result` (1, 0.5 or 0) or columns that [as_matches()] recognises. Where
#'   absent, `p_draw` is 0, `p_loss` is the remainder and `weight` is 1.
#' @returns A tibble with one row per model. Each score is followed by its
#'   standard error, in a column ending in `_se`.
#'   * `n`: the number of matches, which is the sum of the weights.
#'   * `log_loss`: the mean of minus the natural log of the probability given
#'     to the result. Lower is better.
#'   * `brier`: half the squared error summed over win, draw and loss. Without
#'     draws this is the usual `(p_win - result)^2`. Lower is better.
#'   * `accuracy`: how often the likeliest outcome happened. Outcomes that are
#'     equally likely share the credit, so `p_win = 0.5` earns a half.
#'
#'   A list of models also gives a `model` column; a last row, `"chance"`, that
#'   gives all outcomes the same probability; and `gap`, each row's log loss
#'   minus the lowest. Judge differences by `gap_se`: it pairs the models match
#'   by match, and is often far smaller than `log_loss_se`.
#' @family forecast evaluation
#' @export
#' @examples
#' set.seed(1)
#' p <- runif(500)
#' forecasts <- data.frame(result = rbinom(500, 1, p), p_win = p)
#' score_forecasts(forecasts)
#'
#' timid <- transform(forecasts, p_win = (p_win + 0.5) / 2)
#' score_forecasts(list(true = forecasts, timid = timid))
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
