#' @rdname score_forecasts
#' @order 2
#' @importFrom rlang .data
#' @export
plot_calibration <- function(forecasts, bins = 10, level = 0.9) {
  set <- as_forecast_set(forecasts)
  check_count(bins)
  check_number(level, min = 0, max = 1, open = TRUE)
  points <- calibration_points(set, bins, level)
  several <- nlevels(points$model) > 1
  percent <- function(x) paste0(100 * x, "%")

  ggplot2::ggplot(
    points,
    ggplot2::aes(.data$forecast, .data$observed, colour = .data$model)
  ) +
    ggplot2::geom_abline(colour = "grey50", linetype = "dashed") +
    ggplot2::geom_linerange(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper)
    ) +
    ggplot2::geom_point(size = 2) +
    ggplot2::scale_x_continuous(labels = percent) +
    ggplot2::scale_y_continuous(labels = percent) +
    ggplot2::scale_colour_manual(
      values = pairkern_colours(nlevels(points$model)),
      guide = if (several) "legend" else "none"
    ) +
    ggplot2::coord_fixed(xlim = c(0, 1), ylim = c(0, 1)) +
    ggplot2::facet_wrap("outcome") +
    ggplot2::labs(
      x = "Forecast probability", y = "Share that came true", colour = "Model",
      caption = paste0(
        "Dashed line: perfect calibration. Bars: ", percent(level),
        " intervals."
      )
    ) +
    theme_pairkern() +
    ggplot2::theme(panel.spacing = ggplot2::unit(1.5, "lines"))
}

calibration_points <- function(set, bins, level) {
  outcomes <- list(Wins = c(1, 3), Draws = 2)
  if (!forecasts_have_draws(set)) outcomes$Draws <- NULL
  models <- names(set$probabilities)
  panels <- expand.grid(model = models, outcome = names(outcomes))
  points <- Map(function(model, outcome) {
    columns <- outcomes[[as.character(outcome)]]
    binned <- bin_forecasts(
      c(set$probabilities[[as.character(model)]][, columns]),
      c(set$outcome[, columns]), rep(set$weight, length(columns)), bins
    )
    tibble::tibble(
      model = model, outcome = outcome, binned,
      wilson_interval(binned$observed, binned$n, level)
    )
  }, panels$model, panels$outcome)
  do.call(rbind, points)
}

bin_forecasts <- function(p, happened, weight, bins) {
  bin <- pmin(floor((p + tie_tolerance) * bins), bins - 1)
  sums <- unname(rowsum(weight * cbind(1, p, happened), bin))
  sums <- sums[sums[, 1] > 0, , drop = FALSE]
  tibble::tibble(
    n = sums[, 1],
    forecast = sums[, 2] / sums[, 1],
    observed = sums[, 3] / sums[, 1]
  )
}

wilson_interval <- function(share, n, level) {
  z <- stats::qnorm((1 + level) / 2)
  centre <- (n * share + z^2 / 2) / (n + z^2)
  half <- z * sqrt(n * share * (1 - share) + z^2 / 4) / (n + z^2)
  tibble::tibble(lower = centre - half, upper = centre + half)
}
