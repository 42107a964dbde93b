#' @keywords internal
#' @aliases pairkern-package NULL
#' @references Sánchez Catalina, D. and Cantwell, G. T. Model inference for
#'   ranking from pairwise comparisons.
#' @useDynLib pairkern, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom rlang %||%
"_PACKAGE"

the <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  the$process <- Sys.getpid()
  find_terms()
}
