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
  skip_unless_slow()
  withr::local_seed(1)
  kernel <- function(x, y) plogis(7 * (x - y))
  dense <- simulate_matches(kernel, 12, 2000)
  cautions <- summary(fit_bp(dense, "chebyshev"))$cautions
  expect_match(cautions, "given = ", all = FALSE)
  expect_length(summary(pairkern(dense))$cautions, 0)
  expect_length(summary(pairkern(dense, kernel))$cautions, 0)
  sparse <- simulate_matches(kernel, 300, 10)
  expect_length(summary(pairkern(sparse))$cautions, 0)
})

test_that("with drift, the order is that of the day", {
  dates <- as.Date("2020-01-01") + c(0, 3000)
  fit <- fit_bp(results_of(c("A B", "B A"), 1, 60, date = dates), drift = 1)
  expect_within(by_player(fit, given = "order"), 1:2 / 3, 0.01)
  expect_within(by_player(fit, given = "order", date = dates[1]), 2:1 / 3, 0.01)
  expect_error(skills(fit, given = "none"), class = "pairkern_error_argument")
})

test_that("a large, dense league is respaced too", {
  skip_unless_slow()
  fit <- pairkern(seeded_league(1, 170, 1500, kernel = logistic_kernel(7)))
  mean <- by_player(fit)
  expect_gte(min(by_player(fit, "sd") / sqrt(mean * (1 - mean) / 172)), 1)
  expect_length(summary(fit)$cautions, 0)
})
