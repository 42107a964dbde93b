test_that("scores give wins, draws and unplayed games", {
  x <- data.frame(
    HomeTeam = "A", AwayTeam = "B", FTHG = c("10", "1", "0", NA, "P-P"),
    FTAG = c("9", "1", "2", NA, "P-P")
  )
  expect_games(with_message(as_matches(x), "set_aside"), "A>B", "A=B", "A<B")
  x$FTAG[1] <- NA
  expect_refusal(as_matches(x), "score", "FTAG.*Row 1")
  x$FTAG[1] <- "nine"
  expect_refusal(as_matches(x), "number", "nine")
})

test_that("scores and a result that disagree are not settled in silence", {
  x <- data.frame(
    home = "A", away = "B", home_score = 1, away_score = 0:1, winner = "A"
  )
  expect_refusal(as_matches(x), "ambiguous_result", "row 2")
  expect_games(as_matches(x, result = "winner"), "A>B", "A>B")
  expect_games(
    as_matches(x, score1 = "home_score", score2 = "away_score"), "A>B", "A=B"
  )
})

test_that("wins for each side become weighted rows, in order", {
  x <- data.frame(
    player1 = c("A", "B", "C"), player2 = c("B", "C", "A"), win1 = c(3, 0, 0),
    win2 = c(1, 2, 0), ties = c(0, 4, 0), note = c("x", "y", "z")
  )
  matches <- with_message(as_matches(x), "set_aside")
  expect_games(matches, "A>B*3", "A<B", "B<C*2", "B=C*4")
  expect_identical(matches$note, c("x", "x", "y", "y"))
  x$win2[1] <- -1
  expect_refusal(as_matches(x), "count", "win2.*Row 1")
})

test_that("an arena's indicator columns are wins for each side", {
  x <- data.frame(
    model_a = "A", model_b = "B", winner_model_a = c(1, 0, 0),
    winner_model_b = c(0, 1, 0), winner_tie = c(0, 0, 1)
  )
  expect_games(as_matches(x), "A>B", "A<B", "A=B")
})

test_that("a flag or a result marks draws among winners and losers", {
  x <- data.frame(winner = "A", loser = "B", Draw = c(TRUE, FALSE, NA))
  expect_games(as_matches(x), "A=B", "A>B", "A>B")
  expect_games(as_matches(x, draws = FALSE), "A>B", "A>B", "A>B")
  x$Draw <- c("main", "main", "qualifying")
  expect_refusal(as_matches(x), "flag", "draws = FALSE")
  x <- data.frame(winner = "A", loser = "B", result = c("KO", "Draw"))
  expect_games(with_message(as_matches(x), "columns"), "A>B", "A=B")
})
