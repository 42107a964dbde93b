test_that("each line ends at its strategy's return and standard error", {
  x <- withr::with_seed(1, random_forecasts())
  bets <- simulate_bets(list(`{a}` = x), "odds1", "odds2")
  plot <- plot_bets(bets)
  last <- plot$data[plot$data$time == max(x$date), ]
  expect_equal(last$profit, 100 * bets$return)
  expect_equal(last$se, 100 * bets$return_se)
  expect_silent(ggplot2::ggplot_build(plot))
  expect_identical(levels(plot_bets(bets[2, ])$data$strategy), "chance")
})

test_that("the plot ignores sides and counts weights as repeats", {
  expect_fair_to_sides(function(x) {
    x <- x[x$weight > 0, ]
    plot_bets(simulate_bets(x, "odds1", "odds2", odds_draw = "odds_draw"))$data
  })
})

test_that("undated matches go by row, and a model may never bet", {
  x <- data.frame(result = c(1, 0, 1), p_win = 0.5, a = 1.9, b = 1.7)
  bets <- simulate_bets(x, "a", "b")
  paths <- plot_bets(bets)$data
  expect_equal(paths$time, c(1:3, 1:3))
  expect_equal(paths$profit, c(0, 0, 0, -5, -20, -25) / 3)
  expect_identical(
    label_returns(bets), c("model: no bets", "chance: -8.3% (3.3)")
  )
  for (bad in list(x, bets[0, ], bets["return"])) {
    expect_error(plot_bets(bad), class = "pairkern_error_argument")
  }
})
