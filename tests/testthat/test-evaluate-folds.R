test_that("random folds hold every match out once, evenly", {
  withr::local_seed(1)
  weight <- c(rep(1, 20), 0.4, 2.5, 0, 50000)
  held <- random_folds(weight, 5)
  expect_equal(rowSums(held), weight)
  expect_equal(rowSums(held[1:22, ] > 0), rep(1, 22))
  expect_within(held[24, ], 10000, 4 * sqrt(50000 * 0.16))
  expect_equal(colSums(random_folds(rep(1, 20), 5)), rep(4, 5))
})

test_that("a fold's training games lack what it holds out", {
  games <- fit_bp(small_tree())$games
  fold <- split_fold(games, c(1, 3, 0, 0))
  expect_equal(fold$training$players, c("A", "B", "C"))
  expect_equal(fold$training$weight, c(1, 1, 1))
  expect_equal(fold[c("rows", "weight")], list(rows = 1:2, weight = c(1, 3)))
})
