# The bridge to the C++ engine.

# The recipes of a kernel's terms, each with those of its parts that are `free`.
engine_model <- function(kernel, free = logical(), periods = NULL,
                         layout = NULL, averaged = FALSE) {
  recipes <- lapply(the$terms, function(term) {
    parts <- intersect(term$part, as.character(names(which(free))))
    recipe <- term$recipe(kernel, periods, layout)
    if (averaged && length(parts) > 0 && !is.null(recipe)) {
      recipe <- term$averaged(kernel, periods, layout)
    }
    if (!is.null(recipe)) c(recipe, list(free = parts))
  })
  recipes[lengths(recipes) > 0]
}

# Between the variables that matches are played between.
engine_games <- function(games, periods = NULL, kernel = NULL, layout = NULL) {
  ends <- layout$sides %||% periods %||% games
  games$variables <- if (is.null(layout$sides)) {
    length(periods$player %||% games$players)
  } else {
    max(side_of(layout$sides), 0)
  }
  games[c("first", "second")] <- ends[c("first", "second")]
  engine_columns(games, kernel)
}

# With covariates the engine reads the games many times, pair by pair.
in_filing_order <- function(games) {
  if (is.null(games[["covariates"]])) {
    return(games)
  }
  slice_games(games, order(pmin(games$first, games$second)))
}

engine_columns <- function(games, kernel) {
  columns <- ask_terms("columns", kernel, games)
  c(
    games[setdiff(names(games), c("format", "covariates", names(columns)))],
    columns
  )
}

# A callback through which the engine shows its stage, and the time left if it
# knows the share that is `done`, for the length of the calling function.
engine_progress <- function(frame = rlang::caller_env()) {
  # Asked for any later, the caller would be whatever is then on the stack.
  force(frame)
  start <- Sys.time()
  bar <- NULL
  function(stage, done = -1) {
    spent <- as.double(Sys.time() - start, units = "secs")
    status <- paste0(stage, time_left(spent, done))
    bar <<- bar %||% cli::cli_progress_bar(
      format = "{cli::pb_spin} {cli::pb_status} [{cli::pb_elapsed}]",
      status = status, .envir = frame
    )
    cli::cli_progress_update(id = bar, status = status, .envir = frame)
  }
}

# The first few percent say too little of the pace.
time_left <- function(spent, done) {
  if (done >= 0.05) {
    seconds <- ceiling(spent * (1 - done) / done)
    if (seconds < 100) {
      sprintf(", about %d s left", seconds)
    } else {
      sprintf(", about %.0f min left", seconds / 60)
    }
  }
}

engine_options <- function(model, games, control, search) {
  kernel <- model$kernel
  tolerance <- if (model$free[["kernel"]]) kernel_family(kernel)$tolerance
  linked <- drifts(kernel)
  large <- policy("large")
  # Larger fits, and linked ones, hold their messages to fewer digits.
  limits <- c(0, policy("small"), if (linked) policy("small") else large)
  list(
    search = search, steps = control$max_steps, threads = thread_count(control),
    tolerance = control$tolerance %||%
      ((tolerance %||% 0.002) * max(1, sum(games$weight) / large)),
    message_tolerance =
      c(1e-9, 1e-6, 1e-3)[findInterval(length(games$result), limits)],
    nodes = control$nodes %||%
      if (isTRUE(nrow(kernel$parameters) > 32)) 64 else 32,
    adaptive = is.null(control$nodes) && !linked,
    single_from =
      c(auto = large, single = 0, double = Inf)[[control$precision]],
    memory = control$memory_limit * 1e9, diagnose = TRUE, likelihoods = linked
  )
}

# Fits a model (see starting_model()) to games, resuming from an `earlier`
# result where one is given. Further arguments replace engine options.
run_engine <- function(games, model, control, ..., call = NULL) {
  run_job(engine_job(games, model, control, ...), control, call)
}

run_job <- function(job, control, call = NULL) {
  input <- job$input
  engine_result(job, cpp_fit(
    input$games, input$model, input$options, input$start, engine_progress(),
    engine_refusal(job$games, control, call)
  ))
}

# Several small ones, side by side.
run_jobs <- function(jobs, control) {
  if (length(jobs) == 1) {
    return(list(run_job(jobs[[1]], control)))
  }
  results <- cpp_fits(
    lapply(jobs, `[[`, "input"), thread_count(control),
    engine_refusal(jobs[[1]]$games, control, NULL)
  )
  Map(engine_result, jobs, results)
}

engine_job <- function(games, model, control, earlier = NULL,
                       search = is.null(earlier), ...,
                       periods = model_periods(model, games)) {
  kernel <- model$kernel
  options <- engine_options(model, games, control, search)
  layout <- model_layout(kernel, games, periods)
  options$nodes <- earlier$statistics$nodes %||% options$nodes
  list(
    games = games, model = model, periods = periods, layout = layout,
    input = list(
      games = in_filing_order(engine_games(games, periods, kernel, layout)),
      model = engine_model(kernel, model$free, periods, layout),
      options = utils::modifyList(options, list(...)),
      start = engine_start(earlier, games, periods, layout)
    )
  )
}

engine_result <- function(job, result) {
  kernel <- job$model$kernel
  recipes <- job$input$model
  for (term in names(recipes)) {
    values <- result$terms[[recipes[[term]]$name]]
    if (!is.null(values)) kernel <- the$terms[[term]]$keep(kernel, values)
  }
  list(
    kernel = keep_covariance(kernel, job$model$free, result$covariance),
    free = job$model$free, games = job$games, periods = job$periods,
    layout = job$layout, posterior = result$posterior,
    plan = list(engine = "bp"),
    group = result$group[job$periods$last %||% TRUE] + 1L,
    statistics = c(result$statistics, nodes = nrow(result$posterior$masses))
  )
}

engine_start <- function(earlier, games, periods, layout) {
  if (is.null(earlier$posterior)) {
    NULL
  } else if (!is.null(layout$sides)) {
    list(sites = resumed_sites(earlier, games, periods, layout))
  } else {
    list(
      posterior = earlier$posterior,
      column = resumed_columns(earlier, games, periods),
      likelihoods = if (!is.null(periods)) earlier$posterior$likelihoods
    )
  }
}

# A callback for a fit that is over the memory limit.
engine_refusal <- function(games, control, call) {
  function(bytes, factors) {
    hint <- memory_hint(factors, games)
    abort_too_large("This fit", bytes, control, hint, call)
  }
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

# The single best model, by the paper's engine.
best_fit <- function(games, specification, control, ...) {
  if (identical(specification$family, "auto")) {
    return(fit_auto(games, specification, control, ...))
  }
  model <- starting_model(specification, games, control)
  refine_fit(run_engine(games, model, control, ...), control, ...)
}

# What a fit with drift may need beyond its first run.
refine_fit <- function(result, control, ...) {
  while (needs_more_nodes(result, control)) {
    result <- run_engine(result$games, result[c("kernel", "free")], control,
      search = FALSE, nodes = 2 * nrow(result$posterior$masses), ...
    )
  }
  try_jumps(result, control, ...)
}

# The periods of a chain share one plain grid, so with drift it is the number of
# nodes that follows the data.
needs_more_nodes <- function(result, control) {
  masses <- result$posterior$masses
  is.null(control$nodes) && !is.null(result$periods) &&
    nrow(masses) < policy("most_linked_nodes") &&
    result$statistics$unresolved > policy("unresolved_to_double") * ncol(masses)
}
