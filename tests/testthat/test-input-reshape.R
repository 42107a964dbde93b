read_quietly <- function(...) suppressMessages(read_input(c(...)))

test_that("a last row of sums is passed over, in any language", {
  rows <- sprintf("%d,A,B,%d,2", 1:5, 1:5)
  for (label in c("Total", "Yhteensa")) {
    lines <- c("pair,p1,p2,wins1,wins2", rows, paste0(label, ",,,15,10"))
    expect_identical(sum(with_message(read_input(lines), "title")$weight), 25)
  }
  lines <- c("home,away,score1,score2", "A,B,1,0", "B,C,0,1", "C,A,1,1")
  expect_games(expect_silent(read_input(lines)), "A>B", "B<C", "C=A")
})

test_that("a row per player may have a column per contest", {
  lines <- c("boat,crew size,R1,R2", "Ash,7,1,2", "Elm,4,2,", "Oak,4,3,1")
  matches <- read_quietly(lines)
  expect_identical(
    paste0(matches$player1, matches$player2, matches$contest),
    c("AshElmR1", "AshOakR1", "ElmOakR1", "OakAshR2")
  )
  turned <- read_input(lines, player = "boat", points = c("R1", "R2"))
  expect_identical(turned$player1, c("Oak", "Oak", "Elm", "Ash"))
})

test_that("a cross table of scores counts each game once", {
  expect_games(
    read_quietly(",A,B,C", "A,x,2-1,0-0", "B,1-2,x,3-1", "C,0-0,1-3,x", "z,,,"),
    "B<A", "C=A", "C<B"
  )
  expect_games(read_quietly(",A,B", "A,,2:1", "B,3:0,"), "B>A", "A>B")
})

test_that("lines of scores are read, and stray words beside a name are not", {
  lines <- c("Day 1", "Ash 04 2-1 Elm", "Elm 0 x 0 Ash 04 (wet)", "Oak 1:3 Elm")
  expect_games(read_quietly(lines), "Ash 04>Elm", "Elm=Ash 04", "Oak<Elm")
  for (line in c("Oak 2-1 Elm aet", "Sat Elm 2-1 Oak", "Oak, B 2-1 Elm")) {
    expect_refusal(read_quietly(lines, line), "parse", "brackets")
  }
})

test_that("sets in columns, and scores under one heading, are one result", {
  expect_games(
    read_quietly("Par 1,Par 2,S1,S2,S3", "A,B,6-2,1-6,5-7", "B,C,4-6,6-1,6-4"),
    "A<B", "B>C"
  )
  expect_games(
    read_quietly("Home,Legs,Away,Legs", "A,2,B,7", "B,P,C,P", "C,5,A,4"),
    "A<B", "C>A"
  )
})

test_that("a round's tables are contests of their own", {
  matches <- read_quietly(
    "round,table,name,score", "1,1,A,9", "1,1,B,3", "1,2,C,1", "1,2,D,2",
    "2,1,A,1", "2,1,C,4", "2,2,B,7", "2,2,D,5", "see notes,,,"
  )
  expect_games(matches, "A>B", "D>C", "C>A", "B>D")
  expect_identical(set_aside(matches)$reason, "note")
})

test_that("names in any script are players", {
  names <- intToUtf8(c(0x5c71, 0x7530, 0x0416, 0x05d0), multiple = TRUE)
  x <- stats::setNames(as.data.frame(t(names)), c("w1", "w2", "l1", "l2"))
  expect_identical(expect_silent(as_matches(x))$members2, list(names[3:4]))
})
