#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Tidy tables of a fit
#'
#' @param x A fit made by [pairkern()].
#' @param conf.int `TRUE` or `FALSE`: whether to give intervals.
#' @param conf.level Their probability, a number between 0 and 1.
#' @param newdata Matches or pairs to predict, as for [predict.pairkern()].
#'   `NULL` takes the fitted matches.
#' @param ... Must be empty.
#'
#' @return A tibble.
#'
#'   * `tidy()` has a row per player, best first: `term` (the name), `rank`,
#'     `estimate` and `std.error` (the skill's posterior mean and standard
#'     deviation), `conf.low`, `conf.high`, and `group`, which players share if
#'     a chain of matches links them.
#'   * `glance()` has one row: `kernel`, `players`, `matches`, `log_evidence`,
#'     `objective` (evidence plus penalty), `converged`, `steps` of learning,
#'     `groups`, `inference` and `reliability`. That is the share of the
#'     variance of the [ratings()] that is not error, `v / (v + mean(sd^2))`
#'     where `v` is their variance, which estimates their squared correlation
#'     with the true ones. With drift it is of the players who are present.
#'   * `augment()` has the matches with all their columns, `.p_win`, `.p_draw`
#'     and `.p_loss`, the expected result `.fitted`, and where there is a
#'     `result`, `.resid`.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 200, 10))
#' tidy(fit)
#' glance(fit)
#' augment(fit)
tidy.pairkern <- function(x,
                          conf.int = TRUE, # nolint: object_name_linter.
                          conf.level = 0.9, # nolint: object_name_linter.
                          ...) {
  check_no_dots(...)
  check_flag(conf.int)
  check_number(conf.level, 0, 1, open = TRUE)
  table <- skills(check_fit(x), conf.level)
  with_notes(tibble::tibble(
    term = table$player, rank = table$rank, estimate = table$mean,
    std.error = table$sd, conf.low = if (conf.int) table$lower,
    conf.high = if (conf.int) table$upper,
    group = x$group[match(table$player, x$games$players)]
  ), c(conf.low = level_note(conf.level)))
}

#' @rdname tidy.pairkern
#' @export
glance.pairkern <- function(x, ...) {
  check_no_dots(...)
  fit <- check_fit(x)
  tibble::tibble(fit_statistics(fit), reliability = reliability(fit))
}

fit_statistics <- function(fit) {
  statistics <- fit$statistics
  tibble::tibble(
    kernel = if (is.null(fit$choice)) fit$kernel$family else "auto",
    players = length(fit$games$players), matches = sum(fit$games$weight),
    log_evidence = statistics$log_evidence,
    objective = statistics$log_evidence + statistics$penalty,
    converged = statistics$em_converged && posterior_of(fit)$settled,
    steps = statistics$steps, groups = max(fit$group),
    inference = posterior_of(fit)$method
  )
}

#' @rdname tidy.pairkern
#' @export
augment.pairkern <- function(x, newdata = NULL, ...) {
  check_no_dots(...)
  chances <- predict.pairkern(x, newdata)
  table <- tibble::as_tibble(as.data.frame(newdata %||% x$matches))
  table[c(".p_win", ".p_draw", ".p_loss")] <-
    chances[c("p_win", "p_draw", "p_loss")]
  table$.fitted <- chances$p_win + chances$p_draw / 2
  if ("player1" %in% names(table) && are_results(table[["result"]])) {
    table$.resid <- table$result - table$.fitted
  }
  table
}
