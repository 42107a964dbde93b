# The bridge to the C++ engine.

# A fit sees no log odds beyond `limit`, so no result is ever impossible.
engine_model <- function(kernel, limit = 40) {
  fun <- kernel[["fun"]]
  draw <- kernel[["draw"]] %||% matrix(0, 0, 0)
  unborn <- kernel$family == "neural" && length(kernel$parameters) == 0
  list(
    family = if (unborn) "bradley_terry" else kernel$family,
    parameters = if (unborn) 1 else kernel$parameters,
    strength = kernel$strength, base = kernel$base,
    log_odds = function(x, y) {
      pmin(pmax(stats::qlogis(call_kernel(fun, x, y)), -limit), limit)
    },
    draw = if (is.null(kernel[["advantage"]])) (draw + t(draw)) / 2 else draw,
    advantage = kernel[["advantage"]] %||% 0,
    drift = kernel$drift %||% no_drift
  )
}

engine_games <- function(games, periods = NULL) {
  games$variables <- length(periods$player %||% games$players)
  if (!is.null(periods)) {
    games[c("first", "second")] <- periods[c("first", "second")]
  }
  games
}

# A callback through which the engine shows its stage, for the length of the
# calling function.
engine_progress <- function(frame = rlang::caller_env()) {
  # Asked for any later, the caller would be whatever is then on the stack.
  force(frame)
  bar <- NULL
  function(stage) {
    bar <<- bar %||% cli::cli_progress_bar(
      format = "{cli::pb_spin} {cli::pb_status} [{cli::pb_elapsed}]",
      status = stage, .envir = frame
    )
    cli::cli_progress_update(id = bar, status = stage, .envir = frame)
  }
}

engine_options <- function(model, games, control, search) {
  family <- model$kernel$family
  flexible <- model$free[["kernel"]] && !is_parametric(family)
  degree <- nrow(model$kernel$parameters) %||% 0
  tolerance <- 0.002
  if (flexible) tolerance <- c(chebyshev = 0.02, neural = 0.1)[[family]]
  # Larger fits, and those with drift, hold their messages to fewer digits.
  large <- if (drifts(model$kernel)) 1e3 else 2e4
  size <- findInterval(length(games$result), c(0, 1e3, large))
  list(
    free = model$free, start = if (search && flexible) family else "given",
    degree = control$degree, strength = control$penalty, seed = control$seed,
    steps = control$max_steps, threads = thread_count(control),
    tolerance = control$tolerance %||%
      (tolerance * max(1, sum(games$weight) / 2e4)),
    message_tolerance = c(1e-9, 1e-6, 1e-3)[size],
    nodes = control$nodes %||% if (degree > 32) 64 else 32,
    adaptive = is.null(control$nodes) && !drifts(model$kernel),
    single_from = c(auto = 2e4, single = 0, double = Inf)[[control$precision]],
    memory = control$memory_limit * 1e9, diagnose = TRUE,
    likelihoods = drifts(model$kernel)
  )
}

# Fits a model (see starting_model()) to games, resuming from an `earlier`
# result where one is given. Further arguments replace engine options.
run_engine <- function(games, model, control, earlier = NULL,
                       search = is.null(earlier), ..., call = NULL) {
  kernel <- model$kernel
  periods <- if (drifts(kernel)) find_periods(games, drift_tick(model))
  chains <- period_chains(periods)
  options <- engine_options(model, games, control, search)
  start <- NULL
  if (!is.null(earlier)) {
    options$nodes <- nrow(earlier$posterior$masses)
    start <- list(
      posterior = earlier$posterior,
      column = resumed_columns(earlier, games, periods),
      likelihoods = if (!is.null(periods)) earlier$posterior$likelihoods
    )
  }
  options <- utils::modifyList(options, list(...))
  result <- cpp_fit(
    engine_games(games, periods), chains, engine_model(kernel), options, start,
    engine_progress()
  )
  if (!is.null(result$bytes)) {
    hint <- memory_hint(result$factors, games)
    abort_too_large("This fit", result$bytes, control, hint, call)
  }
  list(
    kernel = learned_kernel(kernel, model$free, result), free = model$free,
    games = games, periods = periods, posterior = result$posterior,
    group = result$group[periods$last %||% TRUE] + 1L,
    statistics = result[c(
      "log_evidence", "penalty", "steps", "sweeps", "em_converged",
      "message_change", "inflation", "unresolved", "pairs", "most_games"
    )]
  )
}

learned_kernel <- function(kernel, free, result) {
  if (free[["kernel"]]) {
    attributes(result$parameters) <- attributes(kernel$parameters)
    kernel$parameters <- result$parameters
  }
  if (free[["draw"]]) kernel$draw <- result$draw
  if (free[["advantage"]]) {
    kernel[c("advantage", "advantage_se")] <-
      result[c("advantage", "advantage_se")]
  }
  if (!is.null(kernel$drift)) {
    kernel$drift <- result$drift[union(names(no_drift), names(kernel$drift))]
  }
  kernel
}

abort_too_large <- function(what, bytes, control, hint, call) {
  abort_pairkern(
    c(
      "{what} would need {signif(bytes / 1e9, 3)} GB, and the limit is
       {control$memory_limit} GB.",
      i = "If the machine has that much, raise it with
           {.code pairkern_control(memory_limit = )}.",
      i = hint
    ),
    "too_large",
    bytes = bytes, call = call
  )
}

memory_hint <- function(factors, games) {
  if (factors > length(games$result) / 100 && any(games$weight %% 1 != 0)) {
    "Pairs with equal records share memory, so rounding the weights to a few
     distinct values would save most of it."
  }
}

# Learns what a specification asks for, from cold.
fit_games <- function(games, specification, control, ...) {
  if (identical(specification$family, "auto")) {
    return(fit_auto(games, specification, control, ...))
  }
  model <- starting_model(specification, games, control)
  result <- run_engine(games, model, control, ...)
  while (needs_more_nodes(result, control)) {
    model$kernel <- result$kernel
    result <- run_engine(games, model, control,
      search = FALSE, nodes = 2 * nrow(result$posterior$masses), ...
    )
  }
  try_jumps(result, control, ...)
}

# The log evidence that jumps must add. Where there are none, chance gives this
# much in about one league in forty.
jumps_price <- 2

# Skills that move by a learned rate may also jump. The search starts from a
# slower drift, which was standing in for the jumps.
try_jumps <- function(smooth, control, ...) {
  if (!smooth$free[["rate"]]) {
    return(smooth)
  }
  model <- smooth[c("kernel", "free")]
  model$free[["jumps"]] <- TRUE
  model$kernel$drift[c("rate", "jumps")] <- model$kernel$drift$rate * c(0.5, 0.25)
  jumping <- run_engine(smooth$games, model, control, smooth, ...)
  objective <- function(x) x$statistics$log_evidence + x$statistics$penalty
  if (objective(jumping) > objective(smooth) + jumps_price) jumping else smooth
}

# The periods of a chain share one plain grid, so with drift it is the number of
# nodes that follows the data.
needs_more_nodes <- function(result, control) {
  masses <- result$posterior$masses
  is.null(control$nodes) && drifts(result$kernel) && nrow(masses) < 128 &&
    result$statistics$unresolved > ncol(masses) / 4
}
