#' Plot the ranking
#'
#' The best players, each with their posterior mean and interval.
#'
#' @inheritParams skills
#' @param n How many of the best players to show, a whole number. Beyond 60
#'   there is no room for names, so the axis shows positions; beyond 2,000, that
#'   many evenly spaced players stand for the rest.
#' @param players A character vector of names to show instead of the best `n`.
#'
#' @return A ggplot. Its `data` holds the rows of [skills()] that are shown, and
#'   their `position` from the top.
#' @family plots of a fit
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 200, 20), kernel)
#' plot_skills(fit)
#' plot_skills(fit, n = 200, level = 0.5)
#' plot_skills(fit, players = c("P001", "P002", "P003"))
plot_skills <- function(fit, n = 20, level = 0.9, players = NULL, date = NULL) {
  fit <- check_fit(fit)
  check_count(n)
  check_number(level, 0, 1, open = TRUE)
  day <- check_as_of(fit, date)
  if (!is.null(players) && !missing(n)) {
    abort_pairkern("Give {.arg n} or {.arg players}, not both.", "argument")
  }
  players <- check_plotted(fit, players, day)
  table <- tibble::as_tibble(skills(fit, level, date))
  total <- nrow(table)
  if (is.null(players)) {
    table <- utils::head(table, n)
  } else {
    table <- table[table$player %in% players, ]
  }
  shown <- nrow(table)
  table$position <- seq_len(shown)
  table <- table[unique(round(seq(1, shown, length.out = min(shown, 2000)))), ]

  ggplot2::ggplot(table, ggplot2::aes(.data$mean, .data$position)) +
    ranking_layers(table) +
    scale_percentile("x") +
    ggplot2::labs(
      x = paste0("Skill (percentile)", as_of_label(fit, day)),
      caption = paste0(
        if (shown < total && is.null(players)) "The best ",
        if (shown < total) paste(format_count(shown), "of ") else "All ",
        format_count(total), " players. Posterior means with ",
        format_level(level), " intervals.",
        if (nrow(table) < shown) "\nDrawn from 2,000 evenly spaced players."
      ),
      alt = paste0(
        "Skills of ", format_counted(shown, "player"), " with intervals, from ",
        table$player[1], " at percentile ", round(100 * table$mean[1]), " to ",
        table$player[nrow(table)], " at ", round(100 * min(table$mean)), "."
      )
    )
}

ranking_layers <- function(table) {
  named <- nrow(table) <= 60
  colour <- pairkern_colours(1)
  list(
    ggplot2::geom_linerange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper),
      colour = "#99C7E0", linewidth = if (named) 1.6 else 0.5,
      orientation = "y"
    ),
    ggplot2::geom_point(colour = colour, size = if (named) 2.4 else 0.6),
    if (named) {
      ggplot2::scale_y_reverse(
        name = NULL, breaks = table$position,
        labels = paste0(table$rank, ". ", short_names(table$player)),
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

# The distinct names asked for, if any. All must have played by `day`.
check_plotted <- function(fit, players, day, call = rlang::caller_env()) {
  if (!is.null(players) && length(players) == 0) {
    abort_argument(players, "at least one name", "players", call)
  }
  player <- if (!is.null(players)) unique(find_players(fit, players, call))
  if (!is.null(day)) check_debuts(fit, player, day, call)
  if (!is.null(players)) fit$games$players[player]
}

as_of_label <- function(fit, day) {
  sprintf(" on %s", as.character(posterior_of(fit)$as_of(day)))
}
