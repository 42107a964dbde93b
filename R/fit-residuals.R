#' Expected results, and their residuals
#'
#' @param object A fit made by [pairkern()].
#' @param ... Must be empty.
#'
#' @return A numeric vector with an element per row of the fitted matches.
#'   `fitted()` is the expected result for `player1`, a draw counting a half,
#'   and `residuals()` is the result minus that.
#' @seealso [augment()][augment.pairkern]
#' @importFrom stats fitted residuals
#' @export
#' @examples
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 6, 2), kernel)
#' fitted(fit)
#' residuals(fit)
fitted.pairkern <- function(object, ...) {
  check_no_dots(...)
  augment.pairkern(object)$.fitted
}

#' @rdname fitted.pairkern
#' @export
residuals.pairkern <- function(object, ...) {
  check_no_dots(...)
  augment.pairkern(object)$.resid
}
