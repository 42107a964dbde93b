#' Plot the chances of each final place
#'
#' @param object,x A table from [simulate_season()].
#' @param ... Must be empty.
#'
#' @return A ggplot whose `data` is that table, with `player` as a factor;
#'   `plot()` draws it too, and returns it invisibly.
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(0.5)
#' league <- simulate_matches(kernel, 8, 28)
#' played <- league[1:70, ]
#' autoplot(simulate_season(pairkern(played, kernel), league[71:112, ], played))
autoplot.pairkern_season <- function(object, ...) {
  check_no_dots(...)
  if (!all(c("player", "place", "probability", "points") %in% names(object)) ||
    nrow(object) == 0) {
    expected <- "rows of a season with all their columns"
    abort_argument(object, expected, "object", rlang::current_env())
  }
  data <- tibble::as_tibble(object)
  lead <- data[!duplicated(data$player), ]
  data$player <- factor(data$player, rev(lead$player))
  labels <- paste0(short_names(lead$player), " (", round(lead$points), ")")
  small <- nrow(lead) <= 30
  percent <- pmin(round(100 * data$probability), 99 + (data$probability == 1))
  first <- data[data$place == min(data$place), ]
  first <- first[which.max(first$probability), ]

  ggplot2::ggplot(data, ggplot2::aes(.data$place, .data$player)) +
    ggplot2::geom_tile(
      ggplot2::aes(fill = .data$probability), colour = "grey92"
    ) +
    (if (small) {
      ggplot2::geom_text(
        label = ifelse(percent > 0, percent, ""),
        colour = ifelse(percent > 35, "white", "grey15"), size = 2.9
      )
    }) +
    ggplot2::scale_fill_gradientn(
      "Chance",
      colours = c("white", "#99C7E0", "#0072B2", "#00304D"),
      values = c(0, 0.15, 0.45, 1), limits = c(0, 1), labels = format_level,
      guide = if (small) "none" else "colourbar"
    ) +
    ggplot2::scale_x_continuous(
      "Final place",
      breaks = if (small) unique(data$place) else ggplot2::waiver(),
      position = "top", expand = c(0, 0)
    ) +
    ggplot2::scale_y_discrete(NULL, labels = rev(labels)) +
    ggplot2::labs(
      caption = paste0(
        "Chances in per cent", if (small) ", blank under a half",
        ". Expected points in brackets."
      ),
      alt = paste0(
        "The chance of each final place for ", nrow(lead), " players. ",
        first$player, " is likeliest to be in place ", first$place, ", at ",
        format_chance(first$probability), "."
      )
    ) +
    theme_pairkern() +
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(),
      panel.grid.major = ggplot2::element_blank()
    )
}

#' @rdname autoplot.pairkern_season
#' @export
plot.pairkern_season <- function(x, ...) {
  draw_plot(autoplot.pairkern_season(x, ...))
}
