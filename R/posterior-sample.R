#' @rdname skill_history
#' @order 3
#' @export
sample_skills <- function(fit, n = 1000, thin = NULL, date = NULL,
                          context = NULL) {
  fit <- in_context(check_fit(fit), context)
  check_count(n)
  if (!is.null(thin)) check_count(thin, 1, 1e5)
  day <- check_started(fit, check_as_of(fit, date))
  player <- players_by(fit, day)
  sample <- fresh_sample(fit, n, thin)
  draws <- draws_of(fit, sample, player, day)[seq_len(n), , drop = FALSE]
  colnames(draws) <- fit$games$players[player]
  chains <- sample$diagnostics[player, ]
  attr(draws, "diagnostics") <- tibble::tibble(player = colnames(draws), chains)
  draws
}
