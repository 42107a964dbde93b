test_that("the curves are the posterior densities", {
  fit <- pairkern(
    data.frame(winner = "Elm", loser = "Ash"), function(x, y) (1 + x - y) / 2
  )
  plot <- plot_density(fit)
  expect_identical(levels(plot$data$player), c("Elm", "Ash"))
  winner <- plot$data[plot$data$player == "Elm", ]
  expect_equal(winner$density, winner$x + 0.5, tolerance = 1e-3)
  expect_drawable(plot)
})

test_that("it shows the best five, or whoever is named", {
  fit <- shown_fit()
  best <- skills(fit)$player[1:5]
  expect_identical(levels(plot_density(fit)$data$player), best)
  named <- plot_density(fit, c("P009", "P002", "P009"))
  expect_identical(levels(named$data$player), c("P009", "P002"))
  expect_drawable(plot_density(fit, skills(fit)$player[1:25]))
  expect_drawable(plot_density(ladder_fit(awkward_names[-3])))
  expect_refusal(plot_density(fit, "nobody"), "unknown_player")
  expect_refusal(plot_density(fit, date = "2020-01-01"), "no_drift")
})
