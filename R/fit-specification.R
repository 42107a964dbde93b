# pairkern()'s arguments after `matches`, from the dots of a function that
# passes them on.
fit_arguments <- function(..., .defaults = NULL, .call = rlang::caller_env()) {
  arguments <- list(
    kernel = "chebyshev", draws = "model", advantage = NULL, drift = FALSE,
    control = pairkern_control(), margin = NULL, covariates = NULL,
    sharpness = NULL, context = NULL, traits = NULL, judge = NULL, styles = 0
  )
  arguments[names(.defaults)] <- .defaults
  given <- list(...)
  unused <- given[!rlang::names2(given) %in% names(arguments)]
  do.call(check_no_dots, c(unused, list(.call = .call)), quote = TRUE)
  twice <- names(given)[duplicated(names(given))]
  if (length(twice) > 0) {
    abort_pairkern(
      "{.arg {twice[1]}} is given twice.", "argument",
      call = .call
    )
  }
  arguments[names(given)] <- given
  arguments$control <- check_control(arguments$control, .call)
  arguments$draws <- check_choice(
    arguments$draws, c("model", "half", "drop"), "draws", .call
  )
  if (!is.character(arguments$kernel)) {
    arguments$kernel <- check_kernel(arguments$kernel, "kernel", .call)
  }
  arguments
}

# What pairkern()'s arguments ask of each term, on these matches.
specify <- function(matches, arguments, call = rlang::caller_env()) {
  ask_terms("specify", matches, arguments, call)
}

# Which rows count, given the treatment of draws.
rows_used <- function(matches, specification, call = rlang::caller_env()) {
  used <- specification$draws != "drop" | matches$result != 0.5
  if (length(used) > 0 && !any(matches$weight[used] > 0)) {
    abort_pairkern(
      c(
        "There are no matches to fit: every one is dropped or has weight 0.",
        i = if (!all(used)) "Keep the draws with {.code draws = \"model\"}."
      ),
      "no_matches",
      call = call
    )
  }
  used
}

# The kernel to start from, and which of its parts are `free` to be learned. A
# part that a fixed kernel carries stays fixed.
starting_model <- function(specification, games, control) {
  model <- NULL
  for (term in the$terms) {
    model <- term$start(model, specification, games, control)
  }
  model
}

# A term that a fit lacks may have no entry in its `free`.
is_free <- function(free, part) {
  isTRUE(unname(free[part[1]]))
}

held_fixed <- function(kernel) {
  parts <- vapply(the$terms, function(term) term$part[1], "")
  list(kernel = kernel, free = rlang::rep_named(unname(parts), FALSE))
}
