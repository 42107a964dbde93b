test_that("a status can say that a game was not played", {
  x <- data.frame(
    home = "A", away = "B", home_score = 0, away_score = 0:1,
    status = c("Postponed", "FT")
  )
  expect_games(with_message(as_matches(x), "set_aside"), "A<B")
})

test_that("one message counts what is set aside, and the rows can be seen", {
  x <- data.frame(
    white = c("A", "B", "A", NA, NA), black = c("B", "B", "C", "C", NA),
    result = c("1-0", "0-1", "*", "*", NA)
  )
  messages <- capture_messages(matches <- as_matches(x))
  expect_length(messages, 1)
  expect_match(messages, "1 self-match, 2 unplayed games,? and 1 empty row")
  expect_games(matches, "A>B")
  aside <- set_aside(matches)
  expect_identical(aside$row, 2:5)
  expect_identical(
    aside$reason, c("self-match", "unplayed", "unplayed", "empty")
  )
  expect_identical(aside$black, x$black[-1])
  expect_identical(nrow(set_aside(x[1, ])), 0L)
})
