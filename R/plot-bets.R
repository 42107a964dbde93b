#' @rdname score_forecasts
#' @order 4
#' @export
plot_bets <- function(bets) {
  check_bets(bets)
  ledger <- attr(bets, "ledger")
  dated <- inherits(ledger[["date"]], c("Date", "POSIXct")) &&
    !anyNA(ledger[["date"]])
  ledger$time <- if (dated) ledger$date else ledger$row
  strategies <- unique(bets$strategy)
  paths <- do.call(rbind, lapply(strategies, function(strategy) {
    running_profit(ledger[ledger$strategy == strategy, ])
  }))
  paths$strategy <- factor(paths$strategy, strategies)

  chance <- strategies == "chance"
  colours <- rep("grey40", length(strategies))
  colours[!chance] <- pairkern_colours(sum(!chance))
  labels <- label_returns(bets[match(strategies, bets$strategy), ])
  ggplot2::ggplot(paths, ggplot2::aes(.data$time, .data$profit)) +
    ggplot2::geom_hline(yintercept = 0, colour = "grey60") +
    ggplot2::geom_ribbon(
      ggplot2::aes(
        ymin = .data$profit - 2 * .data$se, ymax = .data$profit + 2 * .data$se,
        fill = .data$strategy
      ),
      alpha = 0.12, show.legend = FALSE
    ) +
    ggplot2::geom_line(ggplot2::aes(colour = .data$strategy), linewidth = 0.7) +
    ggplot2::scale_colour_manual(values = colours, labels = labels) +
    ggplot2::scale_fill_manual(values = colours) +
    ggplot2::labs(
      x = if (dated) "Date" else "Match",
      y = "Profit or loss (% of total stake)",
      colour = "Return (SE)",
      caption = "Equal total stakes. Bands: 2 standard errors (SE)."
    ) +
    theme_pairkern()
}

check_bets <- function(bets, call = rlang::caller_env()) {
  ok <- inherits(bets, "pairkern_bets") && nrow(bets) > 0 &&
    all(c("strategy", "bets", "return", "return_se") %in% names(bets)) &&
    all(bets$strategy %in% attr(bets, "ledger")$strategy)
  if (!ok) abort_argument(bets, "the result of simulate_bets()", "bets", call)
}

# One strategy's profit up to each time, in percent of its total stake. The
# variance accumulates with the bets, and ends at that of the return.
running_profit <- function(ledger) {
  n <- sum(ledger$bets)
  share <- if (n > 0) ledger$bets / n else ledger$bets
  spread <- share * (ledger$return - sum(share * ledger$return))^2
  variance <- if (n > 1) spread / (n - 1) else 0
  steps <- rowsum(
    cbind(share * ledger$return, variance), as.numeric(ledger$time)
  )
  tibble::tibble(
    strategy = ledger$strategy[1],
    time = sort(unique(ledger$time)),
    profit = 100 * cumsum(unname(steps[, 1])),
    se = 100 * sqrt(cumsum(unname(steps[, 2])))
  )
}

label_returns <- function(bets) {
  figures <- sprintf("%+.1f%% (%.1f)", 100 * bets$return, 100 * bets$return_se)
  paste0(bets$strategy, ": ", ifelse(bets$bets > 0, figures, "no bets"))
}
