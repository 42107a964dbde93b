test_that("one win under a linear kernel has the expectation worked by hand", {
  # With b = (1 + x - y) / 2, E[b] = 1 / 2 and E[b^2] = 7 / 24.
  win <- data.frame(winner = "a", loser = "b")
  fit <- pairkern(win, function(x, y) (1 + x - y) / 2)
  expect_equal(fitted(fit), 7 / 12, tolerance = 1e-6)
  expect_equal(residuals(fit), 5 / 12, tolerance = 1e-6)
})
