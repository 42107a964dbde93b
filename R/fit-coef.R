#' The parameters of a fit or a kernel
#'
#' @param object A fit made by [pairkern()], or a kernel.
#' @param ... Must be empty.
#'
#' @return A named numeric vector, with those of these that the model has:
#'
#'   * `scale`, or `luck` and `depth`, of a [classical][kernel_bradley_terry]
#'     kernel, and `scale` of the base of an `"auto"` one;
#'   * `advantage`, the shift in log odds;
#'   * `draw`, Davidson's weight of a draw, where the draw surface is constant;
#'   * `drift`, the rate per year (or period, or row), with `entry_mean` and
#'     `entry_sd`, the normal distribution of entrants' `qnorm(skill)`, and
#'     `jumps`, their rate;
#'   * the effects of `covariates` and `traits`, under their columns' names;
#'     `context`, the correlation of a context's skill with the overall one;
#'     `sharpness[format]`; and `margin_base[level]` and `margin_slope[level]`;
#'   * the standard deviations of players' propensities to draw (`draw_spread`),
#'     of judges' ways (`judge_taste`, `judge_side_bias`, `judge_draws`, and
#'     `judge_sharpness` of its logarithm), and beside judges or among many
#'     contexts, of players' log odds in each (`context_spread[column]`);
#'   * `style_spread[plane]`, that of each coordinate of a style;
#'   * for finishing orders, `depth[place]`, how much skill counts in the picks
#'     down to that place, beside 1 for the win; and the `tilt` of their pairs;
#'   * `c[a,b]` for `a > b`, the Chebyshev coefficients, with
#'     `c[b,a] = -c[a,b]`; `w[i]`, the network's weights; `d[a,b]`, the
#'     Chebyshev coefficients of the draw surface, with `a` for the side that
#'     has the advantage.
#'
#'   The players are in [skills()] and [ratings()], and the uncertainty of
#'   effects in [vcov()][vcov.pairkern].
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 200, 20, advantage = 0.4)
#' coef(pairkern(matches, "bradley_terry"))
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
#' @export
coef.pairkern_kernel <- coef.pairkern
