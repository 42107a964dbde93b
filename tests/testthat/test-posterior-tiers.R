# The rule as the help states it, from the chances that row beats column.
tiers_by_rule <- function(better, sure) {
  tier <- 1
  for (i in seq_len(nrow(better))[-1]) {
    current <- which(tier == tier[i - 1])
    tier[i] <- tier[i - 1] + any(better[current, i] >= sure)
  }
  tier
}

test_that("tiers are the classes of a league that has them", {
  pairs <- t(combn(6, 2))
  class <- (pairs - 1) %/% 2
  wins <- round(200 * plogis(1.5 * (class[, 2] - class[, 1])))
  fit <- pairkern(data.frame(
    player1 = LETTERS[pairs[, 1]], player2 = LETTERS[pairs[, 2]],
    wins1 = wins, wins2 = 200 - wins
  ), "bradley_terry")
  board <- leaderboard(fit)
  expect_identical(board$tier[order(board$player)], rep(1:3, each = 2))
})

test_that("two players part where the exact posterior is sure enough", {
  matches <- results_of(c("A B", "B A"), weight = c(6, 2))
  exact <- brute_force(matches, size = 60)
  better <- with(exact, sum(mass * (sign(x$A - x$B) + 1) / 2))
  fit <- fit_bp(matches)
  tiers <- function(sure) leaderboard(fit, level = 2 * sure - 1)$tier
  expect_identical(tiers(better - 0.03), 1:2)
  expect_identical(tiers(better + 0.03), c(1L, 1L))
})

test_that("tiers follow their rule, whatever the scale or anchor", {
  fit <- pairkern(seeded_league(1, 14, 60), "thurstone")
  board <- leaderboard(fit, level = 0.8)
  better <- outer(board$player, board$player, probability_better, fit = fit)
  expect_equal(board$tier, tiers_by_rule(better, 0.9))
  expect_gt(max(board$tier), 2)
  anchored <- leaderboard(fit, "log_odds", c(P03 = 0), level = 0.8)
  expect_identical(anchored$tier, board$tier)
})

test_that("a large field's tiers are those of independent normal skills", {
  withr::local_seed(1)
  mean <- sort(rnorm(2000, 0, 0.9))
  sd <- runif(2000, 0.1, 0.6)
  places <- 2000 * pnorm(mean + outer(sd, qnorm(c(0.05, 0.5, 0.95)))) + 0.5
  better <- pnorm(-outer(mean, mean, `-`) / sqrt(outer(sd^2, sd^2, `+`)))
  expect_equal(
    find_tiers(1:2000, beaten_by_places(places)), tiers_by_rule(better, 0.95)
  )
})

test_that("those who share a rank share a tier", {
  expect_identical(
    find_tiers(c(1, 2, 2, 4), function(rows) rows[2]), c(1L, 2L, 2L, 3L)
  )
})
