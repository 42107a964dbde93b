# The players' positions in one plane of styles.
plot_styles <- function(fit, plane = 1, n = 30) {
  fit <- check_fit(fit)
  if (is.null(fit$kernel[["styles"]])) {
    abort_input(
      "This fit has no styles to plot.", "argument", rlang::current_env(),
      "Fit with {.code styles = TRUE}."
    )
  }
  check_count(plane, 1, fit$kernel$styles)
  check_count(n, 0)
  planes <- style_planes(fit)
  table <- tibble::tibble(
    player = fit$games$players, x = planes$positions[, 2 * plane - 1],
    y = planes$positions[, 2 * plane]
  )
  distance <- sqrt(table$x^2 + table$y^2)
  named <- table[rank(-distance, ties.method = "first") <= n, ]
  reach <- max(distance, 0.3)
  named$height <- apart(named$y + reach / 14, named$x, reach / 12, reach * 0.7)
  colour <- pairkern_colours(1)
  ggplot2::ggplot(table, ggplot2::aes(.data$x, .data$y)) +
    turning_arrow(1.3 * reach) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = 0, yend = 0), named,
      colour = colour, alpha = 0.25
    ) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$x, yend = .data$height - reach / 30), named,
      colour = "grey55", linetype = "dotted"
    ) +
    ggplot2::geom_point(colour = colour, size = 2) +
    ggplot2::geom_text(
      ggplot2::aes(y = .data$height, label = short_names(.data$player)), named,
      size = 3
    ) +
    ggplot2::coord_equal(
      xlim = c(-1.35, 1.35) * reach, ylim = c(-1.2, 1.2) * reach
    ) +
    ggplot2::labs(
      x = NULL, y = NULL, caption = styles_note(planes, plane),
      alt = paste(
        "The styles of", format_counted(nrow(table), "player"),
        "in a plane, beside their skill."
      )
    ) +
    theme_pairkern()
}

# Heights of labels, each raised until it clears those below and near it.
apart <- function(y, x, height, width) {
  sorted <- order(y)
  for (k in seq_along(sorted)[-1]) {
    below <- sorted[seq_len(k - 1)]
    near <- below[abs(x[below] - x[sorted[k]]) < width]
    y[sorted[k]] <- max(y[sorted[k]], y[near] + height)
  }
  y
}

turning_arrow <- function(radius) {
  angle <- seq(0.1, 0.3, length.out = 20) * pi
  list(
    ggplot2::annotate(
      "path",
      x = radius * cos(angle), y = radius * sin(angle), colour = "grey50",
      arrow = ggplot2::arrow(length = ggplot2::unit(2.5, "mm"))
    ),
    ggplot2::annotate(
      "text",
      x = radius * 0.9, y = radius * 0.68, label = "beats", colour = "grey40"
    )
  )
}

styles_note <- function(planes, plane) {
  paste0(
    "Beyond their skill, each has an edge over those up to half a turn\n",
    "anticlockwise: twice the area of their triangle with the centre,\n",
    "in log odds. In plane ", plane, " of ", length(planes$edge),
    " it is typically ",
    format_fixed(planes$edge[plane], 2), ".",
    if (!planes$clear[plane]) "\nThe results do not show this plane clearly."
  )
}
