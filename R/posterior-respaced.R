# Any increasing change of the percentile scale can be undone by a change of
# kernel, so results alone fix only the order of the players. Given the order,
# the skills of n players are the sorted values of n uniform draws. A fitted
# kernel picks one spacing; these average over all of them.

respace <- function(draws, seed) {
  spaced <- with_own_seed(seed, apply(draws, 1, function(skills) {
    sort(stats::runif(length(skills)))[rank(skills, ties.method = "first")]
  }))
  matrix(spaced, nrow(draws), byrow = TRUE)
}

respaced_summary <- function(fit, player, tails, day, call) {
  draws <- draws_of(fit, steady_sample(fit, call = call), player, day)
  players <- length(player)
  places <- matrix(apply(draws, 1, rank, ties.method = "first"), players)
  twins <- twin_labels(fit)[player]
  # The kth lowest of n has mean k / (n + 1), and mean square
  # k (k + 1) / ((n + 1) (n + 2)).
  mean <- stats::ave(rowMeans(places), twins) / (players + 1)
  square <- stats::ave(rowMeans(places * (places + 1)), twins) /
    ((players + 1) * (players + 2))
  values <- places
  values[] <- with_own_seed(
    fit$arguments$control$seed,
    stats::rbeta(length(places), places, players + 1 - places)
  )
  limits <- apply(values, 1, stats::quantile, tails, names = FALSE)
  cbind(mean, sqrt(square - mean^2), matrix(limits, players, 2, byrow = TRUE))
}

# Whether the kernel was learned, and the posteriors given it are narrower than
# even a known order would allow.
kernel_pins_skills <- function(fit, posterior) {
  if (!fit$free[["kernel"]] || !posterior$given_kernel) {
    return(FALSE)
  }
  moments <- posterior$summary(seq_along(fit$games$players), numeric(), NULL)
  least <- sqrt(moments[, 1] * (1 - moments[, 1]) / (nrow(moments) + 2))
  stats::median(moments[, 2] / least) < 1
}
