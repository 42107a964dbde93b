test_that("readers and plots take a list of fits", {
  fits <- list(
    "{a}" = ladder_fit(c("Ash", "Elm", "Oak"), drift = 0.2),
    b = ladder_fit(c("Yew", "Ash"), drift = 0.2)
  )
  for (read in list(skills, ratings, steepness, rank_intervals)) {
    table <- read(fits, level = 0.5)
    expect_identical(names(table)[1], "group")
    expect_equal(table[table$group == "b", -1], read(fits$b, level = 0.5))
  }
  some <- skills(fits, players = c("Oak", "Ash"))
  expect_identical(
    paste(some$group, some$player), c("{a} Ash", "{a} Oak", "b Ash")
  )
  expect_identical(skills(fits, players = "Yew")$group, "b")
  expect_identical(steepness(unname(fits))$group, c("1", "2"))
  for (plotter in list(plot_skills, plot_history, plot_density)) {
    plot <- plotter(fits)
    expect_drawable(plot)
    expect_identical(nlevels(ggplot2::layer_data(plot)$PANEL), 2L)
  }
  expect_identical(
    axis_labels(plot_skills(fits, scale = "elo"), "y"),
    c("1. Ash", "2. Elm", "3. Oak", "1. Yew", "2. Ash")
  )
  expect_refusal(skills(fits, players = "Fir"), "unknown_player")
  expect_refusal(ratings(fits, anchor = c(Oak = 0)), "group", "\"b\"")
})
