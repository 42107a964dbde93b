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
#'   * `drift`, the rate per year, with `entry_mean` and `entry_sd`, the normal
#'     distribution of entrants' `qnorm(skill)`, and `jumps`, their rate per year;
#'   * `c[a,b]` for `a > b`, the Chebyshev coefficients, with
#'     `c[b,a] = -c[a,b]`; `w[i]`, the network's weights; `d[a,b]`, the
#'     Chebyshev coefficients of the draw surface, with `a` for the side that
#'     has the advantage.
#'
#'   The skills are in [skills()].
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 200, 20, advantage = 0.4)
#' coef(pairkern(matches, "bradley_terry"))
coef.pairkern <- function(object, ...) {
  check_no_dots(...)
  kernel <- check_kernel(object)
  c(
    named_parameters(kernel),
    switch(kernel$family,
      chebyshev = entries_of(kernel$parameters, "c")[
        lower.tri(kernel$parameters)
      ],
      neural = stats::setNames(
        kernel$parameters, sprintf("w[%d]", seq_along(kernel$parameters))
      )
    ),
    if (length(kernel$draw) > 1) entries_of(kernel$draw, "d")
  )
}

#' @rdname coef.pairkern
#' @export
coef.pairkern_kernel <- coef.pairkern

# Those that mean something one at a time.
named_parameters <- function(kernel) {
  drift <- kernel$drift
  c(
    numeric(),
    if (is_parametric(kernel$family)) rev(kernel$parameters),
    scale = if ((kernel$base %||% 0) > 0) kernel$base,
    advantage = kernel[["advantage"]],
    draw = if (length(kernel$draw) == 1) exp(kernel$draw[[1]]),
    drift = drift$rate, entry_mean = drift$entry_mean, entry_sd = drift$entry_sd,
    jumps = drift$jumps
  )
}

entries_of <- function(terms, letter) {
  labels <- sprintf("%s[%d,%d]", letter, row(terms) - 1L, col(terms) - 1L)
  stats::setNames(c(terms), labels)
}
