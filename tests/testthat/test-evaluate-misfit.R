test_that("mean squares follow their definitions", {
  matches <- seeded_league(1, 6, 20, draws = 0.2)
  matches$judge <- rep_len(c("a", "b", NA), 60)
  matches$weight <- rep_len(1:4, 60) + 0
  fit <- fit_bp(matches)
  table <- augment(fit)
  variance <- table$.p_win + table$.p_draw / 4 - table$.fitted^2
  check <- function(found, rows) {
    weight <- table$weight * rows
    expect_equal(found$n, sum(weight))
    expect_equal(
      found$infit, sum(weight * table$.resid^2) / sum(weight * variance)
    )
    expect_equal(found$outfit, weighted.mean(table$.resid^2 / variance, weight))
  }
  judges <- misfit(fit, "judge")
  expect_named(judges, c("judge", "n", "infit", "outfit", "p_value"))
  check(judges[is.na(judges$judge), ], is.na(table$judge))
  players <- misfit(fit)
  check(
    players[players$player == "P2", ],
    table$player1 == "P2" | table$player2 == "P2"
  )
  expect_equal(
    sum(misfit(fit_bp(matches, draws = "drop"), "judge")$n),
    sum(matches$weight[matches$result != 0.5])
  )
})

test_that("p-values keep their level, and their power, in every case", {
  withr::local_seed(1)
  for (size in c(1, 2, 4, 8, 11)) {
    p <- plogis(rnorm(size, sd = 2.5))
    results <- as.matrix(expand.grid(rep(list(0:1), size)))
    mass <- exp(results %*% log(p) + (1 - results) %*% log(1 - p))
    group <- c(row(results))
    table <- mean_squares(
      c(results), cbind(p, 0, 1 - p)[c(col(results)), ], group,
      function(x, some = TRUE) cpp_totals(group[some], x, max(group))
    )
    exact <- vapply(
      table$infit, function(x) sum(mass[table$infit >= x - 1e-9]), 0
    )
    for (level in c(0.01, 0.05)) {
      expect_lte(sum(mass[table$p_value <= level]), 1.5 * level)
    }
    expect_within(log(table$p_value / exact)[exact > 1e-4], 0, log(2.5))
  }
})

test_that("a judge who guesses is flagged, and honest ones seldom", {
  flags <- vapply(1:8, function(seed) {
    votes <- seeded_league(seed, 20, 60, kernel = logistic_kernel(7))
    votes$judge <- rep_len(1:12, 600)
    votes$result[votes$judge == 1] <- withr::with_seed(seed, rbinom(50, 1, 0.5))
    table <- misfit(fit_bp(votes, "thurstone"), "judge")
    table$p_value[order(table$judge)] <= 0.05
  }, logical(12))
  expect_true(all(flags[1, ]))
  expect_lte(mean(flags[-1, ]), 0.05)
})

test_that("a player without matches has no statistics", {
  wins <- matrix(c(0, 1, 0, 3, 0, 0, 0, 0, 0), 3)
  table <- misfit(fit_bp(wins))
  expect_equal(unlist(table[3, -1], use.names = FALSE), c(0, NA, NA, NA))
  expect_refusal(misfit(fit_bp(wins), "judge"), "argument", "by")
})

test_that("mean squares are about 1 where draws count a half", {
  fit <- fit_bp(
    seeded_league(1, 10, 200, draws = 0.35), "thurstone", draws = "half"
  )
  expect_within(mean(misfit(fit)$infit), 1, 0.05)
})

test_that("the judges' tastes do not explain their own votes away", {
  withr::local_seed(1)
  votes <- simulate_matches(
    kernel_bradley_terry(0.4), 30, 40,
    judge = c(n = 20, taste = 1.5)
  )
  fit <- suppressMessages(pairkern(votes))
  expect_within(median(misfit(fit)$infit), 1, 0.15)
})
