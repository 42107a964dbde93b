test_that("unknown players are named, with a likely spelling", {
  fit <- fit_bp(results_of(c("Alice B{o}b", "B{o}b Carol")))
  expect_refusal(skill_density(fit, "alice"), "unknown_player", "\"Alice\"")
  expect_refusal(skill_density(fit, "B{o}"), "unknown_player", "B\\{o\\}b")
  expect_refusal(skill_density(fit, c("X", "Y")), "unknown_player", "X.*Y")
  expect_equal(nrow(skill_density(fit, character())), 0)
})

test_that("players may be numbers or factors", {
  fit <- fit_bp(data.frame(winner = c(100000, 7), loser = c(7, 3)))
  expect_equal(skill_density(fit, 1e5), skill_density(fit, factor("100000")))
})

test_that("a day is one date, in any usual form", {
  day <- as.double(as.Date("2021-03-04"))
  expect_equal(check_day("2021-03-04", "from"), day)
  expect_equal(check_day(as.POSIXct("2021-03-04 23:00", "UTC"), "from"), day)
  for (bad in list(NA, NULL, c("2021-03-04", "2021-03-05"), "soon", "", sum)) {
    expect_error(check_day(bad, "from"), "from", class = "pairkern_error")
  }
})
