beside_games <- function(...) {
  data.frame(
    winner = c("Ash", "Oak"), loser = c("Elm", "Ash"), ...,
    check.names = FALSE
  )
}

unused_in <- function(x) {
  testthat::expect_message(
    as_matches(x),
    class = "pairkern_message_unused_columns"
  )
}

test_that("unused dates are reported, with advice that works", {
  days <- as.Date(c("2024-05-13", "2024-05-14"))
  for (x in list(
    beside_games(when = days),
    beside_games(`{Datum}` = format(days, "%d.%m.%y")),
    beside_games(held = c("Mon 13 May 2024", "May 14th, 2024")),
    beside_games(race_date = c(20240513, 20240514))
  )) {
    expect_identical(follow_advice(x, unused_in(x), "date")$date, days)
    expect_silent(as_matches(x, date = FALSE))
  }
})

test_that("a date in three columns is reported, with advice that works", {
  for (x in list(
    beside_games(Day = 13:14, Month = 5, Year = 2024),
    beside_games(game_year = 2024, game_month = "May", game_day = 13:14)
  )) {
    columns <- unused_in(x)$columns
    expect_silent(as_matches(x, date = FALSE))
    x$date <- do.call(paste, x[columns])
    expect_identical(
      expect_silent(as_matches(x))$date, as.Date(c("2024-05-13", "2024-05-14"))
    )
  }
  expect_silent(as_matches(beside_games(year = 2024, day = 1:2)))
})

test_that("an unused venue is reported, with advice that works", {
  for (x in list(
    beside_games(Ort = c("home", "away")), beside_games(host = "Ash"),
    beside_games(winner_home = c(1, -1))
  )) {
    column <- unused_in(x)$columns
    expect_identical(as_matches(x, advantage = column)$advantage, c(1, -1))
    expect_silent(as_matches(x, advantage = FALSE))
  }
  expect_identical(unused_in(beside_games(venue = c("H", "")))$columns, "venue")
  expect_identical(unused_in(beside_games(neutral = 0:1))$columns, "neutral")
})

test_that("further players are reported, by their heading or their names", {
  expect_identical(unused_in(beside_games(by = c("Oak", "Elm")))$columns, "by")
  expect_identical(unused_in(beside_games(partner = "Yew"))$columns, "partner")
})

test_that("columns that only resemble these pass in silence", {
  expect_silent(as_matches(beside_games(
    location = "Adelaide", toss = "Ash", game_id = 20240513:20240514,
    time = c(31000, 45000), matchday = 1:2, winner_dob = "1990-01-01",
    score = "6-4 6-4", hand = "A", umpire = "Yew"
  )))
  expect_silent(as_matches(beside_games(date = "2024-05-13", due = Sys.Date())))
  files <- result_files("[.](csv|pgn)$")
  for (file in files) {
    messages <- capture_messages(read_matches(data_path(file)))
    expect_false(any(grepl("Did not use", messages)), info = file)
  }
})
