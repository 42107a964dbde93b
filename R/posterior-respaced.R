# Any increasing change of the percentile scale can be undone by a change of
# kernel, so results alone fix only the order of the players. Given the order,
# the skills of n players are the sorted values of n uniform draws. A fitted
# kernel picks one spacing; this summary averages over all of them.
respaced_summary <- function(fit, level, call = rlang::caller_env()) {
  draws <- joint_draws(fit, 1000, call)
  players <- ncol(draws)
  places <- apply(draws, 1, rank, ties.method = "first")
  twins <- twin_labels(fit$posterior)
  # The kth lowest of n has mean k / (n + 1), and mean square
  # k (k + 1) / ((n + 1) (n + 2)).
  mean <- stats::ave(rowMeans(places), twins) / (players + 1)
  square <- stats::ave(rowMeans(places * (places + 1)), twins) /
    ((players + 1) * (players + 2))
  values <- with_own_seed(
    fit$arguments$control$seed,
    stats::rbeta(length(places), places, players + 1 - places)
  )
  limits <- apply(
    matrix(values, players), 1, stats::quantile, c(1 - level, 1 + level) / 2,
    names = FALSE
  )
  list(
    mean = unname(mean), sd = unname(sqrt(square - mean^2)),
    lower = limits[1, ], upper = limits[2, ]
  )
}

# Whether the kernel was learned, and the posteriors given it are narrower than
# even a known order would allow.
kernel_pins_skills <- function(fit) {
  if (!fit$free[["kernel"]] || !is.null(posterior_of(fit)$as_of())) {
    return(FALSE)
  }
  moments <- posterior_of(fit)$summary()
  least <- sqrt(moments[, 1] * (1 - moments[, 1]) / (nrow(moments) + 2))
  stats::median(moments[, 2] / least) < 1
}
