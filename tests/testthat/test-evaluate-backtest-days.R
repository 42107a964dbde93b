long_league <- function() {
  seeded_league(1, 120, 44, drift = 0.3, years = 2, draws = 0.2)
}

replayed <- function(matches, ...) {
  kernel <- logistic_kernel()
  kernel$drift <- list(rate = 0.3, entry_mean = -0.3, entry_sd = 0.9)
  backtest(matches, "2001-09-01", ...,
    kernel = kernel, window = Inf, drift = TRUE, draws = "half"
  )
}

test_that("a replay forecasts as fresh fits of the earlier days do", {
  matches <- long_league()
  late <- matches$date > "2001-10-15"
  matches$player1[late & matches$player1 == "P001"] <- "Newcomer"
  matches$weight[1:20 * 130] <- 0
  forecasts <- replayed(matches)
  for (day in as.list(unique(forecasts$date)[c(1, 4, 7)])) {
    fit <- fit_bp(matches[matches$date < day, ], attr(forecasts, "kernel"),
      drift = TRUE, draws = "half"
    )
    fresh <- suppressMessages(predict(fit, matches[matches$date == day, ]))
    expect_within(forecasts$p_win[forecasts$date == day], fresh$p_win, 0.004)
  }
})

test_that("neither a day's results nor later matches change its forecasts", {
  skip_unless_slow()
  matches <- long_league()
  forecasts <- replayed(matches)
  day <- unique(forecasts$date)[4]
  known <- forecasts$date <= day
  expect_identical(replayed(matches, to = day)$p_win, forecasts$p_win[known])
  later <- matches$date >= day
  matches$result[later] <- 1 - matches$result[later]
  reversed <- replayed(matches)$p_win
  expect_equal(reversed[known], forecasts$p_win[known], tolerance = 1e-12)
  expect_gt(mean(abs(reversed - forecasts$p_win)[!known]), 0.01)
})
