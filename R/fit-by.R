#' @rdname pairkern
#' @order 2
#' @export
pairkern_by <- function(matches, by, kernel = "chebyshev", ...) {
  matches <- as_matches(matches)
  check_string(by)
  check_choice(by, names(matches))
  arguments <- fit_arguments(kernel = kernel, ...)
  specify(matches, arguments)
  group <- as.character(matches[[by]])
  if (anyNA(group)) {
    abort_pairkern(
      "Column {.val {by}} is missing in row {which(is.na(group))[1]}.",
      "missing_group"
    )
  }
  rows <- split(seq_along(group), factor(group, unique(group)))
  parts <- Map(function(rows, name) {
    list(matches = matches[rows, ], name = name)
  }, rows, names(rows))
  map_fits(parts, fit_group, arguments = arguments, name = "Fitting groups")
}

fit_group <- function(part, arguments) {
  in_group(part$name, "fit", fit_matches(part$matches, arguments, call = NULL))
}
