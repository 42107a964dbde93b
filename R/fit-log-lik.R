#' The evidence for a fit, and its size
#'
#' @section Not comparable with other packages:
#' `BradleyTerry2::BTm()` and [glm()] report the likelihood at the best
#' abilities, count a parameter for each player, and add binomial coefficients
#' for repeated games. Here the skills are integrated out, which already charges
#' for them. So [AIC()] and [BIC()] compare pairkern's fits of the same matches
#' with each other only. Against another package, score both on held-out
#' matches with [score_forecasts()].
#'
#' @param object A fit made by [pairkern()].
#' @param ... Must be empty.
#'
#' @return `logLik()` returns the log evidence: the log probability of the
#'   results, in their order, with the skills integrated out. It is for one
#'   kernel, even where the fit averages over kernels: the best one, by belief
#'   propagation, which is exact where the pairs that met form no loop; or past
#'   200 games a player and for whole orders, that of the mean parameters, by
#'   Laplace's method. It leaves out styles, judges, any contexts beside them
#'   or beyond 100 in one column, and propensities to draw, so compare those on
#'   held-out matches. Its `df`
#'   counts the learned parameters, and is `NA` where a penalised surface is
#'   among them; [compare_kernels()] serves there instead of [AIC()].
#'
#'   The evidence for orders that were read whole cannot be compared with that
#'   for their pairs.
#'
#'   `nobs()` returns the number of matches, each counted by its weight.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_thurstone(1), 20, 10), "thurstone")
#' logLik(fit)
#' nobs(fit)
logLik.pairkern <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  df <- ask_terms("df", fit$kernel)[names(which(fit$free))]
  structure(
    fit$statistics$log_evidence,
    df = sum(df), nobs = sum(fit$games$weight), class = "logLik"
  )
}

#' @rdname logLik.pairkern
#' @importFrom stats nobs
#' @export
nobs.pairkern <- function(object, ...) {
  check_no_dots(...)
  sum(check_fit(object)$games$weight)
}
