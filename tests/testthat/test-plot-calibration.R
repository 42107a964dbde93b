test_that("points are both sides' forecasts, with Wilson intervals", {
  x <- data.frame(result = c(1, 0), weight = c(30, 10), p_win = 0.72)
  points <- plot_calibration(x)$data
  wilson <- prop.test(30, 40, conf.level = 0.9, correct = FALSE)$conf.int
  expect_equal(points$forecast, c(0.28, 0.72))
  expect_equal(points$observed, c(0.25, 0.75))
  expect_equal(c(points$lower[2], points$upper[2]), c(wilson))
})

test_that("the plot ignores sides and counts weights as repeats", {
  expect_fair_to_sides(function(x) plot_calibration(x)$data)
  even <- data.frame(result = rep(1, 5), p_win = 0.5)
  expect_equal(plot_calibration(even)$data$observed, 0.5)
})

test_that("true three-way forecasts lie on the diagonal", {
  withr::local_seed(1)
  x <- random_forecasts(5000, draws = TRUE)
  u <- runif(5000)
  x$result <- ((u < x$p_win) + (u < x$p_win + x$p_draw)) / 2
  x$weight <- 1
  plot <- plot_calibration(list(z = x, a = x), level = 0.999)
  points <- plot$data
  expect_identical(levels(points$outcome), c("Wins", "Draws"))
  expect_identical(levels(points$model), c("z", "a"))
  expect_true(with(points, all(lower < forecast & forecast < upper)))
  expect_silent(ggplot2::ggplot_build(plot))
})

test_that("bins and level are checked", {
  x <- data.frame(result = 1, p_win = 1)
  expect_equal(plot_calibration(x, bins = 1)$data$n, 2)
  expect_error(plot_calibration(x, bins = 0), class = "pairkern_error_argument")
  expect_error(plot_calibration(x, 5, 1), class = "pairkern_error_argument")
})
