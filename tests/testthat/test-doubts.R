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
