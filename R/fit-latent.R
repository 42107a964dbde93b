# A fit by the latent engine: a sample is its posterior, and the posterior mean
# its kernel. Where the grid went first, the evidence stays that of the best
# single kernel. Otherwise it is Laplace's, at the mean of the parameters.
latent_fit <- function(fit, control, moving) {
  fit$arguments$control <- control
  part <- sample_part(fit, moving)
  chains <- local_chains(fit, part, control$seed)
  sample <- draw_sample(fit, part, chains)
  part <- sample$parts[[1]]
  plain <- is.null(fit$periods %||% fit$layout)
  labelled <- needs_sampler(fit$kernel)
  ordered <- !is.null(fit$plan[["orders"]])
  # The grid's evidence would be that of the pairs.
  if (ordered) fit$statistics <- NULL
  peak <- if (labelled) {
    if (is.null(fit$statistics)) peak_without_offsets(fit, moving)
  } else if (plain || is.null(fit$statistics)) {
    cpp_peak(chains$chains, colMeans(part$parameters))
  }
  fit$statistics <- fit$statistics %||% list(
    log_evidence = peak$log_evidence, penalty = 0, steps = 0L,
    em_converged = TRUE, inflation = NA_real_, pairs = count_pairs(fit)
  )
  if (part$free[["kernel"]]) fit$statistics$em_converged <- TRUE
  fit$free[names(which(part$free))] <- TRUE
  fit$kernel <- mean_kernel(sample)
  fit$group <- chains$group[fit$periods$last %||% TRUE] + 1L
  fit$posterior <- NULL
  # Players whom the results cannot tell apart have equal best scores.
  fit$sample <- if (plain) {
    scores <- if (labelled) seq_along(fit$games$players) else peak$scores
    if (ordered) scores <- order_twins(fit$games, fit$plan$orders)
    with_moments(sample, fit$games, shared_ranks(scores, 1e-7))
  } else {
    sample
  }
  fit
}

peak_without_offsets <- function(fit, moving) {
  fit$kernel$offsets <- NULL
  chains <- local_chains(fit, sample_part(fit, moving), 0)
  cpp_peak(chains$chains, NULL)
}

with_moments <- function(sample, games, twins) {
  moments <- if (is.null(sample$skills)) draw_moments else order_moments
  # Of a player without games, the prior is known exactly.
  idle <- which(Reduce(`+`, player_records(games)) == 0)
  sample$twins <- replace(twins, idle, 0L)
  sample$moments <- moments(sample$draws, sample$twins)
  sample$draws[, idle] <- stats::pnorm(steady_noise(nrow(sample$draws), idle))
  sample$moments[idle, ] <- rep(c(0.5, sqrt(1 / 12)), each = length(idle))
  sample
}

mean_kernel <- function(sample) {
  part <- sample$parts[[1]]
  kernel <- part$kernel
  recipes <- part_model(part, sample$periods)
  for (name in names(the$terms)) {
    values <- part$terms[[recipes[[name]]$name %||% ""]]
    if (is.null(values)) next
    kernel <- the$terms[[name]]$keep_mean(kernel, values, function(size) {
      mean_surfaces(sample, size)
    })
  }
  if (!any(part$free)) {
    return(kernel)
  }
  keep_covariance(kernel, part$free, part$covariance)
}

# The Chebyshev coefficients of the odds that give the sample's mean chances on
# neutral ground, at `size` nodes.
mean_surfaces <- function(sample, size) {
  angles <- pi * (seq_len(size) - 0.5) / size
  nodes <- matrix((1 + cos(angles)) / 2, nrow(sample$draws), size, byrow = TRUE)
  chances <- drawn_forecast(sample, nodes, list(
    first = rep(seq_len(size), size), second = rep(seq_len(size), each = size)
  ), most = 1000)
  logs <- log(pmax(chances, 1e-15))
  transform <- solve(cos(outer(angles, seq_len(size) - 1)))
  expand <- function(values) transform %*% matrix(values, size) %*% t(transform)
  list(
    win = expand(logs[, "p_win"] - logs[, "p_loss"]),
    draw = expand(logs[, "p_draw"] - (logs[, "p_win"] + logs[, "p_loss"]) / 2)
  )
}
