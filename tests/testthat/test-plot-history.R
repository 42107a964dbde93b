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
