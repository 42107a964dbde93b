# The two ways in which a backtest gets the chances of its `tested` rows.

# Blocks are cut by the calendar alone, so neither the plan nor any later match
# can change a forecast.
refit_days <- function(games, tested, trained, from, window, control) {
  days <- sort(unique(games$day[tested]))
  blocks <- map_fits(
    split(days, (days - from) %/% 60), forecast_days,
    games = games, trained = trained, window = window, control = control,
    name = "Backtesting"
  )
  chances <- do.call(rbind, unlist(unname(blocks), recursive = FALSE))
  chances[order(order(games$day[tested])), , drop = FALSE]
}

# Each day resumes from the posterior of the day before.
forecast_days <- function(days, games, trained, window, control) {
  model <- held_fixed(trained$kernel)
  fit <- NULL
  lapply(days, function(day) {
    past <- games$day < day & games$day >= day - window & games$weight > 0
    seen <- subset_games(games, past)
    fit <<- if (any(past) && needs_sampler(model$kernel)) {
      follow_plan(unfitted(seen, model), control)
    } else {
      run_engine(seen, model, control,
        earlier = if (any(past) && length(fit$games$day) > 0) fit,
        nodes = trained$nodes, diagnose = FALSE, message_tolerance = 2e-3
      )
    }
    forecast(fit, game_fixtures(games, which(games$day == day)))
  })
}

# A replay needs a period for each day, whose matches are between single scores.
may_replay <- function(games, kernel, from, window) {
  single <- is.null(kernel[["context"]] %||% games[["lineups"]]) &&
    !needs_sampler(kernel)
  daily <- window == Inf && !isTRUE(games$clock$tick > 1)
  all(drifts(kernel), single, daily) &&
    sum(games$day < from & games$weight > 0) >= policy("least_replayed")
}

# See src/fit/replay.cpp.
replay_days <- function(games, tested, trained, control,
                        call = rlang::caller_env()) {
  kernel <- trained$kernel
  days <- range(games$day[tested])
  needed <- games$day < days[1] & games$weight > 0
  needed[tested] <- TRUE
  games <- subset_games(games, needed)
  tested <- which(games$day >= days[1])
  periods <- find_periods(games)
  periods$span <- (days[1] - min(games$day)) / periods$unit
  layout <- model_layout(kernel, games, periods)
  marginals <- cpp_replay(
    engine_games(games, periods, kernel, layout),
    engine_model(kernel, periods = periods, layout = layout),
    list(
      nodes = trained$nodes, memory = control$memory_limit * 1e9,
      single_from = if (control$precision == "double") Inf else 0
    ),
    as.double(periods$day), days[1], engine_progress(),
    engine_refusal(games, control, call)
  )
  games[c("first", "second")] <- periods[c("first", "second")]
  games$variables <- length(periods$day)
  chances_given(
    kernel, marginals, engine_columns(slice_games(games, tested), kernel),
    met = engine_columns(slice_games(games, FALSE), kernel)
  )
}
