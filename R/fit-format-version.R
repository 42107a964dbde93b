# Fits and kernels record the format that they were saved in. A change of
# layout raises this number, and adds a migration here and a saved fixture to
# the tests.
format_version <- 3L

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
  parts <- if (inherits(x, "pairkern")) fit_parts(x) else kernel_parts(x)
  check_parts(x, parts, call)
}

kernel_parts <- function(kernel) {
  warped <- identical(kernel[["family"]], "chebyshev") &&
    any(c("strength", "base") %in% names(kernel))
  c("family", "parameters", if (warped) c("strength", "base"))
}

# What every reader takes for granted, as paths such as "games$players".
fit_parts <- function(fit) {
  within <- function(part, ...) c(part, paste0(part, "$", c(...)))
  sampled <- is.list(fit[["plan"]]) && identical(fit$plan$engine, "sampler")
  c(
    "matches", "arguments", "free", "group",
    within("kernel", if (is.list(fit[["kernel"]])) kernel_parts(fit$kernel)),
    within("games", "players", "first", "second", "result", "weight"),
    within("statistics", "log_evidence", "penalty", "em_converged"),
    "statistics$inflation",
    if (fit$format > 2) within("plan", "engine"),
    if (sampled) {
      within("sample", "draws", "parts")
    } else {
      within("posterior", "masses", "grid", "foci")
    }
  )
}

check_parts <- function(x, parts, call) {
  part_of <- function(x, name) if (is.list(x)) .subset2(x, name)
  lacking <- Find(function(path) {
    is.null(Reduce(part_of, strsplit(path, "$", fixed = TRUE)[[1]], x))
  }, parts)
  if (!is.null(lacking)) {
    abort_input(
      "This object is damaged: it has no {.field {lacking}}.", "format", call,
      "Open a whole copy, or fit the matches again."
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
  if (check_version(fit, call)$format < 3) from_format_2(fit) else fit
}

# Format 1 lacks only what is optional: its periods have no `span`, its drift no
# `jumps` and its sample no `parts`. Neither format has a plan.
from_format_2 <- function(fit) {
  fit$format <- 3L
  fit$statistics$nodes <- nrow(fit$posterior$masses)
  control <- fit$arguments$control
  if (is.null(fit$sample)) {
    fit$plan <- list(engine = "bp", reason = if (control$inference == "bp") {
      "It was asked for."
    } else {
      propagation_reason(fit, overconfidence(fit))
    })
    return(fit)
  }
  fit$plan <- list(
    engine = "sampler", reason = overconfidence(fit) %||% "The league is small."
  )
  if (is.null(fit$periods %||% fit$layout$sides)) {
    fit$sample$twins <- twin_labels(fit)
  }
  if (is.null(fit$sample$parts)) {
    fit$plan$forecasts <- "bp"
    fit$sample$parts <- draws_given_kernel(fit, fit$sample$draws)$parts
  }
  fit$sample$parts <- lapply(fit$sample$parts, from_format_2_part)
  fit
}

# The `changes` to the recipes give the model under which it was drawn: the
# warp's pieces were straight, and the trends of draws saw a fixed advantage.
# Strengths had a centre of their own, and were not scaled by what luck leaves
# of a small gap, for which the trend with strength now makes up.
from_format_2_part <- function(part) {
  free <- function(name) is_free(part$free, name)
  kernel <- part$kernel
  states <- part$parameters
  unit <- 1
  centre <- 0
  before <- if (free("kernel")) length(kernel$parameters) else 0
  if (free("kernel") && is_flexible(kernel)) {
    part$changes$kernel$values$straight <- 1
    unit <- 1 - stats::plogis(states[, 3]) * stats::plogis(-states[, 4])
    centre <- states[, 2] * exp(states[, 1])
    states <- cbind(
      states[, 1] + log(unit), states[, 3:5, drop = FALSE], 0, 0,
      states[, -(1:5), drop = FALSE]
    )
    before <- 21
  } else if (before == 2) {
    unit <- stats::plogis(-states[, 2])
  }
  if (free("draw") && length(kernel$draw) > 1) {
    trend <- sinh(1.6 * states[, before + 2])
    states[, before + 1] <- states[, before + 1] + 0.03 * trend * centre
    states[, before + 2] <- asinh(trend / unit) / 1.6
    if (!free("advantage")) part$changes$draws$values$lead <-
      kernel[["advantage"]] %||% 0
  }
  part$parameters <- states
  part
}
