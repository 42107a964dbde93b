five_games <- function() {
  data.frame(
    match = rep(1:5, each = 4), team = rep(c("Blue", "Red"), each = 2),
    player = c("a", "b", "c", "d"), win = c(TRUE, TRUE, FALSE, FALSE)
  )
}

test_that("one bad cell is named, and does not dissolve the teams", {
  expect_identical(as_matches(five_games())$player1, rep("a & b", 5))
  slips <- list(team = NA, win = FALSE, win = NA)
  for (i in seq_along(slips)) {
    games <- five_games()
    games[[names(slips)[i]]][6] <- slips[[i]]
    expect_refusal(as_matches(games), "team", "Row 6")
  }
  games <- five_games()
  games$team[5] <- "blue"
  with_message(as_matches(games), "twin_labels")
})

test_that("teammates who mostly finish apart are ranked alone", {
  games <- five_games()
  games$win[c(2, 6, 10)] <- FALSE
  expect_null(with_message(as_matches(games), "columns")[["members1"]])
})
