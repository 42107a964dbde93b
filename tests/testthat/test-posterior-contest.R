# The chances of each place, over every order.
brute_contest <- function(odds) {
  size <- nrow(odds)
  chances <- matrix(0, size, size)
  follow <- function(left, chance) {
    against <- odds[left, left, drop = FALSE]
    top <- apply(against, 2, max)
    logs <- -top - log(colSums(exp(sweep(against, 2, top))))
    shares <- chance * prop.table(exp(logs - max(logs)))
    place <- size - length(left) + 1
    chances[left, place] <<- chances[left, place] + shares
    if (length(left) > 1) for (i in seq_along(left)) follow(left[-i], shares[i])
  }
  follow(seq_len(size), 1)
  chances
}

# As simulate_contest() would, if these were the draws' odds.
contest_of <- function(odds, nsim) {
  forced <- asplit(forced_winners(nsim, nrow(odds[[1]])), 1)
  draws <- rep_len(odds, nsim)[sample.int(nsim)]
  tally_places(stack_contests(Map(play_draw, draws, forced)))
}

test_that("places agree with enumeration, over draws that differ", {
  withr::local_seed(1)
  for (size in 2:5) {
    odds <- replicate(2, random_odds(size, 1.5), simplify = FALSE)
    exact <- (brute_contest(odds[[1]]) + brute_contest(odds[[2]])) / 2
    chances <- contest_of(odds, 4000)
    expect_equal(chances[, 1], exact[, 1])
    expect_within(chances, exact, 0.025)
  }
})

test_that("vast odds neither overflow nor drown the small ones", {
  withr::local_seed(1)
  strengths <- c(5000, 100, 50.5, 50, 0)
  odds <- outer(strengths, strengths, "-")
  expect_within(contest_of(list(odds), 2000), brute_contest(odds), 0.03)
})

test_that("chances sum to 1 both ways and anyone may win, however few draws", {
  withr::local_seed(1)
  for (trial in 1:30) {
    size <- sample(2:25, 1)
    odds <- replicate(3, random_odds(size, sample(c(1, 30, 1e4), 1)), FALSE)
    chances <- contest_of(odds, sample(c(1, 2, 7, 40), 1))
    expect_within(c(rowSums(chances), colSums(chances)), 1, 1e-12)
    expect_true(all(chances[, 1] > 0))
  }
})

test_that("Bradley-Terry strengths race as Plackett and Luce have it", {
  withr::local_seed(1)
  strengths <- c(A = 1, B = 0.5, C = 0, D = -1)
  race <- simulate_contest(sure_fit(strengths), factor(LETTERS[4:1]), 3000)
  expect_named(race, c("player", "place", "probability"))
  expect_identical(race$player, rep(LETTERS[1:4], each = 4))
  places <- replicate(2e4, order(sample(4, prob = exp(strengths))))
  expected <- t(apply(places, 1, tabulate)) / 2e4
  expect_within(chance_matrix(race, LETTERS[1:4]), expected, 0.025)
})

test_that("entrants bring their own covariates, and share the rest", {
  withr::local_seed(1)
  matches <- league_with(c("draws", "judge"))
  matches$rest <- matches$rest + matches$result - 0.5
  fit <- quiet_fit(
    matches, "thurstone",
    covariates = "rest", sharpness = "sets", context = "court"
  )
  shared <- list(sets = "long", court = "clay", judge = 1)
  two <- data.frame(player = c("C", "F"), rest = c(12, 10), shared)
  race <- expect_silent(simulate_contest(fit, two, 2000))
  expected <- decided_chance(
    fit, player1 = "C", player2 = "F", rest = 2, !!!shared
  )
  expect_within(chance_matrix(race, "C")[1], expected, 0.025)

  wins <- function(players) {
    race <- suppressMessages(simulate_contest(fit, players, 2000))
    chance_matrix(race, LETTERS[1:5])[, 1]
  }
  expect_within(wins(LETTERS[1:5]), wins(LETTERS[5:1]), 0.02)
  with_message(simulate_contest(fit, two[-2], 2), "neutral")
  with_message(simulate_contest(fit, cbind(two, car = 1), 2), "unused_columns")
  expect_refusal(simulate_contest(fit, two[-1]), "columns", "player")
  expect_refusal(
    simulate_contest(fit, transform(two, rest = c(1, NA))), "columns", "every"
  )
  two$court[2] <- "{grass}"
  expect_refusal(simulate_contest(fit, two), "columns", "one court.*\\{grass")
})

test_that("a seed reproduces it", {
  fit <- fit_bp(small_loops())
  play <- function() withr::with_seed(1, simulate_contest(fit, LETTERS[1:4], 9))
  expect_identical(play(), play())
})
