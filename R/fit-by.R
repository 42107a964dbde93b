#' One fit for each group of matches
#'
#' @inheritParams pairkern
#' @param by The name of the column that groups the matches, a string.
#' @param ... Further arguments of [pairkern()], by name.
#'
#' @inheritSection compare_kernels Many fits at once
#'
#' @return A list of fits, named by group, in order of first appearance.
#'   [skills()], [ratings()], [steepness()], [rank_intervals()],
#'   [plot_skills()], [plot_history()], [plot_density()] and [plot_kernel()]
#'   take it whole.
#' @export
#' @examples
#' matches <- simulate_matches(kernel_bradley_terry(1), 200, 12)
#' matches$surface <- rep(c("clay", "grass"), each = 600)
#' fits <- pairkern_by(matches, "surface", "bradley_terry")
#' sapply(fits, coef)
#' ratings(fits, players = c("P001", "P002"))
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
