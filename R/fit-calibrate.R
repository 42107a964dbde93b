# Belief propagation ignores loops, and so misses that all the skills of a small
# or dense league can slide together. Where that matters, a fit keeps a sample
# from the exact posterior, and skills() reads the sample.

# Why propagation cannot be trusted on a fit without drift, or NULL.
overconfidence <- function(fit) {
  statistics <- fit$statistics
  if (!is.null(fit$periods)) {
    NULL
  } else if (statistics$message_change > policy("settled_change")) {
    "Belief propagation did not settle."
  } else if (isTRUE(statistics$inflation > policy("tolerated_inflation"))) {
    "Loops among the matches make belief propagation overconfident."
  } else if (statistics$most_games > policy("most_games_per_pair")) {
    "Some pairs met too often for belief propagation to resolve their skills."
  }
}

calibrate <- function(fit) {
  control <- fit$arguments$control
  wanted <- control$inference == "sampler" ||
    (control$inference == "auto" && !is.null(overconfidence(fit)))
  if (!wanted) {
    return(fit)
  }
  large <- sampler_work(fit) > policy("most_sampled_pairs")
  if (control$inference == "auto" && large) {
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
  fit$sample <- calibration_sample(fit)
  warn_unmixed(fit$sample$diagnostics)
  fit
}

# The cost of an iteration, in pairs.
sampler_work <- function(fit) {
  fit$statistics$pairs + 12 * length(fit$games$players)
}

# About 12 million pair-iterations, and four times as many if those mix poorly.
calibration_sample <- function(fit) {
  iterations <- 3e6 / sampler_work(fit)
  kept <- min(1000, max(250, round(iterations)))
  thin <- min(8, max(1, round(iterations / kept)))
  seed <- fit$arguments$control$seed
  draws <- run_sampler(fit, kept, thin, seed)
  diagnostics <- chain_diagnostics(draws)
  if (min(diagnostics$ess) < 0.1 * nrow(draws)) {
    draws <- run_sampler(fit, kept, 4 * thin, seed)
    diagnostics <- chain_diagnostics(draws)
  }
  list(
    draws = draws, moments = pooled_moments(draws, fit$posterior),
    diagnostics = diagnostics
  )
}

# Players whom the results cannot tell apart have equal marginals, and get one
# label. Marginals stuck on one node are equal by accident.
twin_labels <- function(posterior) {
  labels <- shared_ranks(cpp_moments(posterior)[, "mean"], tolerance = 1e-8)
  stuck <- which(colSums(posterior$masses^2) > policy("sharp"))
  labels[stuck] <- -stuck
  labels
}

# Twins share their estimates, and so their rank, in spite of sampling noise.
pooled_moments <- function(draws, posterior) {
  twins <- twin_labels(posterior)
  means <- stats::ave(colMeans(draws), twins)
  squares <- colMeans(sweep(draws, 2, means)^2)
  cbind(mean = means, sd = sqrt(stats::ave(squares, twins)))
}
