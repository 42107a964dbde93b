#' Coefficients, evidence and tidy tables
#'
#' @description
#' `coef()` gives the model's parameters, without any for single players or
#' judges. `vcov()` and `confint()` are for its *effects*: the advantage,
#' covariates and traits.
#'
#' `logLik()` is the log evidence, with the skills integrated out. It is for one
#' kernel even where the fit averages, and leaves out styles, judges, many
#' contexts and propensities to draw. Other packages report the likelihood at
#' the best abilities, so compare with those, or between whole and paired
#' orders, by [score_forecasts()]. Its `df` is `NA` for flexible kernels.
#'
#' @param object,x A fit, or for `coef()` a kernel too.
#' @param parm A vector of the effects' names or positions.
#' @param level,conf.level A number between 0 and 1.
#' @param conf.int `TRUE` or `FALSE`.
#' @param ... Must be empty.
#'
#' @return `coef()` is a named vector of those of these that apply:
#'
#' * the kernel's `scale`, or `luck` and `depth`; `advantage`; Davidson's
#'   `draw`;
#' * the rates `drift` and `jumps`, and entrants' `entry_mean` and `entry_sd`;
#' * effects by column, `sharpness[]`, `margin_base[]`, `margin_slope[]`, the
#'   correlation `context`, and orders' `depth[]` and `tilt`;
#' * the standard deviations `draw_spread`, `context_spread[]`,
#'   `style_spread[]`, `judge_taste`, `judge_side_bias`, `judge_draws` and
#'   `judge_sharpness`;
#' * last, the arrays behind a flexible kernel (`c[,]`, `w[]`) and draw surface
#'   (`d[,]`).
#'
#' `tidy()` has the [skills()] as `term`, `rank`, `estimate`, `std.error`,
#' `conf.low` and `conf.high`, and a `group` that players share if matches link
#' them. `glance()` has `kernel`, `players`, `matches`, `log_evidence`, the
#' penalised `objective`, `converged`, `steps`, `groups`, `inference` and
#' `reliability`: the share of the ratings' variance that is not error. `nobs()`
#' sums the weights.
#' @order 1
#' @export
#' @examples
#' matches <- simulate_matches(kernel_thurstone(1), 20, 10, advantage = 0.4)
#' confint(pairkern(matches, "thurstone"))
coef.pairkern <- function(object, ...) {
  check_no_dots(...)
  kernel <- check_kernel(object)
  # Effects follow the kernel, and whole arrays come last.
  kinds <- vapply(the$terms, `[[`, "", "kind")
  terms <- the$terms[order(match(kinds, c("kernel", "effect", "shift")))]
  values <- c(numeric(), ask_terms("coef", kernel, terms = terms))
  values[order(grepl("^[cdw]\\[", names(values)))]
}

#' @rdname coef.pairkern
#' @order 2
#' @export
coef.pairkern_kernel <- coef.pairkern
