#' Predict matches
#'
#' The chances of each result, averaged over what is known of the two skills
#' and, on small leagues, of the kernel. A player whom the fit has not seen gets
#' the uniform prior, and is named in a message, since an unknown name is often
#' a typing error.
#'
#' With drift, a player's skill is carried forward to the match's `date` (by
#' default the fit's last), growing less certain the longer they have been away,
#' and a newcomer gets the learned distribution of entrants. A date within the
#' fitted matches draws on later results too; [backtest()] makes forecasts that
#' cannot.
#'
#' @param object A fit made by [pairkern()].
#' @param newdata A data frame with columns `player1` and `player2`, or others
#'   that [as_matches()] recognises, and optionally `advantage` (1, -1 or 0;
#'   neutral if absent) and `date`, or the fit's column of periods; and the
#'   fit's covariates, format, contexts and judge. Chances are averaged over a
#'   context or judge that is absent or new. Sides may be any line-ups, as
#'   [as_matches()] reads them, or for a fit of teams as text such as
#'   `"Ann & Bo"`. `NULL` predicts the fitted matches.
#' @param ... Must be empty.
#' @param margin `TRUE` or `FALSE`: whether to give the chance of each size of
#'   win, for a fit with margins.
#'
#' @return A tibble with a row for each row of `newdata`: those columns, and
#'   `p_win`, `p_draw` and `p_loss`, which are for `player1` and sum to 1.
#'   Where `newdata` has results, `result` and `weight` follow, so that
#'   [score_forecasts()] takes it as it is.
#'
#'   With `margin = TRUE`, a row for each `fixture` (its row in `newdata`),
#'   `result` and level of `margin` (`NA` for a draw), with its `probability`.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 200, 10))
#' predict(fit, data.frame(player1 = "P001", player2 = c("P002", "Newcomer")))
predict.pairkern <- function(object, newdata = NULL, ..., margin = FALSE) {
  check_no_dots(...)
  fit <- check_fit(object)
  if (check_flag(margin)) check_margins(fit)
  table <- as_fixtures(newdata %||% fit$matches, rlang::current_env())
  chances <- forecast(fit, timed_fixtures(fit, table, newdata), margin)
  if (margin) {
    return(margin_table(table, chances, fit$kernel))
  }
  table <- with_chances(table, chances)
  known <- known_results(newdata %||% fit$matches, table)
  table[names(known)] <- known
  table
}

# Fixtures as forecast() takes them, with a word on what the fit does not know.
# `newdata` is what they were read from, and NULL for the fitted matches.
timed_fixtures <- function(fit, table, newdata, call = rlang::caller_env()) {
  table <- fixture_members(fit, table, call)
  report_newcomers(fit, table)
  report_unused_advantage(fit, table)
  fixtures <- c(
    table, fixture_columns(fit, newdata %||% fit$matches, table, call)
  )
  clock <- fit$games$clock
  if (is.null(newdata)) {
    fixtures$day <- match_days(fit$matches, clock)
  } else if (identical(clock$unit, "period")) {
    fixtures$day <- periods_in(as.data.frame(newdata), clock, call)
  } else if (is.null(clock)) {
    fixtures$day <- match_days(table, NULL)
  }
  if (!is.null(fixtures[["day"]]) && !is.null(posterior_of(fit)$as_of())) {
    check_timed(fixtures$day, "A forecast with drift", clock, call)
  }
  fixtures
}

# The `result` and `weight` of each fixture, NA if unplayed; NULL unless the
# rows that they were read from are matches, one each.
known_results <- function(newdata, fixtures) {
  if (inherits(newdata, "pairkern_matches") &&
    are_results(newdata[["result"]])) {
    return(as.list(newdata)[intersect(c("result", "weight"), names(newdata))])
  }
  newdata <- as.data.frame(newdata)
  newdata$.row <- seq_len(nrow(newdata))
  matches <- tryCatch(
    suppressWarnings(suppressMessages(as_matches(newdata))),
    pairkern_error = function(error) NULL
  )
  row <- matches[[".row"]]
  if (!is.null(row) && !anyDuplicated(row) &&
    identical(matches$player1, fixtures$player1[row])) {
    lapply(matches[c("result", "weight")], `[`, match(newdata$.row, row))
  }
}

# From the widest win to the widest loss.
margin_table <- function(table, chances, kernel) {
  levels <- kernel$margin$levels
  rising <- seq_along(levels)
  drawn <- !is.null(kernel[["draw"]])
  columns <- c(4 + rev(rising), if (drawn) 3, 4 + length(levels) + rising)
  fixture <- rep(seq_len(nrow(table)), each = length(columns))
  each <- function(...) rep(c(...), nrow(table))
  tibble::tibble(
    fixture = fixture, table[fixture, ],
    result = each(1 + 0 * rising, if (drawn) 0.5, 0 * rising),
    margin = ordered(each(rev(levels), if (drawn) NA, levels), levels),
    probability = c(t(chances[, columns, drop = FALSE]))
  )
}

with_chances <- function(table, forecasts) {
  for (column in c("p_win", "p_draw", "p_loss")) {
    table[[column]] <- unname(forecasts[, column])
  }
  table
}

report_unused_advantage <- function(fit, fixtures) {
  unasked <- !isFALSE(fit$arguments$advantage)
  if (unasked && is.null(fit$kernel[["advantage"]]) &&
    any(fixtures[["advantage"]] != 0)) {
    inform_pairkern(
      "The fit has no advantage, so these matches count as neutral.", "neutral"
    )
  }
}

report_newcomers <- function(fit, fixtures) {
  players <- fit$games$players
  unknown <- setdiff(player_names(fixtures), players)
  if (length(unknown) > 0) {
    inform_pairkern(
      c(
        "!" = "{length(unknown)} player{?s} {?is/are} not in the fit, and
               {?is/are} treated as new: {.val {unknown}}.",
        i = suggest_name(unknown[1], players)
      ),
      "newcomers",
      players = unknown
    )
  }
}
