test_that("records stand beside the exact posterior's expectations", {
  plot <- plot_head_to_head(fit_bp(small_tree()))
  data <- plot$data
  expect_identical(nrow(data), 12L)
  cell <- function(a, b) data[data$player == a & data$opponent == b, ]
  expect_equal(c(cell("A", "D")$wins, cell("D", "A")$losses), c(3, 3))
  expect_equal(c(cell("B", "C")$observed, cell("A", "C")$observed), c(0.5, NA))
  exact <- brute_forecast(small_tree(), "A", "B")
  expect_within(cell("A", "B")$expected, exact[1], 0.002)
  expect_within(cell("B", "A")$expected, exact[3], 0.002)
  expect_true("3-0" %in% ggplot2::layer_data(plot, 2)$label)
  expect_drawable(plot)
})

test_that("the date, the context, draws and styles are as predict() has them", {
  for (more in list(NULL, c("judge", "styles"))) {
    fit <- fit_with(c("draws", "drift", "context", more), "thurstone")
    data <- plot_head_to_head(fit, date = "2020-08-01", context = "clay")$data
    chances <- predict(fit, data.frame(
      player1 = data$player, player2 = data$opponent, court = "clay",
      date = as.Date("2020-08-01")
    ))
    expect_within(data$expected, chances$p_win + chances$p_draw / 2, 0.005)
    seen <- fit$matches$court == "clay" & fit$matches$date <= "2020-08-01"
    expect_equal(sum(data$wins + data$draws / 2), sum(seen))
  }
})

test_that("the best twelve are shown, or those named", {
  fit <- fit_bp(seeded_league(1, 300, 6))
  plot <- plot_head_to_head(fit)
  expect_identical(unique(plot$data$player), ratings(fit)$player[1:12])
  expect_match(plot$labels$caption, "best 12 of 300")
  expect_drawable(plot_head_to_head(fit, fit$games$players[1:30]))
  expect_drawable(plot_head_to_head(ladder_fit(awkward_names[-3])))
  expect_refusal(plot_head_to_head(fit, "P001"), "argument", "two players")
  expect_refusal(plot_head_to_head(fit, fit$games$players), "argument", "100")
})
