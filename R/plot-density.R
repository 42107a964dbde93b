#' @rdname plot_skills
#' @order 4
#' @export
plot_density <- function(fit, players = NULL, date = NULL, context = NULL) {
  call <- rlang::current_env()
  panels <- map_panels(fit, players, function(fit, players) {
    fit <- in_context(fit, context, call)
    day <- check_started(fit, check_as_of(fit, date, call), call)
    shown <- shown_players(fit, day, players, NULL, 5, call)
    list(data = skill_density(fit, shown$names, date), note = shown$note)
  })
  data <- panel_data(panels)
  players <- unique(data$player)
  data$player <- factor(data$player, players)
  curve <- interaction(data[intersect(c("group", "player"), names(data))])
  peak <- stats::ave(data$density, curve, FUN = function(x) max(x, 0))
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
    scale_percentile("x") + facet_groups(data, "fixed") +
    # A density is per unit of the axis, which is a hundredth of a skill.
    ggplot2::scale_y_continuous(labels = function(y) signif(y / 100, 6)) +
    ggplot2::coord_cartesian(xlim = range(data$x[data$density > peak / 200])) +
    ggplot2::labs(
      x = paste0(
        "Skill (percentile)", context_label(context), as_of_label(fit, date)
      ),
      y = "Posterior density", caption = panel_note(panels),
      alt = paste0(
        "Posterior densities of skill, with peaks at these percentiles: ",
        toString(paste(modes$player, round(100 * modes$x))), "."
      )
    ) +
    theme_pairkern()
}
