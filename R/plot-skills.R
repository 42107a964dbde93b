#' Plot the ranking
#'
#' The best players, each with their posterior mean and interval.
#'
#' @inheritParams ratings
#' @param n How many of the best players to show, a whole number. Beyond 60
#'   there is no room for names, so the axis shows positions; beyond 2,000, that
#'   many evenly spaced players stand for the rest.
#' @param players A character vector of names to show instead of the best `n`.
#'   They are ranked among themselves.
#' @param active A positive number: only those with a match in that many days
#'   (or periods, or rows) up to `date` are shown. With drift and no `players`,
#'   `NULL` keeps those who are [present][summary.pairkern]; `Inf` keeps all.
#' @param scale A string: `"percentile"`, or a scale of [ratings()].
#'
#' @return A ggplot, with a panel for each of a list of fits. Its `data` holds
#'   the rows of [skills()] or [ratings()] that are shown, and their `position`
#'   from the top.
#' @family plots of a fit
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 200, 20), kernel)
#' plot_skills(fit)
#' plot_skills(fit, scale = "elo")
#' plot_skills(fit, n = 200, level = 0.5)
#' plot_skills(fit, players = c("P001", "P002", "P003"))
plot_skills <- function(fit, n = 20, level = 0.9, players = NULL, date = NULL,
                        active = NULL, scale = "percentile", anchor = NULL,
                        context = NULL) {
  call <- rlang::current_env()
  check_count(n)
  check_number(level, 0, 1, open = TRUE)
  scale <- check_plotted_scale(scale, anchor)
  if (!is.null(players) && !missing(n)) {
    abort_pairkern("Give {.arg n} or {.arg players}, not both.", "argument")
  }
  panels <- map_panels(fit, players, function(fit, players) {
    fit <- in_context(fit, context, call)
    day <- check_started(fit, check_as_of(fit, date, call), call)
    field <- usual_field(fit, day, players, active, call)
    table <- if (scale == "percentile") {
      skill_table(fit, field$player, day, level)
    } else {
      rating_table(fit, field$player, day, scale, anchor, level, call)
    }
    ranking_panel(table, if (is.null(players)) n else Inf, field$note)
  })
  table <- panel_data(panels)
  value <- if (scale == "percentile") "mean" else "rating"
  # Each panel has its own stretch of the axis, which carries its names.
  offset <- max(table$position) * (match(table[["group"]], names(panels)) - 1)
  line <- table$position + (if (length(offset) > 0) offset else 0)
  named <- max(table$position) <= 60
  if (!named) line <- table$position

  ggplot2::ggplot(table, ggplot2::aes(.data[[value]], line)) +
    ranking_layers(table, if (named) line) +
    scale_skill("x", scale) + facet_groups(table, "free_y") +
    ggplot2::labs(
      x = paste0(
        scale_title(scale), context_label(context), as_of_label(fit, date)
      ),
      caption = paste(c(
        panel_note(panels), interval_note(level, anchor)
      ), collapse = "\n"),
      alt = describe_ranking(table, table[[value]], scale)
    )
}

# The best `n` rows, and a note on who they are.
ranking_panel <- function(table, n, whom) {
  total <- nrow(table)
  shown <- min(n, total)
  table <- tibble::as_tibble(table)
  table$position <- seq_len(total)
  list(
    data = table[unique(round(seq(1, shown, length.out = min(shown, 2000)))), ],
    note = paste0(
      if (shown < total) paste("The best", format_count(shown), "of "),
      if (shown == total) "All ",
      format_counted(total, "player"), whom, ".",
      if (shown > 2000) " Drawn from 2,000 evenly spaced players."
    )
  )
}

describe_ranking <- function(table, values, scale) {
  ends <- c(which.max(values), which.min(values))
  ends <- paste(table$player[ends], "at", format_value(values[ends], scale))
  paste0(
    "Skills of ", format_counted(nrow(table), "player"),
    " with intervals, from ",
    ends[1], " to ", ends[2], "."
  )
}

# Players are named if their `lines` on the axis are given.
ranking_layers <- function(table, lines) {
  named <- !is.null(lines)
  colour <- pairkern_colours(1)
  list(
    ggplot2::geom_linerange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper),
      colour = "#99C7E0", linewidth = if (named) 1.6 else 0.5,
      orientation = "y"
    ),
    ggplot2::geom_point(colour = colour, size = if (named) 2.4 else 0.6),
    if (named) {
      names <- unique(table$player)
      names <- short_names(names)[match(table$player, names)]
      ggplot2::scale_y_reverse(
        name = NULL, breaks = lines, labels = paste0(table$rank, ". ", names),
        expand = ggplot2::expansion(add = 0.7)
      )
    } else {
      ggplot2::scale_y_reverse(name = "Position", labels = function(y) {
        format(y, big.mark = ",", decimal.mark = ".", scientific = FALSE)
      })
    },
    theme_pairkern(),
    if (named) {
      ggplot2::theme(
        axis.text.y = ggplot2::element_text(hjust = 0, colour = "grey15"),
        panel.grid.major.y = ggplot2::element_line(colour = "grey96")
      )
    }
  )
}
