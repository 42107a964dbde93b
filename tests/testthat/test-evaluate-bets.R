# Edges on the side worth backing: 0.2 (won), 0.5 (lost), 1.5 (won), none.
four_priced <- data.frame(
  result = c(1, 1, 1, 0), p_win = c(0.6, 0.5, 0.5, 0.5),
  a = c(2, 1.4, 5, 2), b = c(1.8, 3, 1.2, 1.9)
)

test_that("bets match a case worked by hand", {
  bets <- simulate_bets(four_priced, "a", "b")
  chance <- c(2, 1.4, 5, 1.9) / 2 - 1
  expect_identical(bets$strategy, c("model", "chance"))
  expect_equal(bets$bets, c(2, 4))
  expect_equal(bets$stake, c(2, 1))
  expect_equal(bets$profit, c(0, sum(chance)))
  expect_equal(bets$return, c(0, mean(chance)))
  expect_equal(bets$return_se, c(1, t.test(chance)$stderr))
  expect_equal(simulate_bets(four_priced, four_priced$a, four_priced$b), bets)
  expect_equal(simulate_bets(four_priced, "a", "b", Inf)$return[1], 4 / 3)
  expect_equal(simulate_bets(four_priced, "a", "b", 0.2)$return[1], 1)
})

test_that("equal edges share the stake", {
  x <- data.frame(result = 1, p_win = 0.5)
  expect_equal(simulate_bets(x, 2.2, 2.2)$return, c(0.1, 0.1))
})

test_that("bets ignore sides and count weights as repeats", {
  totals <- function(x, ...) {
    c(suppressMessages(simulate_bets(x, "odds1", "odds2", ...)))
  }
  expect_fair_to_sides(totals)
  expect_fair_to_sides(function(x) totals(x, odds_draw = "odds_draw"))
})

test_that("draws can be backed, and lose bets on either player", {
  x <- data.frame(result = 0.5, p_win = 0.4, p_draw = 0.4)
  expect_equal(simulate_bets(x, 2.6, 3, odds_draw = 3.3)$return, c(2.3, 0.1))
  expect_message(
    bets <- simulate_bets(x, 2.6, 3),
    class = "pairkern_message_unpriced_draws"
  )
  expect_equal(bets$return, c(-1, -1))
})

test_that("against true odds every strategy loses the margin", {
  withr::local_seed(1)
  truth <- runif(20000, 0.2, 0.8)
  true <- data.frame(result = rbinom(20000, 1, truth), p_win = truth)
  noisy <- transform(true, p_win = truth + runif(20000, -0.2, 0.2))
  bets <- simulate_bets(
    list(noisy = noisy, true = true), 0.95 / truth, 0.95 / (1 - truth)
  )
  expect_lt(max(abs(bets$return[-2] + 0.05) / bets$return_se[-2]), 3)
  expect_equal(bets$bets * bets$stake, c(20000, 0, 20000))
  expect_identical(bets$return[2], NA_real_)
})

test_that("unusable odds are counted and skipped", {
  x <- data.frame(result = 1, p_win = 0.6, a = c(2, NA, 0, 1, Inf), b = 1.8)
  expect_message(
    bets <- simulate_bets(x, "a", "b"), "4 rows",
    class = "pairkern_message_unusable_odds"
  )
  expect_equal(bets$skipped, c(4, 4))
  expect_equal(bets$bets, c(1, 1))
  expect_error(simulate_bets(x[-1, ], "a", "b"), "No match has usable odds")
})

test_that("bad arguments are clear errors", {
  x <- four_priced
  expect_error(simulate_bets(x, "a"), "`odds2` is missing")
  expect_error(simulate_bets(x, "a", "{c}"), "{c}, which is not", fixed = TRUE)
  expect_error(simulate_bets(x, "a", 1:3), "length 4")
  expect_error(simulate_bets(x, "a", "b", 0), class = "pairkern_error_argument")
  expect_error(simulate_bets(transform(x, a = "5/2"), "a", "b"), "numeric")
  expect_error(
    simulate_bets(list(p = x, q = transform(x, a = 9)), "a", "b"),
    "differs between",
    class = "pairkern_error_odds"
  )
})
