# A sample of the posterior comes in `parts`. Each has a `kernel`, those of its
# terms that are `free` and so averaged over, and its `share` of the draws.

sample_part <- function(fit, averaged = FALSE, share = 1) {
  free <- fit$free & averaged
  free[["kernel"]] <- free[["kernel"]] &&
    !is.null(kernel_family(fit$kernel)$averaged)
  if (is_free(free, "covariates")) free[["covariates"]] <- exact_rows(fit)
  list(kernel = fit$kernel, free = free, share = share)
}

# A flexible kernel that was learned says nothing of the spacing of percentiles.
needs_respacing <- function(fit) {
  fit$free[["kernel"]] && is_flexible(fit$kernel) && !has_spacing(fit$kernel)
}

# Whether the model says more of skills than their order.
has_spacing <- function(kernel) {
  drifts(kernel) || any(c("context", "traits", "teams") %in% names(kernel))
}

# Those that a fit was sampled in, or else the posterior given its kernel.
sample_parts <- function(fit) {
  fit$sample$parts %||% list(sample_part(fit))
}

is_averaged <- function(fit, part = TRUE) {
  any(sample_parts(fit)[[1]]$free[part])
}

part_model <- function(part, periods, layout = NULL) {
  engine_model(part$kernel, part$free, periods, layout, averaged = TRUE)
}

# The cost of an iteration, in pairs. With covariates, each match may count.
sampler_work <- function(fit) {
  rows <- min(NROW(fit$games[["covariates"]]), policy("most_sampled_rows"))
  max(sampled_pairs(fit), rows) + 12 * ncol(fit$posterior$masses)
}

# A pair counts once for each member of a side.
sampled_pairs <- function(fit) {
  side <- side_of(fit$layout$sides)
  fit$statistics$pairs * max(1, length(side) / max(side, 1))
}

# Each part gains its `rows` of the `draws`; their `parameters`, as the engine
# has them and as named `values`; the `terms` at their means; and the
# `covariance` of the effects. Draws that are `respaced` keep the `skills` that
# suit their kernels beside them.
run_parts <- function(fit, parts, kept, thin, seed, call = NULL,
                      respaced = !is.null(fit$sample$skills)) {
  control <- fit$arguments$control
  variables <- ncol(fit$posterior$masses)
  bytes <- (24 * sampler_chains * kept + 2000) * variables +
    300 * sampled_pairs(fit)
  if (bytes > control$memory_limit * 1e9) {
    abort_too_large("These draws", bytes, control, "Ask for fewer.", call)
  }
  input <- sampler_input(fit)
  draws <- NULL
  for (i in seq_along(parts)) {
    part <- parts[[i]]
    options <- list(
      chains = sampler_chains, kept = ceiling(kept * part$share), thin = thin,
      warm_up = warm_up(fit, part, kept, thin), seed = seed,
      threads = thread_count(control)
    )
    run <- cpp_sample(
      part_model(part, fit$periods, input$layout), fit$posterior, input$games,
      options, engine_progress()
    )
    part$rows <- NROW(draws) + seq_len(nrow(run$skills))
    found <- c("parameters", "values", "terms", "covariance")
    part[found] <- run[found]
    draws <- if (i == 1) run$skills else rbind(draws, run$skills)
    parts[[i]] <- part
  }
  skills <- if (respaced) draws
  if (respaced) draws <- respace(draws, seed)
  # The largest part speaks for the chains, and each player's last skill for
  # their path.
  rows <- parts[[which.max(vapply(parts, `[[`, 0, "share"))]]$rows
  last <- fit$periods$last %||% seq_along(fit$games$players)
  last <- draws[rows, last, drop = FALSE]
  list(
    draws = draws, skills = skills, parts = parts, periods = fit$periods,
    length = kept * thin, diagnostics = chain_diagnostics(last)
  )
}

report_long_sample <- function(fit, iterations) {
  passes <- sampler_chains * iterations
  if (sampler_work(fit) * passes > policy("announced_work")) {
    inform_pairkern(
      "This needs joint draws of the skills, for which the sampler makes
       {format_count(passes)} passes over {format_count(fit$statistics$pairs)}
       pairs. That can take many times as long as belief propagation.", "slow"
    )
  }
}

# Parameters start far from their posterior, and must learn their step sizes.
warm_up <- function(fit, part, kept, thin) {
  plain <- is.null(fit$periods %||% fit$layout)
  if (any(part$free)) {
    max(250, max(chain_length(fit), min(kept * thin, 6000)) %/% 3)
  } else if (plain && ranks_from_marginals(fit)) {
    # The chains' first proposals, the marginals, are nearly the posterior.
    15
  } else {
    min(2000, max(150, 40 * thin, (kept * thin) %/% 10))
  }
}

# The iterations of a chain that averages. Small leagues get more, since they
# are cheap and their readers look at every digit.
chain_length <- function(fit) {
  least <- if (is.null(fit$periods)) 1000 else 750
  max(least, round(policy("work_to_average") / (sampler_work(fit) + 100)))
}

# The draws that a fit keeps. Chains that mix poorly are run again, for longer.
own_sample <- function(fit, parts, kept, thin, respaced) {
  run <- function(thin) {
    seed <- fit$arguments$control$seed
    run_parts(fit, parts, kept, thin, seed, respaced = respaced)
  }
  sample <- run(thin)
  rows <- max(lengths(lapply(sample$parts, `[[`, "rows")))
  enough <- min(policy("enough_share") * rows, policy("enough_draws"))
  if (isTRUE(min(sample$diagnostics$ess) < enough)) run(4 * thin) else sample
}

# New draws of the posterior that a fit's readers see.
fresh_sample <- function(fit, n, thin = NULL, call = rlang::caller_env(),
                         seed = sample.int(.Machine$integer.max, 1)) {
  kept <- ceiling(n / sampler_chains)
  usual <- min(10, max(1, round(policy("work_per_draw") / sampler_work(fit))))
  # Chains that average must run as long as the fit's own had to.
  needed <- if (is_averaged(fit)) fit$sample$length / kept
  thin <- thin %||% round(max(usual, needed))
  parts <- sample_parts(fit)
  report_long_sample(fit, warm_up(fit, parts[[1]], kept, thin) + kept * thin)
  sample <- run_parts(fit, parts, kept, thin, seed, call)
  warn_unmixed(sample$diagnostics)
  sample
}
