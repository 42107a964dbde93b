#' @rdname simulate_season
#' @order 5
#' @export
autoplot.pairkern_season <- function(object, ...) {
  check_no_dots(...)
  check_chance_table(object, c("place", "points"), "a season")
  points <- object$points[!duplicated(object$player)]
  plot_places(
    object, "Final place", "Expected points in brackets.",
    paste0(" (", round(points), ")")
  )
}

#' @rdname simulate_season
#' @order 6
#' @export
plot.pairkern_season <- function(x, ...) {
  draw_plot(autoplot.pairkern_season(x, ...))
}

#' @rdname simulate_season
#' @order 7
#' @export
autoplot.pairkern_contest <- function(object, ...) {
  check_no_dots(...)
  check_chance_table(object, "place", "a contest")
  plot_places(object, "Place")
}

#' @rdname simulate_season
#' @order 8
#' @export
plot.pairkern_contest <- function(x, ...) {
  draw_plot(autoplot.pairkern_contest(x, ...))
}

#' @rdname simulate_season
#' @order 9
#' @export
autoplot.pairkern_bracket <- function(object, ...) {
  check_no_dots(...)
  check_chance_table(object, "round", "a bracket")
  last <- likeliest(object, object$round == max(object$round))
  notes <- c(
    "A bye counts as a win."[isTRUE(attr(object, "byes"))],
    "A drawn game is replayed until decided."[isTRUE(attr(object, "draws"))]
  )
  chance_tiles(object, "round", "Wins round", notes, paste0(
    "The chance of winning each round for ", length(unique(object$player)),
    " players. ", last$player, " is likeliest to win round ", last$round,
    ", at ", format_chance(last$probability), "."
  ), heads = function(x) ifelse(x %in% attr(object, "rounds"), "Final", x))
}

#' @rdname simulate_season
#' @order 10
#' @export
plot.pairkern_bracket <- function(x, ...) {
  draw_plot(autoplot.pairkern_bracket(x, ...))
}

check_chance_table <- function(object, columns, what,
                               call = rlang::caller_env()) {
  if (!all(c("player", "probability", columns) %in% names(object)) ||
    nrow(object) == 0) {
    expected <- paste("rows of", what, "with all their columns")
    abort_argument(object, expected, "object", call)
  }
}

likeliest <- function(table, rows) {
  table <- table[rows, ]
  table[which.max(table$probability), ]
}

plot_places <- function(table, title, notes = NULL, suffix = "") {
  first <- likeliest(table, table$place == min(table$place))
  chance_tiles(table, "place", title, notes, paste0(
    "The chance of each ", tolower(title), " for ",
    length(unique(table$player)), " players. ", first$player,
    " is likeliest to be in place ", first$place, ", at ",
    format_chance(first$probability), "."
  ), suffix)
}

# A row of tiles for each player, whose name has a `suffix`, and a column for
# each value of the column `by`.
chance_tiles <- function(table, by, title, notes, alt, suffix = "",
                         heads = ggplot2::waiver()) {
  data <- tibble::as_tibble(table)
  players <- unique(data$player)
  data$player <- factor(data$player, rev(players))
  steps <- sort(unique(data[[by]]))
  small <- max(length(players), length(steps)) <= 32
  # Any more names would overlap.
  every <- ceiling(length(players) / 48)
  named <- seq(1, length(players), by = every)
  caption <- strwrap(width = 80, paste(collapse = " ", c(
    paste0("Chances in per cent", if (small) ", blank under a half", "."),
    if (every > 1) paste("One player in", every, "is named."), notes
  )))
  ggplot2::ggplot(data, ggplot2::aes(.data[[by]], .data$player)) +
    tile_layers(data$probability, small) +
    ggplot2::scale_x_continuous(
      title,
      breaks = if (length(steps) <= 32) steps else ggplot2::waiver(),
      labels = heads, position = "top", expand = c(0, 0)
    ) +
    ggplot2::scale_y_discrete(
      NULL,
      breaks = as.character(players[named]),
      labels = paste0(short_names(players), suffix)[named]
    ) +
    ggplot2::labs(caption = paste(caption, collapse = "\n"), alt = alt) +
    theme_pairkern() +
    ggplot2::theme(
      axis.text.y = ggplot2::element_text(size = if (length(players) > 32) 6.5),
      panel.grid = ggplot2::element_blank(),
      panel.grid.major = ggplot2::element_blank()
    )
}

# A `small` table has room for figures. Without them, colour must show the
# chances of a large field, which are all low.
tile_layers <- function(chance, small) {
  percent <- pmin(round(100 * chance), 99 + (chance == 1))
  list(
    ggplot2::geom_tile(
      ggplot2::aes(fill = .data$probability),
      # Tiles without borders overlap a little, or seams would show.
      colour = if (small) "grey92" else NA, width = if (small) 1 else 1.05
    ),
    if (small) {
      ggplot2::geom_text(
        label = ifelse(percent > 0, percent, ""),
        colour = ifelse(percent > 35, "white", "grey15"), size = 2.9
      )
    },
    ggplot2::scale_fill_gradientn(
      "Chance",
      colours = c("white", "#99C7E0", "#0072B2", "#00304D"),
      values = c(0, 0.15, 0.45, 1), limits = c(0, if (small) 1 else NA),
      labels = format_level, guide = if (small) "none" else "colourbar"
    )
  )
}
