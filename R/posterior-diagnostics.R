sampler_chains <- 4

# By player, the worse of the diagnostics of their last skill and of its rating.
sample_diagnostics <- function(fit, sample, skills_only) {
  last <- fit$periods$last %||% seq_along(fit$games$players)
  table <- chain_diagnostics(sample$draws[, last, drop = FALSE])
  if (skills_only) {
    return(table)
  }
  sample$skills <- raw_draws(sample)[, last, drop = FALSE]
  sample$view <- standings_view(fit, sample, seq_along(last))
  rated <- chain_diagnostics(held_in(drawn_standings(sample, FALSE)))
  varies <- is.finite(rated$rhat)
  table$rhat[varies] <- pmax(table$rhat, rated$rhat)[varies]
  table$ess[varies] <- pmin(table$ess, rated$ess)[varies]
  table
}

# Split R-hat and effective sample size, of the normal scores of the ranks
# (Vehtari and others, 2021), for each column of draws that are stacked chain by
# chain. NA where the chains are too short to tell.
chain_diagnostics <- function(draws) {
  half <- nrow(draws) %/% sampler_chains %/% 2
  values <- matrix(NA_real_, 2, ncol(draws))
  if (half >= 6) {
    ends <- seq_len(sampler_chains) * nrow(draws) / sampler_chains
    starts <- c(ends - nrow(draws) / sampler_chains, ends - half)
    rows <- outer(seq_len(half), starts, `+`)
    scores <- stats::qnorm(stats::ppoints(length(rows), 3 / 8))
    values <- vapply(seq_len(ncol(draws)), function(i) {
      ranks <- vctrs::vec_rank(draws[rows, i])
      split_diagnostics(matrix(scores[ranks], half))
    }, numeric(2))
  }
  table <- tibble::tibble(rhat = values[1, ], ess = values[2, ])
  structure(table, draws = nrow(draws))
}

split_diagnostics <- function(chains) {
  n <- nrow(chains)
  means <- colMeans(chains)
  padded <- matrix(0, stats::nextn(2 * n), ncol(chains))
  padded[seq_len(n), ] <- chains - rep(means, each = n)
  power <- rowMeans(Mod(stats::mvfft(padded))^2)
  covariance <- Re(stats::fft(power))[seq_len(n)] / nrow(padded) / n
  within <- covariance[1] * n / (n - 1)
  total <- covariance[1] + stats::var(means)
  if (!(within > 0)) {
    return(c(Inf, 1))
  }
  correlation <- c(1, 1 - (within - covariance[-1]) / total)
  # Geyer's rule: sum pairs of lags while they stay positive and keep falling.
  pairs <- colSums(matrix(correlation[seq_len(n %/% 2 * 2)], 2))
  time <- 2 * sum(cummin(pmax(pairs, 0))) - 1
  c(sqrt(total / within), length(chains) / max(time, 1 / log10(length(chains))))
}

# With few draws R-hat strays from 1 by chance, and further among many players.
chains_disagree <- function(diagnostics) {
  worth <- max(stats::median(diagnostics$ess), attr(diagnostics, "draws") / 10)
  chance <- 2 * log(nrow(diagnostics) + 6) / worth
  limit <- min(2, policy("most_rhat") + chance, na.rm = TRUE)
  isTRUE(max(diagnostics$rhat) > limit)
}

# Of the effective sample sizes. Among thousands of estimates the lowest are low
# by chance, so a tenth of those beyond a small field are passed over.
least_worth <- function(diagnostics) {
  passed <- max(0, nrow(diagnostics) - policy("most_all_mixed")) %/% 10
  sort(diagnostics$ess, na.last = FALSE)[1 + passed]
}

# A sentence, or NULL.
mixing_problem <- function(diagnostics) {
  if (is.null(diagnostics)) {
    NULL
  } else if (chains_disagree(diagnostics)) {
    sprintf(
      "The sampler's chains disagree (R-hat is %.2f), so the skills are rough.",
      max(diagnostics$rhat)
    )
  } else if (isTRUE(least_worth(diagnostics) < attr(diagnostics, "wanted"))) {
    sprintf(
      "Some skills are rough: their draws are worth %.0f independent ones.",
      min(diagnostics$ess)
    )
  }
}

warn_unmixed <- function(diagnostics) {
  problem <- mixing_problem(diagnostics)
  if (!is.null(problem)) {
    warn_pairkern(
      c(
        problem,
        i = "{.fn sample_skills} with a larger {.arg thin} runs them longer."
      ),
      "not_mixed"
    )
  }
}
