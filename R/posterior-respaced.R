# Any increasing change of the percentile scale can be undone by a change of
# kernel, so results alone fix only the order of the players. Given the order,
# the skills of n players are the sorted values of n uniform draws. A fitted
# kernel picks one spacing; these average over all of them.

# Each row's places, from the lowest.
row_places <- function(draws) {
  places <- draws
  places[order(row(draws), draws)] <- seq_len(ncol(draws))
  places
}

# The sorted uniforms are the running sums of exponential gaps, over their
# total.
respace <- function(draws, seed) {
  size <- ncol(draws)
  sums <- with_own_seed(seed, stats::rexp(nrow(draws) * (size + 1)))
  dim(sums) <- c(nrow(draws), size + 1)
  for (k in seq_len(size)) sums[, k + 1] <- sums[, k + 1] + sums[, k]
  draws[] <- sums[cbind(c(row(draws)), c(row_places(draws)))] / sums[, size + 1]
  draws
}

# The kth lowest of n has mean k / (n + 1), and mean square
# k (k + 1) / ((n + 1) (n + 2)).
order_moments <- function(draws, twins) {
  places <- row_places(draws)
  n <- ncol(draws)
  mean <- stats::ave(colMeans(places), twins) / (n + 1)
  square <- stats::ave(colMeans(places * (places + 1)), twins) /
    ((n + 1) * (n + 2))
  cbind(mean = mean, sd = sqrt(square - mean^2))
}

respaced_summary <- function(fit, player, tails, day, call) {
  sample <- steady_sample(fit, call = call)
  field <- players_by(fit, day)
  draws <- draws_of(fit, sample, field, day)
  draws <- respace(draws, fit$arguments$control$seed)
  twins <- posterior_of(fit)$twins()[field]
  table <- cbind(order_moments(draws, twins), draw_quantiles(draws, tails))
  table[match(player, field), , drop = FALSE]
}

# Whether posteriors are so narrow that the choice of spacing matters.
pinned <- function(moments, ratio = policy("pinned_ratio")) {
  least <- sqrt(moments[, 1] * (1 - moments[, 1]) / (nrow(moments) + 2))
  stats::median(moments[, 2] / least) < ratio
}

# Whether the kernel was learned, and the posteriors given it are narrower than
# even a known order would allow.
kernel_pins_skills <- function(fit, posterior) {
  everyone <- seq_along(fit$games$players)
  fit$free[["kernel"]] && posterior$averaged == 0 &&
    is.null(fit$sample$skills) &&
    pinned(posterior$summary(everyone, numeric(), NULL), ratio = 1)
}
