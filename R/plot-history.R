#' Plot skills through time
#'
#' A line through each player's posterior mean on the days that they played,
#' within a band for its interval.
#'
#' @inheritParams skill_history
#' @param players A character vector of names. `NULL` is the best four on the
#'   last date.
#'
#' @return A ggplot. Its `data` is that of [skill_history()], with `player` as a
#'   factor.
#' @family plots of a fit
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 50, 30, drift = 0.3, years = 3)
#' fit <- pairkern(matches, kernel, drift = 0.3)
#' plot_history(fit, c("P01", "P02", "P03"))
plot_history <- function(fit, players = NULL, level = 0.9) {
  fit <- check_fit(fit)
  check_drift(fit, "A history")
  check_number(level, 0, 1, open = TRUE)
  players <- check_plotted(fit, players, NULL) %||%
    utils::head(skills(fit)$player, 4)
  data <- skill_history(fit, players, level)
  data$player <- factor(data$player, players)
  # One day makes neither a line nor a band.
  once <- tabulate(data$player)[data$player] == 1
  last <- utils::head(data[!duplicated(data$player, fromLast = TRUE), ], 10)

  ggplot2::ggplot(data, ggplot2::aes(
    .data$date, .data$mean,
    ymin = .data$lower, ymax = .data$upper, colour = .data$player
  )) +
    ggplot2::geom_ribbon(
      ggplot2::aes(fill = .data$player), data[!once, ],
      colour = NA, alpha = 0.13
    ) +
    ggplot2::geom_line(data = data[!once, ], linewidth = 0.9) +
    (if (any(once)) ggplot2::geom_pointrange(data = data[once, ])) +
    scale_named_colours(
      players,
      name = NULL, limits = players,
      guide = if (length(players) > 20) "none" else "legend"
    ) +
    scale_percentile("y") +
    ggplot2::labs(
      x = "Date", y = "Skill (percentile)",
      caption = paste(
        "Posterior means with", format_level(level), "intervals."
      ),
      alt = paste0(
        "Skills from ", min(data$date), " to ", max(data$date),
        ", ending at these percentiles: ",
        toString(paste(last$player, round(100 * last$mean))), "."
      )
    ) +
    theme_pairkern()
}
