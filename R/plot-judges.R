# Each judge's sharpness, and beside it their side bias if the fit has any.
plot_judges <- function(fit, n = 30, level = 0.9) {
  call <- rlang::current_env()
  fit <- check_fit(fit)
  check_count(n)
  check_number(level, 0, 1, open = TRUE)
  all <- judge_table(fit, level, call)
  all$kind <- factor(all$stray, c(FALSE, TRUE))
  # Those furthest from typical, by either measure.
  oddness <- pmax(1 - all$sharpness, abs(all$side_bias) / 2)
  table <- all[sort(utils::head(order(!all$stray, -oddness), n)), ]
  table$position <- seq_len(nrow(table))
  panels <- c("Sharpness (0 is guessing)", "Side bias (log odds)")
  panel <- function(k, ...) {
    data <- vctrs::data_frame(...)
    data$panel <- factor(rep(panels[k], nrow(data)), panels)
    data
  }
  bars <- function(k, columns) {
    values <- stats::setNames(table[columns], c("value", "lower", "upper"))
    panel(k, table[c("position", "kind")], values)
  }
  sided <- !is.null(fit$kernel$offsets$judge_side_bias)
  marks <- rbind(panel(1, at = 0:1), if (sided) panel(2, at = 0))
  shown <- rbind(
    bars(1, c("sharpness", "lower", "upper")),
    if (sided) bars(2, c("side_bias", "bias_lower", "bias_upper"))
  )
  ggplot2::ggplot(table) +
    ggplot2::aes(y = .data$position, colour = .data$kind) +
    ggplot2::geom_vline(
      ggplot2::aes(xintercept = .data$at), marks,
      colour = "grey60"
    ) +
    ggplot2::geom_linerange(
      ggplot2::aes(xmin = .data$lower, xmax = .data$upper), shown,
      linewidth = 1.4, alpha = 0.4, orientation = "y"
    ) +
    ggplot2::geom_point(ggplot2::aes(.data$value), shown, size = 2) +
    ggplot2::facet_wrap("panel", scales = "free_x") +
    ggplot2::scale_y_reverse(
      name = NULL, breaks = table$position,
      expand = ggplot2::expansion(add = 0.7),
      labels = sprintf(
        "%s (%s)", short_names(table$judge), format_count(table$n)
      )
    ) +
    ggplot2::scale_colour_manual(
      values = pairkern_colours(2), drop = FALSE, guide = "none"
    ) +
    ggplot2::labs(
      x = NULL, caption = judges_note(table, nrow(all), level),
      alt = paste0(
        "Sharpness of ", format_counted(nrow(table), "judge"),
        " with intervals, from ",
        paste(format_fixed(range(table$sharpness), 2), collapse = " to "), "."
      )
    ) +
    theme_pairkern()
}

judges_note <- function(table, total, level) {
  paste0(
    if (nrow(table) < total) {
      paste("The", nrow(table), "most doubtful of ")
    } else {
      "All "
    },
    format_counted(total, "judge"), ", with their numbers of votes.\n",
    "Bars are ", format_level(level), " intervals.",
    if (any(table$kind == "TRUE")) {
      "\nOrange ones guess, keep to one side or are reversed."
    }
  )
}
