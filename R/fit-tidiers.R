#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' @rdname coef.pairkern
#' @order 7
#' @export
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

#' @rdname coef.pairkern
#' @order 8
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

#' @rdname predict.pairkern
#' @order 2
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
