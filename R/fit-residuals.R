#' @rdname predict.pairkern
#' @order 3
#' @importFrom stats fitted residuals
#' @export
fitted.pairkern <- function(object, ...) {
  check_no_dots(...)
  augment.pairkern(object)$.fitted
}

#' @rdname predict.pairkern
#' @order 4
#' @export
residuals.pairkern <- function(object, ...) {
  check_no_dots(...)
  augment.pairkern(object)$.resid
}
