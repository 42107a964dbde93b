heats <- function(...) {
  data.frame(race = c(1, 1, 2, 2), horse = c("A", "B"), place = c(2, 1), ...)
}

test_that("orders of two are the ordinary rows", {
  day <- as.Date("2024-01-13")
  matches <- expect_silent(as_matches(heats(date = day, going = "soft")))
  plain <- data.frame(winner = "B", loser = "A", date = c(day, day))
  expect_identical(matches[1:5], as_matches(plain))
  expect_identical(as.list(matches[-(1:5)]), list(
    contest = c("1", "2"), place1 = c(1, 1), place2 = c(2, 2),
    field = c(2L, 2L), going = c("soft", "soft")
  ))
  expect_identical(as_matches(matches), matches)
  lines <- utils::capture.output(utils::write.csv(matches, row.names = FALSE))
  expect_identical(read_input(lines), matches)
})

test_that("non-starters and contests of nothing are set aside", {
  lines <- c(
    "race,horse,place", "1,A,1", "1,B,DNF", "1,C,DNS", "", "2,A,1", "3,A,Ret",
    "3,B,"
  )
  matches <- with_message(read_input(lines), "set_aside")
  expect_games(matches, "A>B")
  expect_identical(matches$field, 2L)
  expect_identical(
    set_aside(matches)$reason, c("non-starter", rep("uncontested", 3))
  )
  expect_refusal(read_input(lines[1:2]), "no_matches", "nothing to compare")
})

test_that("what holds for a whole contest is copied, and must be one", {
  x <- heats(weight = 55:58, field = "x")
  matches <- with_message(as_matches(x), "columns")
  expect_games(matches, "B>A", "B>A")
  expect_named(matches[-(1:8)], c("field_input", "weight_input"))
  expect_refusal(as_matches(x, weight = "weight"), "contest", "weight = FALSE")
  expect_games(as_matches(heats(weight = c(2, 2, 3, 3))), "B>A*2", "B>A*3")
  days <- as.Date("2024-01-13") + 0:3
  expect_refusal(as_matches(heats(date = days)), "contest", "date = FALSE")
  gaps <- as_matches(heats(date = replace(days, 2:3, NA)))
  expect_identical(gaps$date, days[-(2:3)])
  expect_identical(as_matches(heats(week = 7), date = "week")$period, c(7, 7))
})

test_that("a player is in a contest once, and contests may need two columns", {
  x <- heats(season = c(2020, 2020, 2021, 2021))
  x$race <- "{Cup}"
  expect_refusal(as_matches(x), "repeated_player", "Row 3.*\"A\".*\\{Cup\\}")
  matches <- as_matches(x, contest = c("season", "race"))
  expect_identical(matches$contest, c("2020 {Cup}", "2021 {Cup}"))
  expect_identical(matches$season, c(2020, 2021))
})

test_that("contests of different files stay apart", {
  lines <- c("race,horse,place", "1,A,1", "1,B,2")
  pairs <- input_file("winner,loser,contest", "A,B,1")
  expect_named(read_matches(pairs), c(match_columns[1:4], "contest"))
  matches <- read_matches(c(pairs, input_file(lines), input_file(lines)))
  expect_identical(matches$contest, c(NA, "1", "1 #1"))
  expect_identical(matches$contest_input, c(1, NA, NA))
})

test_that("real races are read with their dates", {
  path <- data_path("tables", "races.csv")
  matches <- with_message(read_matches(path), "columns")
  sizes <- table(utils::read.csv(path)$race)
  expect_equal(nrow(matches), sum(choose(sizes, 2)))
  expect_identical(matches$date[1], as.Date("2010-03-14"))
})

test_that("points are not taken for places in silence", {
  x <- data.frame(game = rep(1:2, each = 2), player = c("A", "B"))
  x$score <- x$time <- c(10, 7, 9, 9)
  read <- function(place) suppressMessages(as_matches(x, place = place))
  expect_warning(read("score"), "points =", class = "pairkern_warning_points")
  expect_warning(read("time"), NA)
  expect_games(expect_silent(as_matches(x[-3], points = "score")), "A>B", "A=B")
})

test_that("a row's other columns go to its pairs, and survive a file", {
  lines <- c(
    "set,judge,date,count,item1,item2,item3,best",
    "s1,Jo,2024-01-13,3,A,B,,B", ",,,,,,,", "s1,Al,2024-01-14,1,A,C,,A"
  )
  matches <- with_message(read_input(lines, contest = "set"), "best_worst")
  expect_games(matches, "B>A*3", "A>C")
  expect_identical(matches$contest, c("s1", "s1 #1"))
  expect_identical(matches$judge, c("Jo", "Al"))
  expect_identical(matches$date, as.Date("2024-01-13") + 0:1)
  saved <- utils::capture.output(utils::write.csv(matches, row.names = FALSE))
  expect_identical(read_input(saved), matches)
})

test_that("arguments for other shapes are refused", {
  x <- data.frame(A = 1, B = 2, who = "x")
  for (other in list(
    list(player = "who"), list(contest = FALSE), list(result = "who")
  )) {
    expect_refusal(
      do.call(as_matches, c(list(x, points = TRUE), other)), "unused_argument"
    )
  }
})
