test_that("places are read as people write them", {
  expect_identical(
    read_places(c("T3", "=3", "3rd", "3.", "2,5", "Ret.", "", "WD"), "p", NULL),
    c(3, 3, 3, 3, 2.5, Inf, Inf, NA)
  )
  for (place in list(c("1", "soon"), 0:2, 0:1, c(1, -1))) {
    expect_refusal(read_places(place, "rank", NULL), "place", "Row")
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
  expect_refusal(named(), "columns", "contest = FALSE")
  expect_games(named(contest = FALSE), "B>A")
  expect_identical(named(contest = "day", date = "day")$contest, "2024-01-13")
  expect_refusal(named(contest = "day", advantage = TRUE), "unused_argument")
  x <- data.frame(race_id = 7, race = "Cup", driver = 1:2, team = "T", pos = 1)
  expect_identical(expect_silent(as_matches(x))$contest, "Cup")
  expect_refusal(as_matches(cbind(x, horse = 3:4)), "ambiguous_columns")
  x$race[2] <- NA
  expect_refusal(as_matches(x), "contest", "Row 2")
})
