# Belief propagation ignores loops, and so misses that all the skills of a small
# or dense league can slide together. Where that matters, a fit keeps a sample
# from the exact posterior, and its readers read the sample.

# Why propagation cannot be trusted, or NULL.
overconfidence <- function(fit) {
  statistics <- fit$statistics
  loops <- "Loops among the matches make belief propagation overconfident."
  if (!is.null(fit$periods) || !is.null(fit$layout$sides)) {
    # Few players who meet again and again make nothing but loops.
    if (small_share(fit, affordable = FALSE) > 0) loops
  } else if (statistics$message_change > policy("settled_change")) {
    "Belief propagation did not settle."
  } else if (isTRUE(statistics$inflation > policy("tolerated_inflation"))) {
    loops
  } else if (statistics$most_games > policy("most_games_per_pair")) {
    "Some pairs met too often for belief propagation to resolve their skills."
  } else if (needs_respacing(fit) && pinned(cpp_moments(fit$posterior))) {
    "The best kernel pins skills more tightly than the results can."
  }
}

calibrate <- function(fit) {
  control <- fit$arguments$control
  wanted <- control$inference == "sampler" ||
    (control$inference == "auto" && !is.null(overconfidence(fit)))
  if (!wanted || !is.null(fit$sample)) {
    return(fit)
  }
  # small_share() has already set a limit to the periods.
  work <- if (is.null(fit$periods)) sampler_work(fit) else sampled_pairs(fit)
  if (control$inference == "auto" && work > policy("most_sampled_pairs")) {
    warn_pairkern(
      c(
        "The intervals may be too narrow, and the league is too large to correct
         them unasked.",
        i = "Use {.code pairkern_control(inference = \"sampler\")} for exact
             ones, or {.code \"bp\"} to accept these."
      ),
      "overconfident"
    )
    return(fit)
  }
  keep_sample(fit, calibration_sample(fit))
}

# The fit as it would be had its kernel been known.
given_kernel <- function(fit) {
  if (is_averaged(fit) || !is.null(fit$sample$skills)) {
    fit$sample <- NULL
    fit$free[] <- FALSE
    fit <- calibrate(fit)
  }
  fit
}

calibration_sample <- function(fit) {
  iterations <- policy("work_to_correct") / sampler_work(fit)
  kept <- min(1000, max(draws_to_keep(fit), round(iterations / 4)))
  thin <- min(8, max(1, round(max(250, iterations) / kept)))
  own_sample(fit, sample_parts(fit), kept, thin, needs_respacing(fit))
}

keep_sample <- function(fit, sample) {
  if (is.null(fit$periods) && is.null(fit$layout)) {
    moments <- if (is.null(sample$skills)) draw_moments else order_moments
    sample$moments <- moments(sample$draws, twin_labels(fit))
    # Of a player without games, the prior is known exactly.
    idle <- which(Reduce(`+`, player_records(fit$games)) == 0)
    sample$draws[, idle] <- stats::pnorm(steady_noise(nrow(sample$draws), idle))
    sample$moments[idle, ] <- rep(c(0.5, sqrt(1 / 12)), each = length(idle))
  }
  fit$sample <- sample
  fit
}

# Players whom the results cannot tell apart have equal marginals, and get one
# label. Marginals stuck on one node are equal by accident.
twin_labels <- function(fit) {
  marginals <- marginals_of(fit, seq_along(fit$games$players))
  moments <- cpp_moments(marginals)
  labels <- shared_ranks(moments[, "mean"], tolerance = 1e-8)
  stuck <- which(colSums(marginals$masses^2) > policy("sharp"))
  labels[stuck] <- -stuck
  labels
}
