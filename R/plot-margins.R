# How the size of a win grows with the winner's edge.
plot_margins <- function(fit) {
  margin <- check_margins(check_fit(fit), rlang::caller_env())
  gaps <- seq(-0.9, 0.9, length.out = 91)
  # Each gap is averaged over all the pairs of skills that have it.
  lower <- outer((seq_len(40) - 0.5) / 40, 1 - abs(gaps))
  winner <- c(lower) + rep(pmax(gaps, 0), each = 40)
  odds <- kernel_odds(fit$kernel, winner, winner - rep(gaps, each = 40))$win
  wins <- level_chances(fit$kernel, odds) * stats::plogis(odds)
  wins <- rowsum(wins, rep(seq_along(gaps), each = 40))
  data <- tibble::tibble(
    gap = rep(gaps, ncol(wins)),
    margin = factor(rep(margin$levels, each = length(gaps)), margin$levels),
    probability = c(wins / rowSums(wins))
  )

  ggplot2::ggplot(
    data, ggplot2::aes(.data$gap, .data$probability, fill = .data$margin)
  ) +
    ggplot2::geom_area(colour = "white", linewidth = 0.3) +
    ggplot2::scale_fill_manual(
      paste(strwrap(margin$unit, 18), collapse = "\n"),
      values = grDevices::hcl.colors(ncol(wins) + 1, "Blues", rev = TRUE)[-1],
      labels = short_names
    ) +
    scale_percentile("x", expand = c(0, 0)) +
    ggplot2::scale_y_continuous(labels = format_level, expand = c(0, 0)) +
    ggplot2::labs(
      x = "The winner's skill less the loser's (percentile points)",
      y = "Share of wins",
      caption = "On neutral ground. Upsets are on the left.",
      alt = paste(
        "The shares of", ncol(wins), "sizes of win, by the gap in skill."
      )
    ) +
    theme_pairkern()
}
