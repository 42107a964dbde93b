test_that("lines and bands follow the history", {
  fit <- shown_fit(drift = 0.3, league = list(drift = 0.3))
  plot <- plot_history(fit, "P007", level = 0.5)
  history <- skill_history(fit, "P007", level = 0.5)
  expect_equal(ggplot2::layer_data(plot, 1)$ymin, history$lower)
  expect_equal(ggplot2::layer_data(plot, 2)$y, history$mean)
  expect_drawable(plot)
  best <- skills(fit)$player[1:4]
  expect_identical(levels(plot_history(fit)$data$player), best)
})

test_that("a player seen on one day is a point", {
  plot <- plot_history(ladder_fit(awkward_names[1:2], drift = 0.2))
  expect_identical(nrow(ggplot2::layer_data(plot, 3)), 2L)
  expect_drawable(plot)
})

test_that("a fit without drift is refused", {
  expect_refusal(plot_history(ladder_fit(1:3)), "no_drift")
})

test_that("twelve lines have their own colours, and names that keep apart", {
  fit <- shown_fit(players = 12, drift = 0.3, league = list(drift = 0.3))
  plot <- plot_history(fit, skills(fit)$player)
  labels <- ggplot2::layer_data(plot, 3)
  expect_setequal(labels$label, skills(fit)$player)
  expect_length(unique(labels$colour), 12)
  expect_gt(min(diff(sort(labels$y))), 0.05 * diff(range(plot$data$mean)))
  expect_identical(order(labels$y), order(last_points(plot$data)$mean))
})

test_that("thirty players get a panel each, and time ends with the data", {
  fit <- shown_fit(
    players = 30, drift = 0.3, league = list(drift = 0.3),
    control = pairkern_control(inference = "bp")
  )
  for (count in c(4, 30)) {
    plot <- plot_history(fit, fit$games$players[seq_len(count)])
    panels <- ggplot2::ggplot_build(plot)$layout$panel_params
    expect_length(panels, if (count == 30) 30 else 1)
    days <- as.double(range(plot$data$date))
    expect_within(panels[[1]]$x.range, days, 0.02 * diff(days))
    expect_drawable(plot)
  }
})
