test_that("winners and losers are found under their usual names", {
  spellings <- list(
    c("WINNER", "LOSER"), c("Winner Name", "Loser Name"), c("w_id", "l_id"),
    c("winning_team", "losing_team"), c("dominant", "subordinate"),
    c(" winner\u00a0", "loser "), c("WTeamID", "LTeamID")
  )
  for (names in spellings) {
    x <- stats::setNames(data.frame("A", "B"), names)
    expect_games(as_matches(x), "A>B")
    expect_games(as_matches(rev(x)), "A>B")
  }
})

test_that("names are preferred to ids, and namesakes are pointed out", {
  x <- data.frame(
    winner_id = 1:2, winner_name = c("A", "B"), loser_id = 2:3,
    loser_name = c("B", "C")
  )
  expect_games(expect_silent(as_matches(x)), "A>B", "B>C")
  x$loser_name[2] <- "A"
  expect_warning(as_matches(x), class = "pairkern_warning_namesakes")
  by_id <- as_matches(x, winner = "winner_id", loser = "loser_id")
  expect_games(by_id, "1>2", "2>3")
})

test_that("unknown, rival and repeated columns stop with the way out", {
  expect_refusal(as_matches(data.frame(x = "A", y = "B")), "columns", "winner")
  expect_refusal(
    as_matches(data.frame(player1 = "A", player2 = "B")), "columns", "result"
  )
  x <- data.frame(winner = "A", loser = "B", count = 2, freq = 3)
  expect_refusal(as_matches(x), "ambiguous_columns", "weight")
  expect_games(as_matches(x, weight = "FREQ"), "A>B*3")
  expect_refusal(as_matches(x, winner = "champ"), "columns", "champ")
  names(x)[3:4] <- c("winner", "other")
  expect_refusal(as_matches(x), "ambiguous_columns", "winner")
})

test_that("sides beside winner and loser keep who was at home", {
  x <- data.frame(home = "A", away = "B", winner = "B", loser = "A")
  expect_games(as_matches(x), "A<B")
  expect_identical(as_matches(x)$advantage, 1)
  ranked <- suppressMessages(as_matches(x, winner = "winner", loser = "loser"))
  expect_games(ranked, "B>A")
})

test_that("scores follow their side, wherever the columns stand", {
  x <- data.frame(away_score = 3, away = "B", home_score = 1, home = "A")
  expect_games(as_matches(x), "A<B")
  expect_games(as_matches(x, player1 = "away", player2 = "home"), "B>A")
  x <- data.frame(away = "B", home = "A", score1 = 3, score2 = 1)
  expect_refusal(as_matches(x), "columns", "score1")
})

test_that("whatever is chosen beats whatever is not", {
  for (header in c(
    "candidate_chosen,candidate_not_chosen", "Selected photo,Unselected photo",
    "chosen,not_chosen"
  )) {
    expect_games(read_input(c(header, "11,12", "12,13")), "11>12", "12>13")
  }
  lines <- c("left,right,item_chosen,item_unchosen", "1,2,2,1")
  expect_games(read_input(lines), "1<2")
})

test_that("players come before the teams that they play for", {
  x <- text_table("WhiteTeam,BlackTeam,White,Black,Result", "N,S,Ann,Bo,1-0")
  expect_games(expect_silent(as_matches(x)), "Ann>Bo")
  x <- text_table("home_team,away_team,home,away,result", "A,B,2,1,H")
  expect_refusal(as_matches(x), "ambiguous_columns", "player1")
  expect_games(
    as_matches(x, player1 = "home_team", player2 = "away_team"), "A>B"
  )
})

test_that("red and blue corners are sides", {
  lines <- c(
    "R_fighter,B_fighter,Winner", "Ann,Bo,Blue", "Cy,Ann,Red", "Bo,Cy,Draw",
    "Ann,Cy,No Contest"
  )
  for (codes in list(NULL, c(win = "Red", loss = "Blue"))) {
    matches <- with_message(read_input(lines, codes = codes), "set_aside")
    expect_games(matches, "Ann<Bo", "Cy>Ann", "Bo=Cy")
  }
})
