two_forecasts <- data.frame(result = c(1, 0), p_win = c(0.8, 0.4))

test_that("absent columns take their defaults", {
  set <- as_forecast_set(two_forecasts)
  expect_equal(set$probabilities$model, rbind(c(0.8, 0, 0.2), c(0.4, 0, 0.6)))
  expect_equal(set$outcome, rbind(c(1, 0, 0), c(0, 0, 1)))
  expect_equal(set$weight, c(1, 1))
})

test_that("TRUE is a win", {
  set <- as_forecast_set(transform(two_forecasts, result = result == 1))
  expect_equal(set$outcome, rbind(c(1, 0, 0), c(0, 0, 1)))
})

test_that("winner and loser columns stand in for a result", {
  x <- data.frame(winner = c("a", "b"), loser = c("b", "c"), p_win = 0.7)
  expect_equal(score_forecasts(x)$log_loss, -log(0.7))
})

test_that("bad columns are named with their row", {
  expect_fault <- function(pattern, ...) {
    expect_error(
      as_forecast_set(transform(two_forecasts, ...)), pattern,
      class = "pairkern_error_forecasts"
    )
  }
  expect_fault("no column p_win", p_win = NULL)
  expect_fault("Row 2 has NA", p_win = c(0.5, NA))
  expect_fault("Row 1 has 80", p_win = c(80, 40))
  expect_fault("numeric vector", p_win = "high")
  expect_fault("Row 2 has 2", result = c(1, 2))
  expect_fault("Row 1 has -1", weight = c(-1, 1))
  expect_fault("positive weight", weight = 0)
  expect_fault("row 2 they sum to 0.6", p_loss = 0.2)
  expect_fault("row 1 they sum to 1.1", p_draw = 0.3)
  expect_error(as_forecast_set(two_forecasts[0, ]), "no match")
})

test_that("a list needs named data frames of the same matches", {
  x <- two_forecasts
  for (bad in list(NULL, 1, list(), list(a = 1))) {
    expect_error(as_forecast_set(bad), class = "pairkern_error_argument")
  }
  for (bad in list(list(x), list(a = x, a = x), list(chance = x))) {
    expect_error(as_forecast_set(bad), "name of its own")
  }
  expect_error(as_forecast_set(list(a = x, b = x[1, ])), "number of rows")
  expect_error(
    as_forecast_set(list(a = x, `{b}` = x[2:1, ])),
    "\"{b}\" differ in column result, row 1",
    fixed = TRUE
  )
})
