#' Plot the players
#'
#' @description
#' * `plot_skills()` shows the ranking with its intervals. Up to 60 are named.
#' * `plot_head_to_head()` shows each pair's record above the share of wins that
#'   the model expects, one against one on neutral ground.
#' * `plot_history()` follows a fit with drift. Up to six lines get bands, and
#'   from 13 to 100 players get a panel each.
#' * `plot_density()` shows the shapes of posteriors.
#'
#' `autoplot()` makes any plot of a fit by name, and `plot()` draws it too.
#'
#' @param fit,object,x A fit. The ranking, history and density also take a list
#'   from [pairkern_by()].
#' @param n A whole number of the best players to show.
#' @param players A character vector of names. `NULL` is the best few.
#' @param level,date,active,anchor,context As for [leaderboard()].
#' @param scale A string: `"percentile"`, or a scale of [ratings()].
#' @param which A string: `"skills"`, `"kernel"`, `"density"`, `"history"`,
#'   `"margin"` for the sizes of wins, `"judges"` for the `n` most doubtful at a
#'   `level`, or `"styles"` for a `plane` with `n` players named.
#' @param ... Arguments of that plot.
#'
#' @return A ggplot, whose `data` is the table shown. For head to head, that has
#'   each `player` and `opponent`'s `wins`, `draws`, `losses`, and `observed`
#'   and `expected` shares.
#' @order 1
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 8, 40))
#' plot_skills(fit, scale = "elo")
#' plot_head_to_head(fit)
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
