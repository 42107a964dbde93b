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
