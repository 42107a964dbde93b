# Fits and kernels record the format that they were saved in. A change of
# layout raises this number, and adds a migration here and a saved fixture to
# the tests. Format 2 only adds elements, so format 1 is read as it stands: its
# sample has no `parts`, its periods no `span` and its drift no `jumps`.
format_version <- 2L

check_version <- function(x, call) {
  if (!is.list(x) || !is_number(x$format)) {
    abort_pairkern(
      "This object is damaged: it has no format version.", "format",
      call = call
    )
  }
  if (x$format > format_version) {
    abort_pairkern(
      c(
        "This object was saved by a newer pairkern, in format {x$format}.",
        i = "Update the package; this one reads up to format {format_version}."
      ),
      "format",
      call = call
    )
  }
  x
}

check_fit <- function(fit, arg = rlang::caller_arg(fit),
                      call = rlang::caller_env()) {
  if (is_fit_list(fit)) {
    abort_input(
      "{.arg {arg}} must be one fit here, not a list of them.", "argument",
      call, "Choose one with {.code [[}, or use {.fn lapply}."
    )
  }
  check_class(fit, "pairkern", "a fit made by pairkern()", arg, call)
  check_version(fit, call)
}
