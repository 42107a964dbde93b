dated_league <- function(seed = 1) {
  seeded_league(seed, 20, 24, drift = 0.3, draws = 0.15, advantage = 0.3)
}

replay <- function(matches, ..., kernel = "bradley_terry") {
  backtest(matches, "2000-07-01", kernel = kernel, ...)
}

test_that("reversing a day and all later ones leaves that day's forecasts", {
  matches <- dated_league()
  day <- sort(unique(matches$date))[18]
  reversed <- matches
  later <- matches$date >= day
  reversed$result[later] <- 1 - matches$result[later]
  for (drift in c(FALSE, TRUE)) {
    before <- replay(matches, drift = drift)
    after <- replay(reversed, drift = drift)
    known <- before$date <= day
    expect_identical(chances_of(after)[known, ], chances_of(before)[known, ])
    expect_gt(max(abs(after$p_win - before$p_win)), 0.05)
    cut <- replay(matches[matches$date <= day, ], drift = drift)
    expect_equal(chances_of(cut), chances_of(before)[known, ])
  }
})

test_that("a forecast is that of a fresh fit to its window", {
  matches <- dated_league(2)
  for (drift in list(FALSE, 0.3)) {
    forecasts <- replay(matches, window = 100, drift = drift)
    day <- max(matches$date)
    past <- matches[matches$date < day & matches$date >= day - 100, ]
    fit <- fit_bp(past, attr(forecasts, "kernel"), drift = drift)
    last <- forecasts[forecasts$date == day, ]
    expect_within(chances_of(last), chances_of(predict(fit, last)), 2e-3)
  }
})

test_that("the window counts days, and nothing known gives even chances", {
  start <- as.Date("2020-01-01")
  matches <- results_of(rep("A B", 3), date = start + c(0, 10, 21))
  forecasts <- backtest(matches, start, kernel = logistic_kernel(), window = 10)
  expected <- brute_forecast(matches[1, ], "A", "B")[1]
  expect_within(forecasts$p_win, c(0.5, expected, 0.5), 1e-6)
})

test_that("forecasts do not depend on the order of rows or sides", {
  withr::local_seed(3)
  matches <- dated_league(3)
  matches$id <- seq_len(nrow(matches))
  other <- swap_sides(matches, matches$result == 0)[sample(nrow(matches)), ]
  for (drift in list(FALSE, 0.3)) {
    plain <- replay(matches, drift = drift)
    mixed <- replay(other, drift = drift)
    expect_equal(mixed$id, intersect(other$id, plain$id))
    mixed <- mixed[order(mixed$id), ]
    wins <- ifelse(plain$result == 0, mixed$p_loss, mixed$p_win)
    expect_within(wins, plain$p_win, 1e-8)
  }
})

test_that("the result has the days asked for and all their columns", {
  matches <- dated_league()
  forecasts <- replay(matches, to = "2000-09-30", draws = "drop")
  kept <- matches$date >= "2000-07-01" & matches$date <= "2000-09-30" &
    matches$result != 0.5
  expect_named(forecasts, c(names(matches), "p_win", "p_draw", "p_loss"))
  expect_equal(forecasts$skill1, matches$skill1[kept])
  expect_within(forecasts$p_win + forecasts$p_loss, 1, 1e-12)
})

test_that("backtest() refuses what it cannot do", {
  matches <- dated_league()
  expect_refusal(backtest(small_tree(), "2000-01-01"), "no_dates")
  expect_refusal(backtest(matches, "2030-01-01"), "no_matches", "2000-01-01")
  expect_refusal(backtest(matches, "1990-01-01"), "no_matches", "learn")
  expect_refusal(backtest(matches), "argument", "from")
  expect_refusal(replay(matches, window = 0), "argument", "window")
  expect_refusal(replay(matches, kernel = "elo"), "argument", "kernel")
  expect_refusal(replay(matches, drfit = TRUE), "unused_argument", "drfit")
  expect_refusal(replay(matches, drift = 1, drift = 2), "argument", "twice")
})

test_that("draws and advantage are never guessed from no matches", {
  matches <- dated_league()
  early <- function(...) {
    backtest(matches, "2000-01-01", kernel = logistic_kernel(), ...)
  }
  expect_refusal(early(draws = "half"), "no_matches", "advantage")
  expect_refusal(early(advantage = 0.3), "no_matches", "draws")
  expect_equal(nrow(early(draws = "half", advantage = 0.3)), nrow(matches))
})

test_that("draws that begin only after `from` are reported", {
  matches <- dated_league()
  matches <- matches[matches$result != 0.5 | matches$date >= "2000-07-01", ]
  expect_warning(replay(matches), class = "pairkern_warning_unseen_draws")
})
