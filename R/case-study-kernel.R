#' @rdname case_study_data
#' @order 2
#' @export
case_study_kernel <- function(name) {
  check_string(if (!missing(name)) name, arg = "name")
  kernels <- readRDS(
    system.file("kernels", "case-studies.rds", package = "pairkern")
  )
  name <- check_choice(name, names(kernels))
  structure(kernels[[name]], source = case_studies()[[name]]$credit)
}
