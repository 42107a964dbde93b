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

test_that("scores are matched to sides by initial, or asked for by side", {
  x <- text_table("Away,A-Pts-F,Home,H-Pts-F", "Ash,106,Elm,82", "Oak,8,Ash,9")
  games <- c("Elm<Ash", "Ash>Oak")
  expect_games(expect_silent(as_matches(x)), games)
  crossed <- function(x) {
    as_matches(x, score1 = names(x)[2], score2 = names(x)[4])
  }
  expect_warning(crossed(x), class = "pairkern_warning_crossed_sides")
  names(x)[c(2, 4)] <- c("p", "q")
  expect_warning(crossed(x), class = "pairkern_warning_crossed_sides")
  error <- expect_refusal(as_matches(x), "columns", "Ash beat Elm")
  expect_games(follow_call(x, error, "score1 = \"q\""), games)
  expect_games(expect_silent(as_matches(x, score1 = "q", score2 = "p")), games)
  expect_games(as_matches(x, wins1 = "q", wins2 = "p")[1, ], "Elm>Ash*82")
  expect_silent(as_matches(
    x,
    player1 = "Home", player2 = "Away", score1 = "p", score2 = "q"
  ))
  expect_games(
    as_matches(x, winner = "Away", loser = "Home", advantage = FALSE),
    "Ash>Elm", "Oak>Ash"
  )
})

test_that("a winner column decides where the result says only how", {
  x <- text_table(
    "team1,team2,toss_winner,result,winner", "Ash,Elm,Elm,normal,Ash",
    "Elm,Oak,Elm,tie,Oak", "Oak,Ash,Oak,no result,", "Oak,Ash,Oak,tie,"
  )
  games <- function(...) in_brief(suppressMessages(as_matches(...)))
  expect_identical(games(x), c("Ash>Elm", "Elm<Oak", "Oak=Ash"))
  expect_identical(games(x, draws = FALSE), c("Ash>Elm", "Elm<Oak"))
  expect_identical(games(transform(x, result = c("", result[-1]))), games(x))
  expect_refusal(as_matches(x, result = "result"), "result", "another column")
  x$winner[2] <- "Oka"
  expect_refusal(as_matches(x[c(1, 2, 1), ]), "result", "winner.*Row 2.*Oka")
})

test_that("two columns that name different winners stop with the way out", {
  x <- text_table("team1,team2,result,winner", "Ash,Elm,3-1,Elm")
  error <- expect_refusal(as_matches(x), "ambiguous_result")
  expect_games(follow_call(x, error, "winner"), "Ash<Elm")
  expect_games(as_matches(x, result = "result"), "Ash>Elm")
})

test_that("the actor wins, with a message, unless the table says who did", {
  x <- text_table("Actor,Behavior,Recipient", "1,Chase,2", "2,Fight,3")
  message <- expect_message(matches <- as_matches(x), "win for Actor")
  expect_games(matches, "1>2", "2>3")
  expect_games(follow_advice(x, message, "winner", "loser"), "2>1", "3>2")
  expect_games(expect_silent(as_matches(cbind(x, outcome = "L"))), "1<2", "2<3")
  both <- cbind(x, winner = x$Recipient, loser = x$Actor)
  expect_games(expect_silent(as_matches(both)), "2>1", "3>2")
})
