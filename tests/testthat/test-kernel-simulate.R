test_that("everyone plays as often as asked, and never themselves", {
  for (players in c(2, 3, 7, 10)) {
    for (rounds in c(1, 4, 25)) {
      matches <- seeded_league(rounds, players, rounds)
      sides <- c(matches$player1, matches$player2)
      played <- table(factor(sides, names(attr(matches, "skills"))))
      expect_equal(sum(rounds - played), (players * rounds) %% 2)
      expect_lte(max(played), rounds)
      expect_false(any(matches$player1 == matches$player2))
    }
  }
})

test_that("results follow the kernel, the draws and the advantage", {
  skills <- c(a = 0.7, b = 0.4)
  matches <- seeded_league(
    1, 2, 20000,
    skills = skills, draws = 0.2, advantage = 0.5
  )
  expect_equal(attr(matches, "skills"), skills)
  model <- outcome_model(draw = function(x, y) log(cosh(0.6) / 2), shift = 0.5)
  expect_equal(model(0.7, 0.4)[2], 0.2)
  shares <- proportions(table(matches$player1, -matches$result), 1)
  expect_within(c(shares), c(model(skills, rev(skills), 1)), 0.015)
  neutral <- seeded_league(1, 100, 400, draws = 0.2)
  expect_within(mean(neutral$result == 0.5), 0.2, 0.01)
})

test_that("drifting skills stay uniform and forget at the given rate", {
  matches <- seeded_league(2, 4000, 2, drift = 0.5, years = 2)
  first <- matches[1:2000, ]
  start <- c(first$skill1, first$skill2)
  end <- attr(matches, "skills")[c(first$player1, first$player2)]
  expect_within(cor(qnorm(start), qnorm(end)), exp(-1), 0.045)
  expect_gt(ks.test(end, "punif")$p.value, 0.001)
})

test_that("bad arguments are named", {
  league <- function(...) seeded_league(1, 2, 4, ...)
  expect_refusal(seeded_league(1, 1), "argument", "n_players")
  expect_refusal(league(skills = 0.5), "argument", "skills")
  expect_refusal(league(skills = c(a = 0, a = 1)), "argument", "twice")
  expect_refusal(league(draws = 2), "argument", "draws")
  expect_refusal(league(draws = function(x, y) x + 2), "kernel", "`draws`")
  expect_refusal(league(years = 2), "argument", "drift")
  expect_refusal(league(drift = TRUE), "argument", "drift")
  expect_refusal(league(home = 1), "unused_argument", "home")
})

test_that("simulated judges have the ways that were asked for", {
  ways <- c(n = 10, side_bias = 1, guessing = 0.2, reversed = 0.1)
  votes <- seeded_league(1, 10, 4000, judge = ways)
  truth <- attr(votes, "judges")
  expect_equal(sort(truth$sharpness), rep(-1:1, c(1, 2, 7)))
  skills <- attr(votes, "skills")
  votes$gap <- 4 * (skills[votes$player1] - skills[votes$player2])
  peer <- coef(glm(result ~ 0 + judge + judge:gap, binomial, votes))
  expect_within(peer, c(truth$side_bias, truth$sharpness), 0.2)
  wrong <- list(c(taste = 1), c(n = 2, mood = 1), c(n = 2, guessing = 2), 3)
  for (judge in wrong) {
    expect_refusal(seeded_league(1, judge = judge), "argument", "judge")
  }
  expect_refusal(seeded_league(1, context = list(c(a = 1))), "argument")
})
