#' Draw skills from their joint posterior
#'
#' Runs four Markov chains on the posterior that [skills()] summarises, with the
#' kernel free to move where the fit averages over it. [set.seed()] reproduces
#' the draws.
#'
#' @inheritParams skills
#' @param fit A fit made by [pairkern()].
#' @param date For a fit with drift, a single date; `NULL` is the last. Players
#'   yet to appear are left out.
#' @param n The number of draws, a whole number.
#' @param thin The iterations from one kept draw to the next, a whole number.
#'   `NULL` runs the chains on until the draws are worth 100 independent ones
#'   (or `n / 4`, if less) for every player, within a limit.
#'
#' @return A matrix with a row per draw and a named column per player. Rows come
#'   chain by chain. Its attribute `"diagnostics"` is a tibble of each
#'   `player`'s split `rhat` and effective sample size `ess`; a warning says if
#'   the chains disagree or the draws are worth too little. Each is the worse of
#'   those of the player's percentile and, unless the league is large, rating.
#' @seealso [rank_intervals()]
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 12, 10), kernel)
#' draws <- sample_skills(fit)
#' mean(draws[, "P01"] - draws[, "P02"] > 0.1)
#' attr(draws, "diagnostics")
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
