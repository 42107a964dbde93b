#' Draw skills from the exact posterior
#'
#' Runs four Markov chains on the joint posterior of all the skills, given the
#' kernel. They start from the marginals, and mix moves of one player with moves
#' that slide, stretch and bend whole groups. [set.seed()] reproduces the draws.
#'
#' @param fit A fit made by [pairkern()], without drift.
#' @param n The number of draws, a whole number.
#' @param thin The iterations from one kept draw to the next, a whole number.
#'   `NULL` takes from 1 to 10, fewer for larger leagues.
#'
#' @return A matrix with a row per draw and a named column per player. Rows come
#'   chain by chain. Its attribute `"diagnostics"` is a tibble of each
#'   `player`'s split `rhat` and effective sample size `ess`; a warning says if
#'   the chains disagree.
#' @seealso [rank_intervals()]
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 12, 10), kernel)
#' draws <- sample_skills(fit)
#' mean(draws[, "P01"] - draws[, "P02"] > 0.1)
#' attr(draws, "diagnostics")
sample_skills <- function(fit, n = 1000, thin = NULL) {
  fit <- check_fit(fit)
  check_count(n)
  if (!is.null(thin)) check_count(thin, 1, 1e5)
  draw_skills(fit, n, thin, sample.int(.Machine$integer.max, 1))
}

draw_skills <- function(fit, n, thin, seed, call = rlang::caller_env()) {
  posterior_of(fit)$need_joint("The sampler", call)
  thin <- thin %||% min(10, max(1, round(4e4 / sampler_work(fit))))
  draws <- run_sampler(fit, ceiling(n / sampler_chains), thin, seed, call)
  diagnostics <- chain_diagnostics(draws)
  warn_unmixed(diagnostics)
  if (nrow(draws) > n) draws <- draws[seq_len(n), , drop = FALSE]
  colnames(draws) <- fit$games$players
  attr(draws, "diagnostics") <- tibble::tibble(
    player = fit$games$players, diagnostics
  )
  draws
}

run_sampler <- function(fit, kept, thin, seed, call = NULL) {
  control <- fit$arguments$control
  players <- length(fit$games$players)
  bytes <- 16 * sampler_chains * kept * players + 2000 * players +
    200 * fit$statistics$pairs
  if (bytes > control$memory_limit * 1e9) {
    abort_too_large("These draws", bytes, control, "Ask for fewer.", call)
  }
  options <- list(
    chains = sampler_chains, kept = kept, thin = thin, seed = seed,
    warm_up = min(2000, max(150, 40 * thin, kept * thin %/% 10)),
    threads = thread_count(control)
  )
  cpp_sample(
    engine_model(fit$kernel), fit$posterior, engine_games(fit$games), options,
    engine_progress()
  )
}
