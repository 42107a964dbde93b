#' Plot skills through time
#'
#' A labelled line through each player's posterior mean, from their first match
#' to their last. Up to six lines lie within bands for their intervals; more
#' bands would hide each other.
#'
#' @inheritParams plot_skills
#' @param fit A fit made by [pairkern()] with `drift`, or a list of them from
#'   [pairkern_by()], which get a panel each.
#' @param players A character vector of names. `NULL` is the best four of those
#'   who are [present][summary.pairkern] on the last date.
#' @param active On a scale of [ratings()], each date's field is of those with a
#'   match in that many days up to it, and of the anchor and those shown. `NULL`
#'   is those present, and `Inf` all who have appeared.
#'
#' @return A ggplot. Its `data` is that of [skill_history()], with `player` as a
#'   factor. On a scale of ratings, it is at up to 40 dates for each fit, and at
#'   each player's first and last.
#' @family plots of a fit
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' matches <- simulate_matches(kernel, 12, 24, drift = 0.3, years = 3)
#' fit <- pairkern(matches, kernel, drift = 0.3)
#' plot_history(fit, c("P01", "P02", "P03"))
#' plot_history(fit, c("P01", "P02", "P03"), scale = "elo")
plot_history <- function(fit, players = NULL, level = 0.9, scale = "percentile",
                         anchor = NULL, active = NULL, context = NULL) {
  call <- rlang::current_env()
  check_number(level, 0, 1, open = TRUE)
  scale <- check_plotted_scale(scale, anchor)
  panels <- map_panels(fit, players, function(fit, players) {
    fit <- in_context(fit, context, call)
    check_drift(fit, "A history", call)
    shown <- shown_players(fit, NULL, players, active, 4, call)
    data <- if (scale == "percentile") {
      skill_history(fit, shown$names, level)
    } else {
      rating_history(fit, shown$names, level, scale, anchor, active, call)
    }
    list(data = data, note = shown$note, unit = fit$games$clock$unit)
  })
  data <- panel_data(panels)
  players <- unique(data$player)
  data$player <- factor(data$player, players)
  ends <- last_points(data)
  banded <- max(table(ends[["group"]] %||% rep(1, nrow(ends)))) <= 6
  last <- utils::head(ends, 10)

  ggplot2::ggplot(
    data, ggplot2::aes(.data$date, .data$mean, colour = .data$player)
  ) +
    history_layers(data, banded) + label_layers(ends, data, banded) +
    scale_named_colours(
      players, name = NULL, limits = players, guide = "none"
    ) +
    scale_skill("y", scale) + facet_groups(data, "free_x", ncol = 1) +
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
    ) +
    theme_pairkern()
}

line_of <- function(data) {
  vctrs::vec_group_id(data[intersect(c("group", "player"), names(data))])
}

last_points <- function(data) {
  data[!duplicated(line_of(data), fromLast = TRUE), ]
}

history_layers <- function(data, banded) {
  # One day makes neither a line nor a band.
  once <- tabulate(line_of(data))[line_of(data)] == 1
  limits <- ggplot2::aes(
    ymin = .data$lower, ymax = .data$upper, fill = .data$player
  )
  list(
    if (banded) {
      ggplot2::geom_ribbon(limits, data[!once, ], colour = NA, alpha = 0.13)
    },
    ggplot2::geom_line(data = data[!once, ], linewidth = 0.9),
    if (any(once) && banded) ggplot2::geom_pointrange(limits, data[once, ]),
    if (!banded) ggplot2::geom_point(data = last_points(data), size = 1.6)
  )
}

# Names stand in a column on the right, each tied to the end of its line.
label_layers <- function(ends, data, banded) {
  height <- diff(range(if (banded) c(data$lower, data$upper) else data$mean))
  panel <- function(x) x[["group"]] %||% factor(rep(1, nrow(x)))
  rows <- nlevels(panel(data))
  ends$label <- short_names(levels(ends$player), 20)[ends$player]
  ends$y <- stats::ave(ends$mean, panel(ends), FUN = function(y) {
    spread_out(y, height * min(0.06 * rows, 1 / length(y)))
  })
  times <- split(as.double(data$date), panel(data))[panel(ends)]
  width <- pmax(1, vapply(times, function(x) diff(range(x)), 0))
  left <- vapply(times, max, 0) - as.double(ends$date)
  ends$x <- ends$date + left + width / 25
  ends$edge <- ends$x + width * 0.017 * max(nchar(ends$label, "width"))
  list(
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$x, yend = .data$y), ends,
      linewidth = 0.3, linetype = "dotted"
    ),
    ggplot2::geom_text(
      ggplot2::aes(.data$x, .data$y, label = .data$label), ends,
      hjust = 0, size = 3.2
    ),
    ggplot2::geom_blank(ggplot2::aes(.data$edge), ends)
  )
}

# The nearest values that are at least `gap` apart, in the same order.
spread_out <- function(y, gap) {
  steps <- gap * seq_along(y)
  replace(y, order(y), stats::isoreg(sort(y) - steps)$yf + steps)
}
