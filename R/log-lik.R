#' The evidence for a fit, and its size
#'
#' @param object A fit made by [pairkern()].
#' @param ... Must be empty.
#'
#' @return `logLik()` returns the log evidence: the log probability of the
#'   results, in their order, with the skills integrated out (by belief
#'   propagation, which is exact where the pairs that met form no loop). Its
#'   `df` counts the learned parameters, and is `NA` where a penalised surface
#'   is among them; [compare_kernels()] serves there instead of [AIC()].
#'
#'   `nobs()` returns the number of matches, each counted by its weight.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_thurstone(1), 200, 10), "thurstone")
#' logLik(fit)
#' nobs(fit)
logLik.pairkern <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  kernel <- fit$kernel
  parametric <- is_parametric(kernel$family)
  sizes <- c(
    kernel = if (parametric) length(kernel$parameters) else NA,
    draw = if (length(kernel$draw) > 1) NA else 1,
    advantage = 1, rate = 1, entry = 2, jumps = 1
  )
  structure(
    fit$statistics$log_evidence,
    df = sum(sizes[names(which(fit$free))]), nobs = sum(fit$games$weight), class = "logLik"
  )
}

#' @rdname logLik.pairkern
#' @importFrom stats nobs
#' @export
nobs.pairkern <- function(object, ...) {
  check_no_dots(...)
  sum(check_fit(object)$games$weight)
}
