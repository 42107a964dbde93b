
test_that("a sampled history has each day's own mean", {
  matches <- results_of(
    c("A B", "B A"),
    weight = 12, date = as.Date(c("2020-01-01", "2022-01-01"))
  )
  control <- pairkern_control(inference = "sampler", seed = 1)
  fit <- pairkern(matches, logistic_kernel(), drift = 1, control = control)
  history <- skill_history(fit, "A")
  each <- sapply(as.list(history$date), function(x) by_player(fit, date = x))
  expect_equal(history$mean, each["A", ])
  expect_lt(diff(history$mean), -0.4)
})

test_that("ratings through time are each date's leaderboard", {
  matches <- seeded_league(1, 8, 30, drift = 0.5, years = 3)
  fit <- fit_bp(matches, drift = 0.5)
  dates <- min(matches$date) + c(400, 800)
  table <- skill_history(fit, scale = "elo", dates = rev(dates), level = 0.5)
  for (i in 1:2) {
    board <- leaderboard(fit, date = dates[i], level = 0.5)
    then <- table[table$date == dates[i], ]
    then <- then[order(-then$mean), ]
    expect_identical(then$player, board$player)
    expect_equal(c(then$mean, then$lower), c(board$rating, board$lower))
  }
  expect_equal(
    skill_history(fit, "P3", dates = dates[1])$mean,
    by_player(fit, date = dates[1])[["P3"]]
  )
  all <- skill_history(fit, scale = "log_odds", anchor = c(P1 = 0))
  expect_identical(max(all$date), max(matches$date))
  expect_true(all(all$mean[all$player == "P1"] == 0))
  expect_refusal(skill_history(fit, dates = "1900-01-01"), "argument", "Nobody")
  expect_refusal(skill_history(fit, dates = character()), "argument", "dates")
  expect_refusal(skill_history(fit, anchor = c(P1 = 0)), "argument", "anchor")
})

test_that("a history leaves out those who have yet to play", {
  matches <- results_of(
    c("A B", "B A", "C A"),
    date = as.Date("2020-01-01") + c(0, 50, 300)
  )
  for (inference in c("bp", "sampler")) {
    control <- pairkern_control(inference = inference)
    fit <- pairkern(matches, logistic_kernel(), drift = 0.2, control = control)
    for (scale in c("percentile", "elo")) {
      table <- skill_history(fit, "C", scale = scale, dates = matches$date)
      expect_identical(table$date, matches$date[3])
      expect_identical(nrow(skill_history(fit, character(), scale = scale)), 0L)
    }
  }
})
