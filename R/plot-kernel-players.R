# Where a fit's players lie on the plot of its kernel.

# The mean skills of each fit's players, or of 500 evenly spaced ones.
player_marks <- function(panels) {
  fits <- Filter(function(x) inherits(x, "pairkern"), panels)
  marks <- Map(function(fit, name) {
    player <- seq_along(fit$games$players)
    means <- sort(posterior_of(fit)$summary(player, numeric(), NULL)[, 1])
    shown <- unique(round(seq(1, length(means), length.out = 500)))
    data.frame(kernel = factor(name, names(panels)), skill = means[shown])
  }, fits, names(fits))
  do.call(rbind, unname(marks))
}

player_ticks <- function(players, both_axes) {
  if (is.null(players)) {
    return(NULL)
  }
  mapping <- ggplot2::aes(x = .data$skill)
  if (both_axes) mapping <- ggplot2::aes(x = .data$skill, y = .data$skill)
  ggplot2::geom_rug(
    mapping, players,
    inherit.aes = FALSE, colour = "grey10",
    alpha = if (max(table(players$kernel)) > 60) 0.25 else 0.9
  )
}
