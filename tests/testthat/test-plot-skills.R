test_that("the best players are shown, best on top, with their intervals", {
  fit <- shown_fit()
  plot <- plot_skills(fit, n = 7, level = 0.5)
  best <- skills(fit, 0.5)[1:7, ]
  bars <- ggplot2::layer_data(plot, 1)
  expect_equal(bars$xmin, best$lower)
  expect_equal(bars$xmax, best$upper)
  expect_true(all(diff(bars$y) < 0))
  expect_identical(axis_labels(plot, "y"), paste0(1:7, ". ", best$player))
  expect_drawable(plot)
})

test_that("two players and thousands both draw", {
  expect_drawable(plot_skills(ladder_fit(c("Ash", "Elm"))))
  fit <- shown_fit(players = 2500, each = 4)
  plot <- plot_skills(fit, n = 1e6)
  expect_identical(nrow(plot$data), 2000L)
  expect_identical(range(plot$data$position), c(1L, 2500L))
  expect_drawable(plot)
})

test_that("named players rank among themselves, and odd names stay text", {
  plot <- plot_skills(ladder_fit(awkward_names), players = awkward_names[3:1])
  expect_identical(
    axis_labels(plot, "y"), paste0(1:3, ". ", awkward_names[1:3])
  )
  expect_drawable(plot_skills(ladder_fit(awkward_names[-3])))
})

test_that("a date shows those who had played by then", {
  fit <- ladder_fit(c("Ash", "Elm", "Oak"), drift = 0.2)
  day <- "2020-01-02"
  expect_identical(plot_skills(fit, date = day)$data$player, c("Ash", "Elm"))
  expect_refusal(
    plot_skills(fit, players = "Oak", date = day), "argument", "Oak"
  )
  expect_refusal(plot_skills(fit, date = "2019-01-01"), "argument", "Nobody")
})

test_that("bad arguments are refused", {
  fit <- ladder_fit(c("Ash", "Elm"))
  expect_refusal(plot_skills(fit, n = 0), "argument")
  expect_refusal(plot_skills(fit, n = 1, players = "Ash"), "argument", "both")
  expect_refusal(plot_skills(fit, players = "Yew"), "unknown_player")
  expect_refusal(plot_skills(fit, players = character()), "argument")
  expect_refusal(plot_skills(skills(fit)), "argument")
})
