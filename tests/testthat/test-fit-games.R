test_that("players are numbered alike in pieces of any size", {
  first <- c("b", "Z", "\u00e9", "a", "b")
  second <- c("a", "a", "b", "c", "Z")
  named <- number_players(first, second)
  expect_equal(named$players, c("Z", "a", "b", "c", "\u00e9"))
  expect_equal(named$players[named$first], first)
  expect_equal(named$players[named$second], second)
  many <- as.character(withr::with_seed(1, sample(3000, 10000, TRUE)))
  named <- number_players(many, rev(many))
  expect_equal(named$players[named$second], rev(many))
  expect_equal(anyDuplicated(named$players), 0)
})

test_that("a subset keeps its pairs and drops absent players", {
  games <- subset_games(fit_bp(small_tree())$games, c(4, 2))
  expect_equal(game_fixtures(games, 1:2)$player1, c("C", "A"))
  expect_equal(subset_games(games, 2)$players, c("A", "D"))
})

test_that("a player without matches is in the fit, at the prior", {
  names <- c("A", "B", "Idle")
  wins <- matrix(c(0, 1, 0, 3, 0, 0, 0, 0, 0), 3, dimnames = list(names, names))
  fit <- fit_bp(wins)
  expect_within(by_player(fit)[["Idle"]], 0.5, 1e-9)
  expect_within(by_player(fit, "sd")[["Idle"]], sqrt(1 / 12), 1e-9)
  expect_true("Idle" %in% unlist(suggest_matches(fit, 1)[1:2]))
  later <- suppressMessages(update(fit, results_of("A B")))
  expect_equal(skills(later)$player, c("A", "Idle", "B"))

  dated <- as_matches(results_of("A B", date = as.Date("2020-01-01") + 0:3))
  attr(dated, "idle_players") <- "Idle"
  expect_within(by_player(fit_bp(dated, drift = 1))[["Idle"]], 0.5, 1e-9)
})

test_that("a study can start from an empty matrix", {
  empty <- matrix(0, 4, 4, dimnames = list(LETTERS[1:4], LETTERS[1:4]))
  for (kernel in list("chebyshev", "auto", "thurstone", logistic_kernel())) {
    fit <- suppressMessages(pairkern(empty, kernel))
    expect_within(skills(fit)$mean, 0.5, 1e-9)
    expect_output(print(fit), "4 players, 0 matches")
    pairs <- suggest_matches(fit, 2)
    expect_setequal(c(pairs$player1, pairs$player2), LETTERS[1:4])
    pairs$result <- 1
    later <- suppressMessages(update(fit, pairs))
    expect_setequal(skills(later)$player[1:2], pairs$player1)
  }
})
