test_that("usual headings of teams need no argument", {
  for (header in c(
    "winner1_name,winner2_name,loser1_name,loser2_name", "w1,w2,l1,l2",
    "Winner,Winner 2,Loser,Loser 2", "winner_a,winner_b,loser_a,loser_b"
  )) {
    expect_games(expect_silent(read_input(c(header, "A,B,C,D"))), "A & B>C & D")
  }
  for (header in c(
    "team1_player1,team1_player2,team2_player1,team2_player2,score1,score2",
    "player1_team1,player2_team1,player1_team2,player2_team2,score1,score2",
    "home_player1,home_player2,away_player1,away_player2,home_score,away_score",
    "player1_home,player2_home,player1_away,player2_away,home_score,away_score",
    "a1,a2,b1,b2,score_a,score_b", "red1,red2,blue1,blue2,red_goals,blue_goals"
  )) {
    matches <- expect_silent(read_input(c(header, "A,B,C,D,1,3")))
    expect_games(matches, "A & B<C & D")
    expect_identical(matches[["advantage"]], if (grepl("home", header)) 1)
  }
  lines <- c("player1_a,player1_b,player2_a,player2_b,result", "A,B,C,D,L")
  expect_games(with_message(read_input(lines), "columns"), "A & B<C & D")
  lines <- c("team1_p1,team1_p2,team2_p1,winner", "A,B,C,team2")
  expect_games(read_input(lines), "A & B<C")
})

test_that("names come before ids and the games of sets", {
  lines <- c(
    "w1,w2,l1,l2,winner1_id,winner2_id,loser1_id,winner1,winner2,loser1",
    "6,6,1,2,11,12,13,A,B,C"
  )
  expect_games(read_input(lines), "A & B>C")
})

test_that("sides with names of their own stay single players", {
  x <- text_table(
    "home,away,home_player1,home_player2,away_player1,result", "X,Y,A,B,C,H"
  )
  expect_games(with_message(as_matches(x), "unused_columns"), "X>Y")
  matches <- as_matches(x,
    player1 = "away_player1", player2 = c("home_player1", "home_player2")
  )
  expect_games(matches, "C<A & B")
  expect_identical(matches$advantage, -1)
  x <- data.frame(winner = "A", loser = "B", members1 = 30, members2 = 20)
  expect_identical(as_matches(x)$members1_input, 30)
})

test_that("the arguments for teams are checked", {
  x <- data.frame(a = "A", b = "B", c = "C")
  expect_refusal(as_matches(x, winner = c("a", "b")), "argument", "together")
  expect_refusal(as_matches(x, winner = c("a", "a"), loser = "c"), "argument")
  expect_refusal(as_matches(x, winner = c("a", "z"), loser = "c"), "columns")
})

test_that("a match tie-break may stand in round brackets", {
  scores <- c("6-2 6-7(3) (10-6)", "3-6 6-3 (10-5)", "6-4 7-6 (10-8)")
  expect_equal(parse_sizes(scores)$share, c(13 / 22, 10 / 19, 13 / 23))
})

test_that("real doubles have their dates and margins", {
  matches <- suppressMessages(read_matches(data_path("tables", "doubles.csv")))
  expect_identical(matches$player1[1], "Mariusz Fyrstenberg & Daniel Nestor")
  expect_identical(matches$date[1], as.Date("2013-12-29"))
  margins <- suppressMessages(read_margins(matches, TRUE, NULL))
  expect_gt(mean(!is.na(margins$size)), 0.9)
})

test_that("a lone winner beside several losers needs a word", {
  x <- data.frame(winner = "A", loser1 = "B", loser2 = "C")
  expect_refusal(as_matches(x), "ambiguous_columns", "for themselves")
  named <- as_matches(x, winner = "winner", loser = c("loser1", "loser2"))
  expect_identical(named$player2, "B & C")
})

test_that("a result may give the name of the winning team", {
  x <- data.frame(
    team1 = c("Ash", "Elm"), team2 = c("Elm", "Ash"), winner = "Elm",
    team1_player1 = c("a", "c"), team1_player2 = c("b", "d"),
    team2_player1 = c("c", "a"), team2_player2 = c("d", "b")
  )
  for (sides in list(list(4:5, 6:7), list(6:7, 4:5), list(7:6, 5:4))) {
    matches <- as_matches(
      x, player1 = names(x)[sides[[1]]], player2 = names(x)[sides[[2]]]
    )
    winners <- with(matches, ifelse(result == 1, members1, members2))
    expect_identical(lapply(winners, sort), rep(list(c("c", "d")), 2))
  }
})

test_that("a third player stops the reading, until two are named", {
  x <- text_table(
    "player1,player2,player3,score1,score2,score3", "Ash,Elm,Oak,5,4,9"
  )
  expect_games(
    with_message(as_matches(x), "points"),
    "Oak>Ash*0.75", "Oak>Elm*0.75", "Ash>Elm*0.75"
  )
  x$score3 <- NULL
  expect_refusal(as_matches(x), "columns", "more than two sides.*player3")
  two <- with_message(
    as_matches(x, player1 = "player1", player2 = "player2"), "unused_columns"
  )
  expect_games(two, "Ash>Elm")
  expect_silent(as_matches(two, advantage = TRUE))
  votes <- c("model_a,model_b,model_c,winner", "Ash,Elm,Oak,model_b")
  expect_identical(suppressMessages(read_input(votes))$player2, c("Ash", "Oak"))
  for (lines in list(
    c("p1,p2,p3,score1,score2", "11,12,13,2,1"),
    c("t1p1,t1p2,t2p1,t2p2,t3p1,t3p2,result", "A,B,C,D,E,F,W")
  )) {
    expect_refusal(read_input(lines), "columns", "more than two sides")
  }
})

test_that("numbered columns that name nobody else are no players", {
  for (lines in list(
    c("player1,player2,player3,result", "Ash,Elm,,1"),
    c("winner,loser,first_winner", "Ash,Elm,Elm"),
    c("home,away,home1,away1,result", "Ash,Elm,1,0,H")
  )) {
    expect_games(expect_silent(read_input(lines)), "Ash>Elm")
  }
})
