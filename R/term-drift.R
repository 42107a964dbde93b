# Skills that move through time: a `rate`, and perhaps one of `jumps`. They are
# per year, unless the kernel names the unit of a `clock`.
term_drift <- function() {
  new_term(
    "link", "drift", c("rate", "jumps"),
    label = "the rate of drift", argument = "drift",
    specify = specify_drift,
    start = start_drift, recipe = drift_recipe,
    # The best rate can be near 0, from where a chain would climb slowly.
    averaged = function(kernel, periods, ...) {
      kernel$drift$rate <- max(kernel$drift$rate, 0.01 / (periods$year %||% 1))
      drift_recipe(kernel, periods)
    },
    keep = function(kernel, values) {
      kernel$drift$rate <- c(values$rate)
      kernel$drift$jumps <- if (values$jumps > 0) c(values$jumps)
      kernel
    },
    coef = function(kernel) {
      c(drift = kernel$drift$rate, jumps = kernel$drift$jumps)
    },
    df = function(kernel) c(rate = 1, jumps = 1),
    summarise = function(kernel, level) {
      list(
        drift = kernel$drift$rate, jumps = kernel$drift$jumps,
        clock = kernel$clock
      )
    },
    describe = describe_drift
  )
}

drifts <- function(kernel) {
  (kernel$drift$rate %||% 0) > 0
}

specify_drift <- function(matches, arguments, call) {
  drift <- arguments$drift
  if (!rlang::is_bool(drift) &&
    !(is_number(drift) && drift >= 0 && drift <= 1000)) {
    expected <- "TRUE, FALSE or a rate between 0 and 1000"
    abort_argument(drift, expected, "drift", call)
  }
  list(
    drift = !isFALSE(drift), rate = if (is.numeric(drift)) as.double(drift),
    clock = if (!isFALSE(drift)) find_clock(matches, "Drift", call)
  )
}

start_drift <- function(model, specification, games, control) {
  rate <- specification$rate
  given <- if (!identical(rate, 0)) model$kernel$drift
  unit <- if (specification$drift) games$clock$unit
  if (specification$drift && !is.null(given)) check_unit(model$kernel, unit)
  model$kernel$drift <- if (specification$drift) {
    first <- rate %||% given$rate %||% (0.15 / nominal_year(games))
    replace(as.list(given), "rate", first)
  }
  model$kernel$clock <- unit
  model$free[["rate"]] <- specification$drift && is.null(c(rate, given))
  model
}

check_unit <- function(kernel, unit) {
  if (!identical(kernel$clock, unit)) {
    abort_input(
      "The kernel's drift is per {kernel$clock %||% 'year'}, and these matches
       are timed by {unit %||% 'date'}.", "clock", NULL,
      "To learn the drift afresh, set the kernel's {.field drift} to NULL."
    )
  }
}

drift_recipe <- function(kernel, periods, ...) {
  if (!drifts(kernel)) {
    return(NULL)
  }
  to <- which(diff(periods$player) == 0) + 1
  list(name = "drift", values = list(
    rate = kernel$drift$rate, jumps = kernel$drift$jumps %||% 0,
    span = periods$span %||% Inf, year = periods$year %||% 1, to = to,
    years = as.double(periods$day[to] - periods$day[to - 1]) /
      (periods$unit %||% days_per_year)
  ))
}

# Skills that move by a learned rate may also jump. The search starts from a
# slower drift, which was standing in for the jumps. Sums of scores have none.
try_jumps <- function(smooth, control, ...) {
  if (!smooth$free[["rate"]] || !is.null(smooth$layout$sides)) {
    return(smooth)
  }
  model <- smooth[c("kernel", "free")]
  model$free[["jumps"]] <- TRUE
  model$kernel$drift[c("rate", "jumps")] <- smooth$kernel$drift$rate / c(2, 4)
  jumping <- run_engine(smooth$games, model, control, smooth, ...)
  objective <- function(x) x$statistics$log_evidence + x$statistics$penalty
  gain <- objective(jumping) - objective(smooth)
  if (gain > policy("jumps_price")) jumping else smooth
}

# A unit after the median, qnorm(skill) is normal with variance
# 1 - exp(-2 rate), and half of its values are within qnorm(0.75) deviations.
describe_drift <- function(x) {
  rate <- x[["drift"]]
  if (is.null(rate)) {
    return(NULL)
  }
  if (rate == 0) {
    return(c(Drift = "None: the rate is 0."))
  }
  move <- stats::pnorm(stats::qnorm(0.75) * sqrt(-expm1(-2 * rate))) - 0.5
  unit <- paste("a", x[["clock"]] %||% "year")
  c(
    Drift = sprintf(
      "Rate %s %s: a middling percentile typically moves %s points in %s%s.",
      signif(rate, 2), unit, signif(100 * move, 2), unit,
      if (is.null(x$jumps)) "" else ", apart from jumps"
    ),
    Jumps = if (!is.null(x$jumps)) {
      sprintf(
        "Rate %s %s: in %s, %s of players leap to an unrelated skill.",
        signif(x$jumps, 2), unit, unit, format_chance(-expm1(-x$jumps))
      )
    }
  )
}
