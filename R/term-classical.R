#' Make and read kernels
#'
#' @description
#' A kernel is a model without its players, which [pairkern()] can hold fixed.
#' `fitted_kernel()` takes a fit's, with its draws, advantage and drift; where
#' the fit averages, it is the posterior mean. `as_kernel()` makes one from a
#' function, and keeps a copy of the variables that it uses.
#'
#' With `z = qnorm(x) - qnorm(y)`, the classical ones are:
#'
#' * Bradley-Terry: `plogis(scale * (qlogis(x) - qlogis(y)))`
#' * Thurstone: `pnorm(scale * z)`
#' * Luck and depth: `luck / 2 + (1 - luck) * plogis(depth * z)`
#'
#' @param scale,depth A number from 0 to 1000: how much skill matters.
#' @param luck A number from 0 to 1: the share of games that a coin decides.
#' @param fit A fit.
#' @param kernel,a,b A kernel, a fit, or a vectorised function of two skills
#'   with `b(x, y) + b(y, x) = 1`. A chance of 0 is fitted as `exp(-40)`.
#' @param x,y Numeric vectors of skills in \[0, 1\]. For `as_kernel()`, `x` is
#'   like `kernel`.
#' @param advantage A numeric vector: 1 where `x` has it, -1 where `y` does, or
#'   0.
#'
#' @return A kernel, or numbers. `win_probability()` is for a game that is not
#'   drawn. `kernel_distance()` is the root mean square difference in that
#'   chance, over all pairs of skills.
#' @order 1
#' @export
#' @examples
#' kernel <- as_kernel(function(x, y) plogis(4 * (x - y)))
#' win_probability(kernel, 0.9, 0.4)
#' kernel_distance(kernel, kernel_thurstone(1))
kernel_bradley_terry <- function(scale = 1) {
  check_number(scale, 0, 1000)
  new_kernel("bradley_terry", c(scale = as.double(scale)))
}

#' @rdname kernel_bradley_terry
#' @order 2
#' @export
kernel_thurstone <- function(scale = 1) {
  check_number(scale, 0, 1000)
  new_kernel("thurstone", c(scale = as.double(scale)))
}

#' @rdname kernel_bradley_terry
#' @order 3
#' @export
kernel_luck_depth <- function(luck = 0.1, depth = 1) {
  check_number(luck, 0, 1)
  check_number(depth, 0, 1000)
  new_kernel("luck_depth", c(depth = as.double(depth), luck = as.double(luck)))
}

family_bradley_terry <- function() {
  classical_family("Bradley-Terry", kernel_bradley_terry(0.5), "scale")
}

family_thurstone <- function() {
  classical_family("Thurstone", kernel_thurstone(0.5), "scale")
}

family_luck_depth <- function() {
  classical_family("luck and depth", kernel_luck_depth(), c("luck", "depth"))
}

classical_family <- function(label, first, named) {
  new_family(
    label,
    first = function(control) first, named = named,
    values = function(kernel) as.list(kernel$parameters),
    keep = function(kernel, values) {
      kernel$parameters[named] <- unlist(values[named])
      kernel
    },
    # The best values can be extreme, and so a poor start.
    averaged = function(kernel) {
      list(name = kernel$family, values = as.list(first$parameters))
    }
  )
}
