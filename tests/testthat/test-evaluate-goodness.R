source(
  system.file("studies", "goodness-of-fit.R", package = "pairkern"),
  local = TRUE
)

fit_by_bp <- function(matches, kernel = kernel_bradley_terry(1), ...) {
  pairkern(matches, kernel, ..., control = pairkern_control(inference = "bp"))
}

hand_wins <- function() {
  hands <- c("rock", "paper", "scissors")
  matrix(c(0, 18, 2, 2, 0, 18, 18, 2, 0), 3, dimnames = list(hands, hands))
}

test_that("rock, paper and scissors are flagged, whatever the kernel", {
  withr::local_seed(1)
  for (kernel in list(kernel_bradley_terry(1), "chebyshev")) {
    check <- goodness_of_fit(pairkern(hand_wins(), kernel))
    expect_named(check, c(
      "statistic", "observed", "expected", "lower", "upper", "p_value",
      "flagged"
    ))
    expect_identical(check$flagged, c(FALSE, TRUE, TRUE, FALSE))
    expect_equal(check$observed[2], 0.9^3 + 0.1^3)
    expect_gt(check$observed[2], check$upper[2])
    expect_identical(check$p_value[4], NA_real_)
  }
  expect_output(print(check), "not describe.*A beats B.*no test of: styles")
  expect_no_match(capture_output(print(check[1, ])), "skill")
})

test_that("a league of three types is flagged by its styles", {
  withr::local_seed(1)
  check <- goodness_of_fit(fit_by_bp(cyclic_league(45, 20), "chebyshev"))
  expect_true(check$flagged[check$statistic == "styles"])
})

test_that("leagues from the model are seldom flagged", {
  withr::local_seed(1)
  flagged <- replicate(20, {
    matches <- simulate_matches(kernel_bradley_terry(1), 10, 30)
    any(goodness_of_fit(fit_by_bp(matches), level = 0.8)$flagged)
  })
  expect_lte(mean(flagged), 0.2)
})

test_that("draws, advantage and fractional weights raise no alarm", {
  withr::local_seed(1)
  matches <- simulate_matches(
    kernel_bradley_terry(1), 16, 60,
    draws = 0.3, advantage = 1
  )
  light <- matches
  light$weight <- sample(c(0, 0.5, 0.8), nrow(light), replace = TRUE)
  fits <- list(
    fit_by_bp(matches), fit_by_bp(light),
    fit_by_bp(matches, "bradley_terry", draws = "half"),
    fit_by_bp(matches, draws = "drop")
  )
  for (fit in fits) {
    check <- goodness_of_fit(fit, nsim = 200)
    expect_false(any(check$flagged))
    expect_false(anyNA(check))
  }
  expect_output(print(check), "No sign")
})

test_that("a kernel that is too flat is flagged by its upsets", {
  withr::local_seed(1)
  matches <- simulate_matches(kernel_bradley_terry(2), 20, 60)
  check <- goodness_of_fit(fit_by_bp(matches, kernel_bradley_terry(0.2)))
  expect_lt(check$observed[1], check$lower[1])
  expect_output(print(check), "Underdogs win less often")
})

test_that("a seed gives one table, for counts or for their matches", {
  counts <- as_matches(hand_wins())
  matches <- counts[rep(seq_len(nrow(counts)), counts$weight), ]
  matches$weight <- 1
  check <- function(x) withr::with_seed(1, goodness_of_fit(fit_by_bp(x)))
  expect_identical(check(counts), check(counts))
  expect_equal(check(matches), check(counts))
})

test_that("a single match can be checked", {
  withr::local_seed(1)
  check <- goodness_of_fit(fit_by_bp(data.frame(winner = "a", loser = "b")))
  expect_identical(is.na(check$observed), c(FALSE, TRUE, TRUE, TRUE))
  expect_false(any(check$flagged))
})

test_that("bad arguments are refused", {
  withr::local_seed(1)
  fit <- fit_by_bp(hand_wins())
  expect_refusal(goodness_of_fit(hand_wins()), "argument", "fit")
  expect_refusal(goodness_of_fit(fit, level = 0.05), "argument", "level")
  expect_refusal(goodness_of_fit(fit, nsim = 100), "argument", "at least 160")
  expect_refusal(goodness_of_fit(fit, date = "2020-01-01"), "no_drift")
})

test_that("a fit with drift is checked at each day's skills, up to a date", {
  skip_on_cran()
  withr::local_seed(1)
  kernel <- kernel_bradley_terry(1)
  dated <- simulate_matches(kernel, 10, 60, drift = 1, years = 3)
  expect_false(any(goodness_of_fit(fit_by_bp(dated, drift = 1))$flagged))
  hands <- as_matches(hand_wins())
  hands$date <- as.Date("2004-01-01")
  both <- rbind(dated[names(hands)], hands)
  fit <- suppressMessages(fit_by_bp(both, drift = 1))
  rematches <- function(...) goodness_of_fit(fit, ...)$flagged[3]
  expect_true(rematches())
  expect_false(rematches(date = "2003-06-01"))
})

test_that("a large league is judged from few replays", {
  matches <- seeded_league(2, 1500, 30)
  withr::local_seed(1)
  check <- goodness_of_fit(pairkern(matches, logistic_kernel()))
  expect_false(any(check$flagged))
  # Three types, each of which tends to beat the next.
  type <- function(name) as.integer(substring(name, 2)) %% 3
  lead <- c(0, 1, -1)[(type(matches$player2) - type(matches$player1)) %% 3 + 1]
  matches$result <- rbinom(nrow(matches), 1, plogis(1.5 * lead))
  check <- goodness_of_fit(pairkern(matches, logistic_kernel(0.5)))
  expect_true(check$flagged[check$statistic == "styles"])
})
