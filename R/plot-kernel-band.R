# A parametric bootstrap of a learned kernel: the fit's fixtures are played
# again under that kernel, and the kernel is learned from each replay.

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
  for (fit in fits) posterior_of(fit)$need_joint("A bootstrap band", call)
  data[c("lower", "upper")] <- NA_real_
  for (i in seq_along(fits)) {
    rows <- which(data$kernel == names(fits)[i])
    chances <- vapply(
      bootstrap_kernels(fits[[i]], refits, call), surface_chances,
      numeric(length(rows)), data$x[rows], data$y[rows], surface
    )
    data[rows, c("lower", "upper")] <-
      band_limits(data$probability[rows], chances, level)
  }
  data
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
  # Only the players' order is used, and a rough one serves.
  skills <- suppressWarnings(
    replay_skills(fit, refits, call),
    classes = "pairkern_warning_not_mixed"
  )
  size <- max(1, 2e7 %/% length(fit$games$result))
  batches <- split(seq_len(refits), (seq_len(refits) - 1) %/% size)
  kernels <- lapply(unname(batches), function(batch) {
    replays <- lapply(batch, function(i) {
      replay_games(fit, fresh_percentiles(skills[i, ]))
    })
    map_fits(replays, refit_kernel,
      model = fit[c("kernel", "free")], control = fit$arguments$control,
      name = "Bootstrapping"
    )
  })
  unlist(kernels, recursive = FALSE)
}

# A new uniform sample, in the order of `skills`. The order keeps what the
# fixtures owe to skill, as when winners play on.
fresh_percentiles <- function(skills) {
  sort(stats::runif(length(skills)))[rank(skills, ties.method = "first")]
}

refit_kernel <- function(games, model, control) {
  run_engine(games, model, control, search = FALSE, diagnose = FALSE)$kernel
}
