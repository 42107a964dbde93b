# Few players or few games leave the kernel uncertain, and the single best one
# is then mostly noise. Such a fit averages over everything that it learns.

# How much of the posterior is the average; the rest takes the best kernel.
# With `affordable`, it also falls where there are too many pairs to sample.
small_share <- function(fit, affordable = TRUE) {
  games <- fit$games
  ramp <- function(size, what) {
    ends <- log(vapply(paste0(c("averaged_", "unaveraged_"), what), policy, 0))
    min(1, max(0, (ends[[2]] - log(size)) / (ends[[2]] - ends[[1]])))
  }
  if (sum(games$weight) == 0) {
    return(0)
  }
  active <- sum(tabulate(appearances(games)$player) > 0)
  few <- max(ramp(active, "players"), ramp(sum(games$weight), "games"))
  few * ramp(ncol(fit$posterior$masses), "periods") *
    if (affordable) ramp(sampled_pairs(fit), "pairs") else 1
}

# The fit with a sample, and with the posterior mean as its kernel. Its evidence
# stays that of the best single kernel.
average <- function(fit, control) {
  share <- if (control$inference == "bp") 0 else small_share(fit)
  if (share == 0 || !any(fit$free)) {
    return(fit)
  }
  parts <- list(sample_part(fit, TRUE, share))
  if (share < 1) parts[[2]] <- sample_part(fit, FALSE, 1 - share)
  fit$arguments$control <- control
  kept <- draws_to_keep(fit)
  thin <- max(1, round(chain_length(fit) / kept))
  sample <- own_sample(fit, parts, kept, thin, needs_respacing(fit))
  fit$kernel <- mean_kernel(sample)
  given <- run_engine(
    fit$games, held_fixed(fit$kernel), control,
    periods = fit$periods, nodes = nrow(fit$posterior$masses)
  )
  fit$posterior <- given$posterior
  propagation <- c("message_change", "inflation", "unresolved")
  fit$statistics[propagation] <- given$statistics[propagation]
  fit$statistics$em_converged <- fit$statistics$em_converged || share == 1
  keep_sample(fit, sample)
}

# Per chain: 16,000 draws in all for two players, and 500 for the most.
draws_to_keep <- function(fit) {
  variables <- ncol(fit$posterior$masses)
  least <- if (variables > 1000) 125 else 250
  min(4000, max(least, round(policy("kept_skills") / variables)))
}

mean_kernel <- function(sample) {
  part <- sample$parts[[1]]
  best <- part$kernel
  kernel <- best
  recipes <- part_model(part, sample$periods)
  for (name in names(the$terms)) {
    values <- part$terms[[recipes[[name]]$name %||% ""]]
    if (is.null(values)) next
    kernel <- the$terms[[name]]$keep_mean(kernel, values, function(size) {
      mean_surfaces(sample, size)
    })
  }
  # Surfaces are those of the whole sample already; other values are blended.
  blend <- function(mean, best) {
    if (is.list(mean)) {
      return(Map(blend, mean, best[names(mean)]))
    }
    few <- is.double(mean) && length(mean) < 3 && length(mean) == length(best)
    if (few) mean + (1 - part$share) * (best - mean) else mean
  }
  slots <- vapply(the$terms, `[[`, "", "slot")
  slots <- intersect(slots, names(which(lengths(kernel) > 0)))
  kernel[slots] <- blend(unclass(kernel)[slots], best[slots])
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
