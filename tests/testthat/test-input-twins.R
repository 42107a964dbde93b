twin_games <- data.frame(
  winner = c("Ash J. P.", "Ash J.P.", "Ash J.P.", "elm", "Ash J.P."),
  loser = c("Elm", "Elm", "Oak", "Oak", "Ash J. P.")
)

test_that("likely twins are reported and kept apart until merged", {
  matches <- with_message(as_matches(twin_games), "twins")
  expect_identical(matches$player1, twin_games$winner)
  expect_identical(likely_twins(matches), tibble::tibble(
    from = c("Ash J. P.", "elm"), to = c("Ash J.P.", "Elm"),
    matches_from = c(2, 1), matches_to = c(3, 2)
  ))
  expect_games(
    with_message(merge_players(matches), "set_aside"),
    "Ash J.P.>Elm", "Ash J.P.>Elm", "Ash J.P.>Oak", "Elm>Oak"
  )
})

test_that("numbers and symbols that differ are not twins", {
  x <- data.frame(
    winner = c("v1.12", "-1", "C++", "?"), loser = c("v11.2", "1", "C", "!")
  )
  matches <- expect_silent(as_matches(x))
  expect_identical(nrow(likely_twins(matches)), 0L)
  expect_identical(merge_players(matches), matches)
})

test_that("any names can be merged, and mistakes are caught", {
  merged <- merge_players(twin_games, c(elm = "Elm", Oak = "Yew"))
  expect_identical(in_brief(merged)[4], "Elm>Yew")
  expect_refusal(merge_players(twin_games, c(Fir = "Elm")), "unknown_player")
  expect_refusal(merge_players(twin_games, "Elm"), "argument")
  chain <- c(elm = "Elm", Elm = "Oak")
  expect_refusal(merge_players(twin_games, chain), "argument")
})

test_that("merging never gives a player two places in a contest", {
  races <- data.frame(
    race = rep(c("heat", "final"), each = 3), position = 1:3,
    player = c("Ash", "Elm", "Oak", "Yew", "Elm", "Oak")
  )
  merged <- merge_players(races, c(Yew = "Ash"))
  races$player[4] <- "Ash"
  expect_identical(merged, as_matches(races))
  expect_refusal(
    merge_players(races, c(Oak = "Ash")), "repeated_player", "Ash.*heat"
  )
})
