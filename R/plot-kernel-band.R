# The band of a learned kernel. Where the fit took the best one, it is a
# parametric bootstrap: the fixtures are played again under that kernel, and the
# kernel is learned from each replay.

check_bootstrap <- function(bootstrap, level, level_given, call) {
  check_count(bootstrap, 0, 1e4, call = call)
  if (bootstrap %in% 1:9) {
    abort_argument(bootstrap, "0, or at least 10 refits", "bootstrap", call)
  }
  check_number(level, 0, 1, open = TRUE, call = call)
  if (level_given && bootstrap == 0) {
    abort_pairkern(
      "{.arg level} is used only with {.arg bootstrap}.", "unused_argument",
      call = call
    )
  }
}

add_kernel_bands <- function(data, panels, surface, refits, level, call) {
  part <- if (surface == "win") "kernel" else "draw"
  fits <- Filter(function(x) inherits(x, "pairkern") && x$free[[part]], panels)
  if (length(fits) == 0) {
    abort_pairkern(
      c(
        "A band needs a fit that learned the chance of a {surface}.",
        i = "Give the fit itself: a kernel alone has no matches to replay, and
             one that was held fixed has no uncertainty."
      ),
      "not_learned",
      call = call
    )
  }
  data[c("lower", "upper")] <- NA_real_
  for (i in seq_along(fits)) {
    rows <- which(data$kernel == names(fits)[i])
    band <- if (is_averaged(fits[[i]], part)) posterior_band else bootstrap_band
    data[rows, c("lower", "upper")] <-
      band(fits[[i]], data[rows, ], surface, refits, level, call)
  }
  data
}

# A fit that averages over its kernel has draws of it, and needs no refits.
posterior_band <- function(fit, at, surface, refits, level, call) {
  sample <- fresh_sample(fit, max(1000, refits), call = call)
  rows <- seq_len(nrow(sample$draws))
  skills <- union(at$x, at$y)
  inside <- pmin(pmax(skills, 1e-12), 1 - 1e-12)
  odds <- drawn_odds(
    sample, rows,
    list(first = match(at$x, skills), second = match(at$y, skills)),
    matrix(inside, length(rows), length(skills), byrow = TRUE)
  )
  chances <- if (surface == "win") {
    stats::plogis(odds$win)
  } else {
    matrix(outcome_chances(lapply(odds, c))$draw, length(rows))
  }
  limits <- apply(chances, 2, stats::quantile, c(1 - level, 1 + level) / 2)
  list(pmin(limits[1, ], at$probability), pmax(limits[2, ], at$probability))
}

bootstrap_band <- function(fit, at, surface, refits, level, call) {
  chances <- vapply(
    bootstrap_kernels(fit, refits, call), surface_chances, at$x, at$x, at$y,
    surface
  )
  band_limits(at$probability, chances, level)
}

# Symmetric in log odds, so that the refits' bias widens the band. Plain
# quantiles of the refits would add that bias to the estimate's own.
band_limits <- function(estimate, chances, level) {
  log_odds <- function(p) pmin(pmax(stats::qlogis(p), -36), 36)
  centre <- log_odds(estimate)
  margin <- apply(abs(log_odds(chances) - centre), 1, stats::quantile, level,
    names = FALSE, type = 6
  )
  list(
    lower = pmin(stats::plogis(centre - margin), estimate),
    upper = pmax(stats::plogis(centre + margin), estimate)
  )
}

# Replays are drawn here, a batch at a time to bound their memory, so that
# workers need no random numbers.
bootstrap_kernels <- function(fit, refits, call = NULL) {
  if (!is.null(posterior_of(fit)$as_of())) abort_band_drift(call)
  further <- c(
    "margin", "covariates", "sharpness", "context", "traits", "teams"
  )
  further <- intersect(further, names(fit$kernel))
  if (length(further) > 0) {
    abort_input(
      "A bootstrap band cannot serve a large fit with {.arg {further}}.",
      "argument", call, "Leave out {.arg bootstrap}, or fit without."
    )
  }
  # Only the players' order is used, and a rough one serves. It keeps what the
  # fixtures owe to skill, as when winners play on.
  sample <- suppressWarnings(
    fresh_sample(fit, refits, call = call),
    classes = "pairkern_warning_not_mixed"
  )
  skills <- respace(sample$draws, sample.int(.Machine$integer.max, 1))
  games <- fit$games
  size <- max(1, 2e7 %/% length(fit$games$result))
  batches <- split(seq_len(refits), (seq_len(refits) - 1) %/% size)
  kernels <- lapply(unname(batches), function(batch) {
    replays <- lapply(batch, function(i) {
      replay_games(games, kernel_odds(
        fit$kernel, skills[i, games$first], skills[i, games$second],
        games$advantage %||% 0
      ))
    })
    map_fits(replays, refit_kernel,
      model = fit[c("kernel", "free")], control = fit$arguments$control,
      name = "Bootstrapping"
    )
  })
  unlist(kernels, recursive = FALSE)
}

abort_band_drift <- function(call) {
  abort_pairkern(
    c(
      "A bootstrap band cannot serve a fit with drift.",
      i = "Leave out {.arg bootstrap}, or fit a recent period with
           {.code drift = FALSE}."
    ),
    "drift",
    call = call
  )
}

refit_kernel <- function(games, model, control) {
  run_engine(games, model, control, search = FALSE, diagnose = FALSE)$kernel
}
