weekly_league <- function() {
  matches <- seeded_league(1, 10, 40, drift = 0.5, years = 2)
  week <- as.double(matches$date - min(matches$date)) %/% 7 + 1
  data.frame(matches[c("player1", "player2", "result")], week = week)
}

test_that("periods give the fit that dates give, at the rate per period", {
  skip_unless_slow()
  weekly <- weekly_league()
  dated <- transform(weekly, date = as.Date("2020-01-01") + 7 * week)
  expected <- fit_bp(dated, drift = 0.5)
  control <- pairkern_control(inference = "bp")
  fit <- with_message(pairkern(
    weekly, logistic_kernel(),
    drift = 0.5 * 7 / 365.25, control = control
  ), "clock")
  expect_equal(evidence_of(fit), evidence_of(expected))
  expect_equal(
    by_player(fit, date = 30), by_player(expected, date = "2020-07-29")
  )
  expect_equal(skill_history(fit)$mean, skill_history(expected)$mean)
  later <- data.frame(player1 = "P01", player2 = "P02", week = 300)
  later$date <- as.Date("2020-01-01") + 2100
  expect_equal(predict(fit, later)$p_win, predict(expected, later)$p_win)
  expect_equal(fitted(fit), fitted(expected))
  expect_match(printed(summary(fit)), "periods 1 to 10.*in period 10.*a period")
  expect_drawable(plot_history(fit, scale = "elo"))

  ours <- suppressMessages(backtest(weekly, 95,
    kernel = fitted_kernel(fit), window = Inf, drift = TRUE
  ))
  theirs <- backtest(dated, as.Date("2020-01-01") + 7 * 95,
    kernel = fitted_kernel(expected), window = Inf, drift = TRUE
  )
  # Each starts afresh on days of its own, and settles to 0.002.
  expect_within(ours$p_win, theirs$p_win, 0.002)
})

test_that("the learned drift does not depend on the unit of time", {
  weekly <- weekly_league()
  rate <- function(times) {
    weekly$period <- times * weekly$week
    times * coef(pairkern(weekly, logistic_kernel(), drift = TRUE))[["drift"]]
  }
  expect_within(log(rate(1000) / rate(1)), 0, 0.3)
})

test_that("row order finds a takeover, and takes more rows", {
  skip_on_cran()
  group <- takeover_group(1)[c(TRUE, FALSE, FALSE), 1:3]
  bp <- pairkern_control(inference = "bp")
  fit <- with_message(
    pairkern(group[1:490, ], drift = TRUE, control = bp), "clock"
  )
  expect_lt(probability_better(fit, "C", "G", date = 100), 0.1)
  expect_gt(probability_better(fit, "C", "G", date = 400), 0.9)
  fit <- update(fit, group[491:500, ], relearn = FALSE)
  expect_identical(max(skills(fit)$last_seen), 500)
  expect_identical(unique(simulate(fit)$period), as.double(1:500))
})

test_that("a named column of numbers becomes the periods", {
  weekly <- weekly_league()
  names(weekly)[4] <- "visit"
  matches <- as_matches(weekly, date = "visit")
  expect_identical(matches$period, weekly$visit)
  expect_null(matches[["date"]])
  read <- read_input(c("winner,loser,wk,period", "A,B,3,x"), date = "wk")
  expect_identical(as.list(read[5:6]), list(period = 3, wk = 3))
  expect_identical(read$period_input, "x")
  expect_identical(
    summary(fit_bp(matches, drift = 0.01))$dates, range(weekly$visit)
  )
})

test_that("time that cannot be told is refused", {
  weekly <- weekly_league()
  refused <- function(x, ...) {
    expect_refusal(fit_bp(x, drift = 1), "no_dates", ...)
  }
  refused(transform(weekly, season = 1), "week or season")
  refused(transform(weekly, week = week / 2), "whole numbers")
  refused(transform(weekly, week = replace(week, 3, NA)), "row 3")
  refused(transform(weekly, week = week %% 52), "goes back")
  refused(weekly[order(weekly$player1), 1:3], "sorted")
  refused(table(weekly$player1, weekly$player2), "sorted")
  fit <- fit_bp(weekly, drift = 0.01)
  expect_refusal(skills(fit, date = "2020-01-01"), "argument", "period")
  expect_refusal(update(fit, weekly[1, 1:3]), "no_dates")
  expect_refusal(
    fit_bp(seeded_league(1, drift = 1), fit, drift = TRUE), "clock"
  )
})

test_that("a fit remembers which column is time", {
  weekly <- weekly_league()
  weekly <- transform(weekly, visit = factor(week), week = NULL)
  whole <- fit_bp(as_matches(weekly, date = "visit"), drift = 0.01)
  fit <- fit_bp(as_matches(weekly[1:190, ], date = "visit"), drift = 0.01)
  fit <- update(fit, transform(weekly[191:200, ], date = Sys.Date()))
  expect_within(by_player(fit), by_player(whole), 1e-4)
  p <- predict(fit, results_of("P01 P02", visit = c(105, 1e5)))$p_win
  expect_within(p[2], 0.5, 1e-3)
  expect_gt(abs(p[1] - 0.5), 0.01)
})
