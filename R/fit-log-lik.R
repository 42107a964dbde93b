#' @rdname coef.pairkern
#' @order 5
#' @export
logLik.pairkern <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  df <- ask_terms("df", fit$kernel)[names(which(fit$free))]
  structure(
    fit$statistics$log_evidence,
    df = sum(df), nobs = sum(fit$games$weight), class = "logLik"
  )
}

#' @rdname coef.pairkern
#' @order 6
#' @importFrom stats nobs
#' @export
nobs.pairkern <- function(object, ...) {
  check_no_dots(...)
  sum(check_fit(object)$games$weight)
}
