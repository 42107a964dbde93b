sampler_chains <- 4

# Split R-hat and effective sample size (Vehtari and others 2021, without rank
# normalisation, which bounded skills do not need), for each column of draws
# that are stacked chain by chain. NA where the chains are too short to tell.
chain_diagnostics <- function(draws) {
  half <- nrow(draws) %/% sampler_chains %/% 2
  values <- matrix(NA_real_, 2, ncol(draws))
  if (half >= 6) {
    ends <- seq_len(sampler_chains) * nrow(draws) / sampler_chains
    starts <- c(ends - nrow(draws) / sampler_chains, ends - half)
    rows <- outer(seq_len(half), starts, `+`)
    values <- vapply(seq_len(ncol(draws)), function(i) {
      split_diagnostics(matrix(draws[rows, i], half))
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

# With few draws, R-hat strays from 1 by chance.
chains_disagree <- function(diagnostics) {
  worth <- max(stats::median(diagnostics$ess), attr(diagnostics, "draws") / 10)
  limit <- min(2, policy("most_rhat") + 4 / worth, na.rm = TRUE)
  isTRUE(max(diagnostics$rhat) > limit)
}

warn_unmixed <- function(diagnostics) {
  if (!is.null(diagnostics) && chains_disagree(diagnostics)) {
    worst <- max(diagnostics$rhat)
    warn_pairkern(
      c(
        "The sampler's chains disagree (R-hat reaches {round(worst, 2)}), so its
         results are rough.",
        i = "{.fn sample_skills} with a larger {.arg thin} runs them longer."
      ),
      "not_mixed"
    )
  }
}
