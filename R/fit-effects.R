#' The uncertainty of a fit's effects
#'
#' An *effect* is a named shift in log odds: `advantage`. For the players,
#' see [ratings()].
#'
#' @param object A fit made by [pairkern()].
#' @param parm The effects to report, by name or by position among the effects.
#'   Left out, it is all of them.
#' @param level The probability within each interval, a number between 0 and 1.
#' @param ... Must be empty.
#'
#' @return `vcov()` returns the covariance matrix of the effects that the fit
#'   learned, and `confint()` a matrix of their normal intervals, a row each.
#'   Without any, the matrix is empty and a message says so.
#' @seealso [coef()][coef.pairkern] for the estimates.
#' @importFrom stats vcov confint
#' @export
#' @examples
#' set.seed(1)
#' matches <- simulate_matches(kernel_bradley_terry(1), 200, 20, advantage = 0.4)
#' fit <- pairkern(matches, "bradley_terry")
#' vcov(fit)
#' confint(fit, "advantage", level = 0.9)
vcov.pairkern <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  learned <- Filter(function(term) fit$free[[term$part[1]]], the$terms)
  errors <- c(numeric(), ask_terms("errors", fit$kernel, terms = learned))
  if (length(errors) == 0) {
    inform_input(
      "This fit learned no effects.", "no_effects",
      "For the uncertainty of the players, use {.fn ratings}."
    )
  }
  covariance <- diag(errors^2, length(errors))
  dimnames(covariance) <- list(names(errors), names(errors))
  covariance
}

#' @rdname vcov.pairkern
#' @export
confint.pairkern <- function(object, parm, level = 0.95, ...) {
  check_no_dots(...)
  check_number(level, 0, 1, open = TRUE)
  errors <- sqrt(diag(vcov.pairkern(object)))
  if (!missing(parm)) {
    known <- if (is.numeric(parm)) seq_along(errors) else names(errors)
    if (!is.atomic(parm) || is.object(parm) || !all(parm %in% known)) {
      effects <- if (length(errors) > 0) toString(names(errors)) else "none"
      expected <- paste0("among the fit's effects (", effects, ")")
      abort_argument(parm, expected, "parm", rlang::current_env())
    }
    errors <- errors[parm]
  }
  tails <- c(1 - level, 1 + level) / 2
  limits <- coef.pairkern(object)[names(errors)] +
    outer(errors, stats::qnorm(tails))
  colnames(limits) <- paste(signif(100 * tails, 4), "%")
  limits
}
