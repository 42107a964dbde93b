# Random forecasts with odds. Probabilities and odds are coarse, so that ties
# between outcomes, edges of exactly 0 and values on bin edges all occur.
random_forecasts <- function(n = 200, draws = FALSE) {
  p_draw <- if (draws) sample(c(0.2, 0.4), n, replace = TRUE) else rep(0, n)
  p_win <- (1 - p_draw) * sample(1:9, n, replace = TRUE) / 10
  some_odds <- function() sample(c(1.25, 2, 2.5, 4, 5), n, replace = TRUE)
  tibble::tibble(
    player1 = sample(letters, n, replace = TRUE),
    player2 = sample(LETTERS, n, replace = TRUE),
    result = sample(c(1, 0, if (draws) 0.5), n, replace = TRUE),
    weight = sample(0:3, n, replace = TRUE),
    date = as.Date("2020-01-01") + sample(30, n, replace = TRUE),
    p_win = p_win, p_draw = p_draw, p_loss = 1 - p_win - p_draw,
    odds1 = some_odds(), odds_draw = some_odds(), odds2 = some_odds()
  )
}

swap_forecast_sides <- function(forecasts, rows) {
  first <- c("player1", "p_win", "odds1")
  second <- c("player2", "p_loss", "odds2")
  forecasts[rows, c(first, second)] <- forecasts[rows, c(second, first)]
  forecasts$result[rows] <- 1 - forecasts$result[rows]
  forecasts
}

# Expects `f` to give the same for random forecasts as for them with random
# sides swapped, with the winner always first, and with weights written out as
# repeated rows.
expect_fair_to_sides <- function(f) {
  for (seed in 1:4) {
    x <- withr::with_seed(seed, random_forecasts(draws = seed > 2))
    rows <- withr::with_seed(seed, sample(nrow(x), 80))
    repeated <- x[rep(seq_len(nrow(x)), x$weight), ]
    repeated$weight <- 1
    expected <- f(x)
    testthat::expect_equal(f(swap_forecast_sides(x, rows)), expected)
    testthat::expect_equal(f(swap_forecast_sides(x, x$result == 0)), expected)
    testthat::expect_equal(f(repeated), expected)
  }
}
