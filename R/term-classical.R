#' The classical kernels
#'
#' Kernels with fixed parameters, for skills `x` and `y` that are percentiles on
#' \[0, 1\]. To learn the parameters instead, give [pairkern()] the family's
#' name.
#'
#' | Family | Chance that `x` beats `y` |
#' | --- | --- |
#' | Bradley-Terry | `plogis(scale * (qlogis(x) - qlogis(y)))` |
#' | Thurstone | `pnorm(scale * z)` |
#' | Luck and depth | `luck / 2 + (1 - luck) * plogis(depth * z)` |
#'
#' Here `z` is `qnorm(x) - qnorm(y)`.
#'
#' @param scale,depth A number from 0 to 1000: how much skill matters.
#' @param luck A number from 0 to 1: the share of games that a coin decides.
#'
#' @return A kernel.
#' @seealso [as_kernel()] for any other shape.
#' @export
#' @examples
#' win_probability(kernel_bradley_terry(1), 0.9, 0.5)
#' win_probability(kernel_thurstone(1), 0.9, 0.5)
#' win_probability(kernel_luck_depth(luck = 0.2, depth = 5), 0.9, 0.5)
kernel_bradley_terry <- function(scale = 1) {
  check_number(scale, 0, 1000)
  new_kernel("bradley_terry", c(scale = as.double(scale)))
}

#' @rdname kernel_bradley_terry
#' @export
kernel_thurstone <- function(scale = 1) {
  check_number(scale, 0, 1000)
  new_kernel("thurstone", c(scale = as.double(scale)))
}

#' @rdname kernel_bradley_terry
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
