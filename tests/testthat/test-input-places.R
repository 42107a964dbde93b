test_that("random points give what their ranks give, in every form", {
  withr::local_seed(1)
  wide <- matrix(sample(c(-2:2, 0.5), 120, TRUE), 30)
  colnames(wide) <- c("Ann", "{Bo}", "Cy", "Di")
  wide[sample(60, 20)] <- NA
  long <- stats::na.omit(data.frame(
    game = rep(1:30, each = 4), player = colnames(wide), score = c(t(wide))
  ))
  places <- stats::ave(-long$score, long$game, FUN = rank)
  truth <- as_matches(cbind(long[1:2], place = places))
  expect_identical(expect_silent(as_matches(long, points = "score")), truth)
  named <- expect_silent(as_matches(wide, points = colnames(wide)))
  expect_identical(named, truth)
  lines <- utils::capture.output(utils::write.csv2(wide, row.names = FALSE))
  read <- with_message(read_input(lines, points = TRUE), "points")
  expect_identical(read, truth)
  for (x in list(wide, as.data.frame(wide))) {
    read <- with_message(as_matches(x, points = TRUE), "points")
    expect_identical(read, truth)
  }
})

test_that("a listed player without points is unplaced, with a message", {
  lines <- c("game,player,pts", "1,A,", "1,B,-4", "1,C,DNS", "2,A,0", "2,B,DNF")
  matches <- with_message(
    with_message(read_input(lines, points = "pts"), "blank_points"), "set_aside"
  )
  expect_games(matches, "B>A", "A>B")
})

test_that("counters, notes and totals are no players", {
  lines <- c(
    ",Round,Ann,Bo,Cy,Total,Note", "1,1,3,5,,8,", "2,2,0,-1,,-1,late"
  )
  matches <- with_message(read_input(lines, points = TRUE), "points")
  expect_games(matches, "Bo>Ann", "Ann>Bo")
  lines[4] <- ",Total,3,4,,7,"
  matches <- suppressMessages(read_input(lines, points = TRUE))
  expect_games(matches, "Bo>Ann", "Ann>Bo")
  square <- data.frame(A = 0:1, B = c(2, 0), row.names = c("A", "B"))
  matches <- with_message(as_matches(square, points = TRUE), "points")
  expect_games(matches, "B>A", "A>B")
})

test_that("bad points and arguments are refused", {
  x <- data.frame(A = 1:2, B = c("3", "l"), C = c(1, Inf))
  expect_refusal(as_matches(x, points = TRUE), "number", "B.*Row 2")
  expect_refusal(as_matches(x[-2], points = TRUE), "number", "C.*Row 2")
  expect_refusal(as_matches(x[1], points = TRUE), "columns")
  expect_refusal(as_matches(x, points = TRUE, place = TRUE), "argument")
  expect_refusal(as_matches(x, points = 1), "argument")
  ranks <- structure(rbind(1:2), class = "rankings")
  expect_refusal(as_matches(ranks, points = TRUE), "unused_argument")
  games <- data.frame(game = 1, player = c("A", "B"), points = c(7, 9))
  expect_games(with_message(as_matches(games), "points"), "B>A")
})

test_that("places are read as people write them", {
  expect_identical(
    read_places(c("T3", "=3", "3rd", "3.", "2,5", "Ret.", "", "WD"), "p"),
    c(3, 3, 3, 3, 2.5, Inf, Inf, NA)
  )
  for (place in list(c("1", "soon"), 0:2, 0:1, c(1, -1))) {
    expect_refusal(read_places(place, "rank"), "place", "Row")
  }
})

test_that("flags mark the winners, and are never places", {
  for (flag in list(c(0, 1, 0), c(FALSE, TRUE, FALSE), c("", "x", "no"))) {
    x <- data.frame(ballot = 1, item = c("A", "B", "C"), chosen = flag)
    matches <- as_matches(x)
    expect_identical(paste(matches$player1, matches$player2), c("B A", "B C"))
    expect_equal(matches$weight, c(2, 2) / 3)
  }
})

test_that("columns are named, or known by their headings", {
  lines <- c("Results", "day,who,at", "2024-01-13,A,2", "2024-01-13,B,1")
  named <- function(...) read_input(lines, player = "who", place = "at", ...)
  expect_refusal(named(), "columns", "contest = \"day\"")
  expect_games(named(contest = FALSE), "B>A")
  expect_identical(named(contest = "day", date = "day")$contest, "2024-01-13")
  expect_refusal(named(contest = "day", advantage = TRUE), "unused_argument")
  x <- data.frame(race_id = 7, race = "Cup", driver = 1:2, team = "T", pos = 1)
  expect_identical(expect_silent(as_matches(x))$contest, "Cup")
  expect_refusal(as_matches(cbind(x, horse = 3:4)), "ambiguous_columns")
  x$race[2] <- NA
  expect_refusal(as_matches(x), "contest", "Row 2")
})
