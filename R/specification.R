kernel_families <- c(
  "chebyshev", "neural", "bradley_terry", "thurstone", "luck_depth", "auto"
)

# pairkern()'s arguments after `matches`, from the dots of a function that
# passes them on.
fit_arguments <- function(..., .defaults = NULL, .call = rlang::caller_env()) {
  arguments <- .defaults %||% list(
    kernel = "chebyshev", draws = "model", advantage = NULL, drift = FALSE,
    control = pairkern_control()
  )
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

# What pairkern()'s arguments ask for on these matches: a `family` to learn or
# a fixed `kernel`, the treatment of `draws`, whether `advantage` and `drift`
# are modelled, and the `shift` and `rate` where the user fixed them.
specify <- function(matches, arguments, call = rlang::caller_env()) {
  kernel <- arguments$kernel
  advantage <- arguments$advantage
  drift <- arguments$drift
  family <- NULL
  if (is.character(kernel)) {
    family <- check_choice(kernel, kernel_families, call = call)
    kernel <- NULL
  } else {
    kernel <- check_kernel(kernel, call = call)
  }
  list(
    family = family, kernel = kernel,
    draws = arguments$draws,
    advantage = models_advantage(matches, advantage, call),
    ignore_advantage = isFALSE(advantage),
    shift = if (is.numeric(advantage)) as.double(advantage),
    drift = models_drift(matches, drift, call),
    rate = if (is.numeric(drift)) as.double(drift)
  )
}

models_advantage <- function(matches, advantage, call) {
  sides <- matches[["advantage"]]
  if (is.null(advantage)) {
    return(!is.null(sides))
  }
  if (!rlang::is_bool(advantage) &&
    !(is_number(advantage) && abs(advantage) <= 20)) {
    expected <- "NULL, TRUE, FALSE or a shift in log odds between -20 and 20"
    abort_argument(advantage, expected, "advantage", call)
  }
  if (!isFALSE(advantage) && !any(sides != 0)) {
    abort_pairkern(
      c(
        "The matches do not say that any side had the advantage.",
        i = "Name the column with {.code as_matches(advantage = )}. It is never
             taken from the order of the columns."
      ),
      "no_advantage",
      call = call
    )
  }
  !isFALSE(advantage)
}

models_drift <- function(matches, drift, call) {
  if (!rlang::is_bool(drift) &&
    !(is_number(drift) && drift >= 0 && drift <= 1000)) {
    expected <- "TRUE, FALSE or a rate per year between 0 and 1000"
    abort_argument(drift, expected, "drift", call)
  }
  if (!isFALSE(drift)) check_dated(matches, "Drift", call)
  !isFALSE(drift)
}

check_dated <- function(matches, what, call = rlang::caller_env()) {
  dates <- matches[["date"]]
  if (is.null(dates)) {
    abort_pairkern(
      c(
        "{what} needs the date of each match, and these matches have none.",
        i = "Name the column with {.code as_matches(date = )}."
      ),
      "no_dates",
      call = call
    )
  }
  undated <- which(!is.finite(dates))
  if (length(undated) > 0) {
    abort_pairkern(
      c(
        "{what} needs the date of each match, and row {undated[1]} has none.",
        i = "Fill in or remove the {length(undated)} undated row{?s}."
      ),
      "no_dates",
      call = call
    )
  }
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
  family <- specification$family
  kernel <- specification$kernel %||% first_kernel(family, control)
  given <- kernel
  kernel[c("draw", "advantage", "drift")] <- list(
    first_draw(given, specification, games, control),
    first_advantage(given, specification, games),
    first_drift(given, specification)
  )
  if (!identical(kernel[["advantage"]], given[["advantage"]])) {
    kernel$advantage_se <- NULL
  }
  new <- function(part) !is.null(kernel[[part]]) && is.null(given[[part]])
  free <- c(
    kernel = !is.null(family), draw = new("draw"),
    advantage = new("advantage") && is.null(specification$shift),
    rate = new("drift") && is.null(specification$rate), entry = new("drift")
  )
  list(kernel = kernel, free = free)
}

held_fixed <- function(kernel) {
  parts <- c("kernel", "draw", "advantage", "rate", "entry")
  list(kernel = kernel, free = rlang::rep_named(parts, FALSE))
}

first_kernel <- function(family, control) {
  switch(family,
    chebyshev = chebyshev_kernel(control$degree, control$penalty),
    neural = new_kernel("neural"),
    bradley_terry = kernel_bradley_terry(0.5),
    thurstone = kernel_thurstone(0.5),
    luck_depth = kernel_luck_depth(0.1, 1)
  )
}

chebyshev_kernel <- function(degree, strength, base = 0) {
  new_kernel(
    "chebyshev", matrix(0, degree, degree),
    strength = strength, base = base
  )
}

first_draw <- function(kernel, specification, games, control) {
  if (specification$draws != "model") {
    return(NULL)
  }
  if (!is.null(kernel$draw)) {
    return(kernel$draw)
  }
  drawn <- sum(games$weight[games$result == 0.5])
  if (drawn == 0 && !isTRUE(specification$expect_draws)) {
    return(NULL)
  }
  terms <- control$draw_degree %||% if (is_parametric(kernel$family)) 1 else 8
  draw <- matrix(0, terms, terms)
  draw[1, 1] <- log(2 * (drawn + 0.5) / (sum(games$weight) - drawn + 0.5))
  draw
}

first_advantage <- function(kernel, specification, games) {
  if (!specification$ignore_advantage) {
    specification$shift %||% kernel[["advantage"]] %||%
      if (any(games$advantage != 0)) 0
  }
}

first_drift <- function(kernel, specification) {
  if (!specification$drift) {
    return(NULL)
  }
  if (identical(specification$rate, 0)) {
    return(no_drift)
  }
  drift <- kernel$drift %||% utils::modifyList(no_drift, list(rate = 0.15))
  drift$rate <- specification$rate %||% drift$rate
  drift
}

no_drift <- list(rate = 0, entry_mean = 0, entry_sd = 1)

drifts <- function(kernel) {
  (kernel$drift$rate %||% 0) > 0
}
