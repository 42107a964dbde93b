test_that("bad entrants are refused by contests and brackets alike", {
  fit <- ladder_fit(c("Annabel", "Bo", "{x}", "Di"))
  for (play in list(simulate_contest, simulate_bracket)) {
    expect_refusal(play(fit, c("Anabel", "Bo")), "unknown_player", "Annabel")
    expect_refusal(play(fit, c("{x}", "{x}")), "argument", "\\{x\\}.*once")
    expect_refusal(play(fit, "Bo"), "argument", "from 2")
    expect_refusal(play(fit, list("Bo", character())), "argument", "nobody")
    expect_refusal(play(fit, c("Bo", "Di"), date = "2020-01-05"), "no_drift")
    for (odd in list(NULL, mean, diag(2), fit)) {
      expect_refusal(play(fit, odd), "argument", "vector of names")
    }
  }
  expect_refusal(simulate_contest(fit, c("Bo", NA)), "missing_name")
})

test_that("line-ups are text or lists, and nobody is in two", {
  fit <- quiet_fit(
    team_league(1, random_scores(1, 6), 80, 1:2, extra = 1), "thurstone"
  )
  text <- c("P001 & P002", "P003")
  play <- function(x) withr::with_seed(1, simulate_contest(fit, x))
  race <- play(text)
  expect_identical(play(strsplit(text, " & ")), race)
  expect_identical(play(tibble::tibble(player = strsplit(text, " & "))), race)
  expected <- decided_chance(fit, player1 = text[1], player2 = text[2])
  expect_within(chance_matrix(race, text[1])[1], expected, 0.02)
  cup <- simulate_bracket(fit, list(c("P001", "P002"), NA, "P003", "P004"), 5)
  expect_setequal(cup$player, c(text, "P004"))
  expect_refusal(play(c(text, "P004 & P001")), "argument", "P001.*once")
})

test_that("a date is that of the skills, which must have been seen by then", {
  withr::local_seed(1)
  matches <- results_of(
    rep(c("A B", "B A", "C A"), c(15, 15, 1)),
    date = as.Date("2020-01-01") + rep(c(0, 1000, 1001), c(15, 15, 1))
  )
  fit <- quiet_fit(matches, logistic_kernel(), drift = 1)
  for (date in list("2020-01-01", NULL, "2030-01-01")) {
    cup <- simulate_bracket(fit, c("A", "B"), date = date)
    expected <- decided_chance(
      fit, player1 = "A", player2 = "B", date = date %||% max(matches$date)
    )
    expect_within(chance_matrix(cup, "A"), expected, 0.03)
  }
  expect_refusal(
    simulate_contest(fit, c("A", "C"), date = "2020-06-01"), "argument", "C"
  )
})
