#' Predict or replay matches
#'
#' `predict()` gives the chances of each result, allowing for doubt about skills
#' and kernel, and `simulate()` draws results. An unknown player counts as a
#' newcomer, with a message. With drift, skills grow less certain the later the
#' `date`. A date within the fitted matches draws on later results; [backtest()]
#' does not.
#'
#' @param object,x A fit.
#' @param newdata A data frame of two sides, as [as_matches()] reads them, or
#'   for teams as `"Ann & Bo"`. It may have `advantage` (neutral if absent),
#'   `date`, and the fit's other columns; absent contexts and judges are
#'   averaged over. `NULL` is the fitted matches.
#' @param margin `TRUE` or `FALSE`: whether to give the chance of each size of
#'   win.
#' @param nsim,seed Whole numbers: the replays, and optionally their seed.
#' @param ... Must be empty.
#'
#' @return `predict()` returns a tibble with `p_win`, `p_draw` and `p_loss` for
#'   `player1`, and any `result` and `weight`; or with `margin`, a `probability`
#'   for each `fixture`, `result` and `margin`. `fitted()` is the expected
#'   result, and `residuals()` the actual one less that. `augment()` adds them
#'   to the matches as `.p_win`, `.p_draw`, `.p_loss`, `.fitted` and `.resid`.
#'
#' `simulate()` returns matches, numbered by `sim`. It replays a finishing order
#' as its pairs, which may hold a cycle.
#' @order 1
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 8, 10))
#' predict(fit, data.frame(player1 = "P1", player2 = "P2"))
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
        i = suggest_names(unknown, players)
      ),
      "newcomers",
      players = unknown
    )
  }
}
