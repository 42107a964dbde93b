# Follows every way in which the games can go. A bye is NA.
brute_bracket <- function(odds, slots) {
  chances <- matrix(0, nrow(odds), log2(length(slots)))
  follow <- function(left, chance, round) {
    if (length(left) == 1) {
      return()
    }
    games <- matrix(left, 2)
    upper <- plogis(odds[t(games)])
    upper[is.na(upper)] <- is.na(games[2, is.na(upper)])
    ways <- as.matrix(expand.grid(rep(list(1:2), ncol(games))))
    for (way in asplit(ways, 1)) {
      won <- games[cbind(way, seq_along(way))]
      now <- chance * prod(ifelse(way == 1, upper, 1 - upper))
      chances[na.omit(won), round] <<- chances[na.omit(won), round] + now
      follow(won, now, round + 1)
    }
  }
  follow(slots, 1, 1)
  chances
}

test_that("one draw's bracket is that of every way the games can go", {
  withr::local_seed(1)
  for (size in rep(2:8, 3)) {
    bye <- sample(seq_len(8) > size)
    odds <- random_odds(size, sample(c(1, 1000), 1))
    expect_equal(
      bracket_chances(odds, bracket_rounds(bye)),
      brute_bracket(odds, replace(cumsum(!bye), bye, NA))
    )
  }
})

test_that("known strengths give the true chances, byes and all", {
  withr::local_seed(1)
  strengths <- c(A = 1, B = 0.5, C = 0, D = -0.2, E = -1)
  slots <- c(2, 5, NA, NA, 3, NA, 4, 1)
  cup <- simulate_bracket(sure_fit(strengths), LETTERS[slots], 200)
  expect_named(cup, c("player", "round", "probability"))
  expect_identical(cup$round, rep(1:3, 5))
  expect_false(is.unsorted(-cup$probability[cup$round == 3]))
  expect_within(
    chance_matrix(cup, LETTERS[1:5]),
    brute_bracket(outer(strengths, strengths, "-"), slots), 0.005
  )
  expect_equal(colSums(chance_matrix(cup, LETTERS[1:5])), c(3, 2, 1))
})

test_that("doubt about skills carries from round to round", {
  withr::local_seed(1)
  fit <- quiet_fit(small_tree(), logistic_kernel(10))
  skills <- sample_skills(fit, 1500)[, LETTERS[1:4]]
  beats <- function(a, b) plogis(10 * (skills[, a] - skills[, b]))
  title <- beats(1, 2) * (beats(3, 4) * beats(1, 3) + beats(4, 3) * beats(1, 4))
  cup <- simulate_bracket(fit, LETTERS[1:4])
  expect_within(chance_matrix(cup, "A")[2], mean(title), 0.03)
})

test_that("a final is predict()'s decided game, whatever the terms", {
  withr::local_seed(1)
  for (terms in list(
    c("draws", "advantage", "covariates", "sharpness"), c("context", "teams"),
    c("judge", "context")
  )) {
    fit <- fit_with(terms, "thurstone")
    two <- if ("teams" %in% terms) c("A & H", "G") else c("C", "F")
    cup <- suppressMessages(simulate_bracket(fit, two, 2000))
    expected <- decided_chance(fit, player1 = two[1], player2 = two[2])
    expect_within(chance_matrix(cup, two[1]), expected, 0.025)
  }
})

test_that("a seed reproduces it, and a wrong length is told its remedy", {
  fit <- fit_bp(small_loops())
  play <- function() withr::with_seed(1, simulate_bracket(fit, c("A", "B"), 9))
  expect_identical(play(), play())
  expect_refusal(simulate_bracket(fit, LETTERS[1:3]), "argument", "Add 1 `NA` ")
  expect_refusal(
    simulate_bracket(fit, c(LETTERS[1:4], NA)), "argument", "Add 3 `NA`s"
  )
  expect_refusal(simulate_bracket(fit, c("A", NA)), "argument", "has 1")
  expect_refusal(
    simulate_bracket(fit, c("A", NA, "B", "")), "missing_name", "4"
  )
  expect_refusal(simulate_bracket(fit, c("A", "B"), 0), "argument", "nsim")
})
