test_that("fixtures keep every row and need no result", {
  x <- data.frame(
    Date = "2024-03-01", home = c(" A", "B"), away = "B", neutral = c(0, 1)
  )
  expect_identical(as_fixtures(x), tibble::tibble(
    player1 = c("A", "B"), player2 = "B", advantage = c(1, 0),
    date = as.Date("2024-03-01")
  ))
  expect_identical(as_fixtures(x[0, ]), as_fixtures(x)[0, ])
  expect_identical(
    as_fixtures(data.frame(loser = 2, winner = 1e5)),
    tibble::tibble(player1 = "100000", player2 = "2")
  )
})

test_that("fixtures without players are refused", {
  expect_refusal(as_fixtures("A"), "argument")
  expect_refusal(as_fixtures(data.frame(x = 1)), "columns", "player1")
  x <- data.frame(player1 = "A", player2 = NA)
  expect_refusal(as_fixtures(x), "missing_name", "player2")
})

test_that("fixtures are not advised to use arguments that they lack", {
  x <- data.frame(home = "A", away = "B", neutral = "maybe")
  error <- expect_refusal(as_fixtures(x), "flag", "maybe.*remove the column")
  expect_identical(advised(error, "advantage"), NA_character_)
  expect_identical(as_fixtures(x[-3])$advantage, 1)
})

test_that("a third player among fixtures is not passed over", {
  x <- data.frame(player1 = "A", player2 = "B", player3 = "C", player4 = "D")
  expect_refusal(as_fixtures(x), "columns", "player3.*team1_player1")
})
