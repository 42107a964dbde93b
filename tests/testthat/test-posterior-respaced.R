test_that("a certain order gives the uniform order statistics", {
  wins <- matrix(0, 5, 5, dimnames = list(letters[1:5], letters[1:5]))
  wins[upper.tri(wins)] <- 150
  wins[lower.tri(wins)] <- 30
  fit <- pairkern(wins, function(x, y) plogis(4 * (x - y)))
  table <- skills(fit, given = "order")
  place <- 5:1
  expect_equal(table$player, letters[1:5])
  expect_equal(table$mean, place / 6, tolerance = 1e-3)
  expect_equal(table$sd, sqrt(place * (6 - place) / 252), tolerance = 1e-2)
  expect_lt(max(abs(table$lower - qbeta(0.05, place, 6 - place))), 0.02)
  expect_lt(max(abs(table$upper - qbeta(0.95, place, 6 - place))), 0.02)
  expect_identical(skills(fit, given = "order"), table)
})

test_that("a fit warns its reader where the learned kernel pins the skills", {
  withr::local_seed(1)
  kernel <- function(x, y) plogis(7 * (x - y))
  dense <- simulate_matches(kernel, 12, 2000)
  expect_match(summary(pairkern(dense))$cautions, "given = ", all = FALSE)
  expect_length(summary(pairkern(dense, kernel))$cautions, 0)
  sparse <- simulate_matches(kernel, 300, 10)
  expect_length(summary(pairkern(sparse))$cautions, 0)
})

test_that("a fit with drift and an unknown choice are refused", {
  withr::local_seed(1)
  kernel <- kernel_bradley_terry()
  matches <- simulate_matches(kernel, 10, 6, drift = 0.2)
  fit <- pairkern(matches, kernel, drift = 0.2)
  expect_error(skills(fit, given = "order"), class = "pairkern_error_drift")
  expect_error(skills(fit, given = "none"), class = "pairkern_error_argument")
})
