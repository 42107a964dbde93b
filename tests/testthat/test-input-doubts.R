expect_doubt <- function(x, class) {
  testthat::expect_warning(
    as_matches(x),
    class = paste0("pairkern_warning_", class)
  )
}

test_that("names that are probably not names are pointed out", {
  expect_doubt(data.frame(winner = "1.23457E+17", loser = "B"), "rounded_ids")
  expect_doubt(data.frame(winner = "Draw", loser = "B"), "draw_name")
})

test_that("a winner with a level score is pointed out, unless it is a draw", {
  x <- data.frame(winner = "A", loser = "B", winner_score = 1, loser_score = 1)
  expect_doubt(x, "level_scores")
  expect_games(expect_silent(as_matches(cbind(x, draw = TRUE))), "A=B")
})

test_that("games listed from both sides are pointed out", {
  x <- data.frame(
    team = c("A", "B", "B", "C"), opponent = c("B", "A", "C", "B"),
    result = c("W", "L", "D", "D")
  )
  expect_doubt(x, "mirrored")
  expect_silent(as_matches(x[-1, ]))
})

test_that("a cell that names several players is pointed out", {
  x <- data.frame(actor = 1, recipient = c("2", "2, 3"))
  expect_warning(suppressMessages(as_matches(x)), "\"2, 3\"")
  expect_doubt(data.frame(winner = 1:2, loser = c(2, "1 & 2")), "joined_names")
  expect_silent(as_matches(data.frame(winner = "Ash", loser = "Ash, Ann")))
})

test_that("the advice on level scores and on namesakes works", {
  x <- data.frame(winner = "A", loser = "B", winner_score = 1, loser_score = 1)
  expect_games(expect_silent(as_matches(
    x,
    player1 = "winner", player2 = "loser", score1 = "winner_score",
    score2 = "loser_score"
  )), "A=B")
  x <- text_table(
    "home,away,home_id,away_id,winner,winner_id", "X,Y,1,2,Y,2", "X,Y,3,2,X,3"
  )
  expect_doubt(x, "namesakes")
  expect_games(expect_silent(as_matches(
    x,
    player1 = "home_id", player2 = "away_id", winner = "winner_id"
  )), "1<2", "3>2")
})
