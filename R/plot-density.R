#' Plot players' posterior densities
#'
#' A curve per player, over the range of skills that their posteriors reach.
#'
#' @inheritParams skill_density
#' @param players A character vector of names. `NULL` is the best five.
#'
#' @return A ggplot. Its `data` is that of [skill_density()], with `player` as a
#'   factor.
#' @family plots of a fit
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 200, 20), kernel)
#' plot_density(fit)
#' plot_density(fit, c("P001", "P002", "P003"))
plot_density <- function(fit, players = NULL, date = NULL) {
  fit <- check_fit(fit)
  day <- check_as_of(fit, date)
  players <- check_plotted(fit, players, day) %||%
    utils::head(skills(fit, date = date)$player, 5)
  data <- skill_density(fit, players, date)
  data$player <- factor(data$player, players)
  peak <- stats::ave(data$density, data$player, FUN = max)
  modes <- data[data$density == peak, ]
  modes <- utils::head(modes[!duplicated(modes$player), ], 10)

  ggplot2::ggplot(
    data, ggplot2::aes(.data$x, .data$density, colour = .data$player)
  ) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = 0, ymax = .data$density, fill = .data$player),
      colour = NA, alpha = 0.12
    ) +
    ggplot2::geom_line(linewidth = 0.8) +
    scale_named_colours(
      players,
      name = NULL, guide = if (length(players) > 20) "none" else "legend"
    ) +
    scale_percentile("x") +
    # A density is per unit of the axis, which is a hundredth of a skill.
    ggplot2::scale_y_continuous(labels = function(y) signif(y / 100, 6)) +
    ggplot2::coord_cartesian(xlim = range(data$x[data$density > peak / 200])) +
    ggplot2::labs(
      x = paste0("Skill (percentile)", as_of_label(fit, day)),
      y = "Posterior density",
      alt = paste0(
        "Posterior densities of skill, with peaks at these percentiles: ",
        toString(paste(modes$player, round(100 * modes$x))), "."
      )
    ) +
    theme_pairkern()
}
