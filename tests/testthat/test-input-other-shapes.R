test_that("a third player stops the reading, until two are named", {
  x <- text_table(
    "player1,player2,player3,score1,score2,score3", "Ash,Elm,Oak,5,4,9"
  )
  expect_refusal(as_matches(x), "columns", "more than two sides.*player3")
  two <- with_message(
    as_matches(x, player1 = "player1", player2 = "player2"), "unused_columns"
  )
  expect_games(two, "Ash>Elm")
  expect_silent(as_matches(two, advantage = TRUE))
  for (lines in list(
    c("model_a,model_b,model_c,winner", "Ash,Elm,Oak,model_a"),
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

test_that("both players in one column lead to a recipe that works", {
  lines <- c(
    "EVENT,BOUT,OUTCOME", "1,Ann vs. Bo,W/L", "1,Cy vs. Di,L/W",
    "2,Ann vs. Di,D/D", "2,Bo vs. Cy,NC/NC"
  )
  recipe <- "getting-data-in.*Both players in one column"
  expect_refusal(read_input(lines), "columns", recipe)
  expect_refusal(as_matches(data.frame(x = "A v B", y = 1)), "columns", recipe)
  x <- text_table(lines)
  x$player1 <- sub(" vs[.]? .*", "", x$BOUT)
  x$player2 <- sub(".* vs[.]? ", "", x$BOUT)
  codes <- c(win = "W/L", loss = "L/W", draw = "D/D", unplayed = "NC/NC")
  expect_games(
    with_message(as_matches(x, codes = codes), "set_aside"),
    "Ann>Bo", "Cy<Di", "Ann=Di"
  )
})
