#' @rdname plot_skills
#' @order 3
#' @export
plot_history <- function(fit, players = NULL, level = 0.9, scale = "percentile",
                         anchor = NULL, active = NULL, context = NULL) {
  call <- rlang::current_env()
  check_number(level, 0, 1, open = TRUE)
  scale <- check_plotted_scale(scale, anchor)
  panels <- map_panels(fit, players, function(fit, players) {
    fit <- in_context(fit, context, call)
    check_drift(fit, "A history", call)
    shown <- shown_players(fit, NULL, players, active, 4, call)
    player <- match(shown$names, fit$games$players)
    list(
      data = history_table(
        fit, player, level, scale, anchor, active, NULL, call
      ),
      note = shown$note, unit = fit$games$clock$unit
    )
  })
  data <- panel_data(panels)
  players <- unique(data$player)
  data$player <- factor(data$player, players)
  ends <- last_points(data)
  apart <- is.null(data[["group"]]) && length(players) %in% 13:100
  banded <- apart || max(table(ends[["group"]] %||% rep(1, nrow(ends)))) <= 6
  last <- utils::head(ends, 10)

  ggplot2::ggplot(data, ggplot2::aes(.data$date, .data$mean)) +
    theme_pairkern() + scale_skill("y", scale) +
    (if (apart) panel_each(data) else lines_together(data, ends, banded)) +
    ggplot2::labs(
      x = tools::toTitleCase(panels[[1]]$unit %||% "date"),
      y = paste0(scale_title(scale), context_label(context)),
      caption = paste(c(
        panel_note(panels),
        if (banded) interval_note(level, anchor) else "Posterior means.",
        if (scale != "percentile" && !identical(active, Inf)) {
          "Each date's ratings are against the players then present."
        }
      ), collapse = "\n"),
      alt = paste0(
        "Skills from ", min(data$date), " to ", max(data$date),
        ", ending with ",
        toString(paste(last$player, "at", format_value(last$mean, scale))), "."
      )
    )
}

lines_together <- function(data, ends, banded) {
  players <- levels(data$player)
  list(
    ggplot2::aes(colour = .data$player), history_layers(data, banded),
    label_layers(ends, data, banded), scale_time(data$date),
    scale_named_colours(players, name = NULL, limits = players, guide = "none"),
    facet_groups(data, "free_x", ncol = 1)
  )
}

# Each player's line stands before the others' in grey.
panel_each <- function(data) {
  others <- data[tabulate(data$player)[data$player] > 1, ]
  others <- tibble::tibble(others[c("date", "mean")], line = others$player)
  colour <- pairkern_colours(1)
  list(
    ggplot2::geom_line(
      ggplot2::aes(group = .data$line), others,
      colour = "grey88", linewidth = 0.2
    ),
    history_layers(data, TRUE, colour = colour, fill = colour),
    scale_time(data$date, narrow = TRUE),
    ggplot2::facet_wrap("player", labeller = function(labels) {
      list(short_names(labels[[1]], 18))
    }),
    ggplot2::theme(
      strip.text = ggplot2::element_text(
        size = 7.5, margin = ggplot2::margin(1, 0, 2, 0)
      ),
      axis.text = ggplot2::element_text(size = 7),
      panel.grid.major = ggplot2::element_blank(),
      panel.border = ggplot2::element_rect(fill = NA, colour = "grey88")
    )
  )
}

# It ends where the data does. A `narrow` one has two breaks.
scale_time <- function(times, narrow = FALSE) {
  breaks <- function(limits) {
    at <- pretty(limits)
    names(at) <- attr(at, "labels") %||%
      format(at, scientific = FALSE, trim = TRUE)
    at <- at[at >= limits[1] & at <= limits[2]]
    if (!narrow) {
      return(at)
    }
    limits <- as.double(limits)
    share <- (as.double(at) - limits[1]) / diff(limits)
    at[unique(c(which.min(abs(share - 0.2)), which.min(abs(share - 0.75))))]
  }
  dated <- inherits(times, "Date")
  scale <- if (dated) ggplot2::scale_x_date else ggplot2::scale_x_continuous
  scale(
    breaks = breaks, expand = ggplot2::expansion(0.015),
    guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}

line_of <- function(data) {
  vctrs::vec_group_id(data[intersect(c("group", "player"), names(data))])
}

last_points <- function(data) {
  data[!duplicated(line_of(data), fromLast = TRUE), ]
}

# Unless given, the `colour` and `fill` are each player's own.
history_layers <- function(data, banded, colour = NULL, fill = NULL) {
  # One day makes neither a line nor a band.
  once <- tabulate(line_of(data))[line_of(data)] == 1
  limits <- ggplot2::aes(
    ymin = .data$lower, ymax = .data$upper, fill = .data$player
  )
  layer <- function(geom, ...) {
    do.call(geom, Filter(Negate(is.null), list(...)))
  }
  list(
    if (banded) {
      layer(
        ggplot2::geom_ribbon, limits, data[!once, ],
        colour = NA, fill = fill, alpha = if (is.null(fill)) 0.13 else 0.25
      )
    },
    layer(
      ggplot2::geom_line,
      data = data[!once, ], colour = colour,
      linewidth = if (is.null(colour)) 0.9 else 0.6
    ),
    if (any(once) && banded) {
      layer(
        ggplot2::geom_pointrange, limits, data[once, ],
        colour = colour, fill = fill, size = 0.3
      )
    },
    if (!banded) ggplot2::geom_point(data = last_points(data), size = 1.6)
  )
}

# Names stand in the margin on the right, each tied to the end of its line.
label_layers <- function(ends, data, banded) {
  span <- range(if (banded) c(data$lower, data$upper) else data$mean)
  panel <- function(x) x[["group"]] %||% factor(rep(1, nrow(x)))
  rows <- nlevels(panel(data))
  ends$label <- short_names(levels(ends$player), 20)[ends$player]
  ends$y <- stats::ave(ends$mean, panel(ends), FUN = function(y) {
    spread_out(y, diff(span) * min(0.06 * rows, 1 / length(y)))
  })
  ends$x <- ends$date + Inf
  room <- 10 + 5.8 * max(nchar(ends$label, "width"))
  list(
    ggplot2::geom_text(
      ggplot2::aes(.data$x, .data$y, label = .data$label), ends,
      hjust = 0, size = 3.2
    ),
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$x, yend = .data$y), ends,
      linewidth = 0.25, linetype = "dotted"
    ),
    ggplot2::coord_cartesian(clip = "off"),
    ggplot2::theme(plot.margin = ggplot2::margin(10, room, 8, 8))
  )
}

# The nearest values that are at least `gap` apart, in the same order.
spread_out <- function(y, gap) {
  steps <- gap * seq_along(y)
  replace(y, order(y), stats::isoreg(sort(y) - steps)$yf + steps)
}
