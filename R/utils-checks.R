# Argument checks for the exported functions. Each returns its input.

abort_argument <- function(x, expected, arg, call = NULL) {
  found <- if (is.null(x)) {
    "NULL"
  } else if (is.atomic(x) && length(x) == 1 && !is.object(x)) {
    deparse(unname(x))
  } else {
    paste0("an object of class <", class(x)[1], "> and length ", length(x))
  }
  abort_pairkern(
    "{.arg {arg}} must be {expected}, not {found}.", "argument",
    call = call
  )
}

describe_range <- function(min, max, open) {
  if (is.finite(min) && is.finite(max)) {
    paste0(if (open) " strictly", " between ", min, " and ", max)
  } else if (is.finite(min)) {
    paste(if (open) " above" else " of at least", min)
  } else if (is.finite(max)) {
    paste(if (open) " below" else " of at most", max)
  }
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && !is.na(x)
}

on_open_end <- function(x, open, ends) {
  open && is.finite(x) && x %in% ends
}

check_number <- function(x, min = -Inf, max = Inf, open = FALSE,
                         infinite = FALSE, arg = rlang::caller_arg(x),
                         call = rlang::caller_env()) {
  ok <- is_number(x) && (infinite || is.finite(x)) && x >= min && x <= max
  if (!ok || on_open_end(x, open, c(min, max))) {
    expected <- paste0("a number", describe_range(min, max, open))
    abort_argument(x, expected, arg, call)
  }
  invisible(x)
}

check_count <- function(x, min = 1, max = Inf, arg = rlang::caller_arg(x),
                        call = rlang::caller_env()) {
  top <- base::min(max, .Machine$integer.max)
  if (!is_number(x) || x < min || x > top || x != round(x)) {
    expected <- paste0("a whole number", describe_range(min, max, FALSE))
    abort_argument(x, expected, arg, call)
  }
  invisible(x)
}

check_flag <- function(x, arg = rlang::caller_arg(x),
                       call = rlang::caller_env()) {
  if (!rlang::is_bool(x)) abort_argument(x, "TRUE or FALSE", arg, call)
  invisible(x)
}

check_string <- function(x, arg = rlang::caller_arg(x),
                         call = rlang::caller_env()) {
  if (!rlang::is_string(x)) abort_argument(x, "a single string", arg, call)
  invisible(x)
}

# The whole vector of choices, as a default argument has it, means the first.
check_choice <- function(x, choices, arg = rlang::caller_arg(x),
                         call = rlang::caller_env()) {
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!rlang::is_string(x, choices)) {
    expected <- paste("one of", toString(dQuote(choices, FALSE)))
    abort_argument(x, expected, arg, call)
  }
  x
}

check_class <- function(x, class, expected, arg = rlang::caller_arg(x),
                        call = rlang::caller_env()) {
  if (!inherits(x, class)) abort_argument(x, expected, arg, call)
  invisible(x)
}

check_no_dots <- function(..., .call = rlang::caller_env()) {
  if (...length() == 0) {
    return(invisible())
  }
  unused <- rlang::names2(match.call(expand.dots = FALSE)$...)
  unused[unused == ""] <- "(unnamed)"
  abort_pairkern(
    c(
      "Unused argument{?s}: {.arg {unused}}.",
      i = "Check the spelling against the help page."
    ),
    "unused_argument",
    call = .call
  )
}

check_suggested <- function(package, purpose, call = rlang::caller_env()) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort_pairkern(
      c(
        "The {.pkg {package}} package is needed {purpose}.",
        i = "Install it with {.code install.packages(\"{package}\")}."
      ),
      "missing_package",
      call = call
    )
  }
  invisible(package)
}
