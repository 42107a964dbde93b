kernel_error <- function(learned, truth) {
  at <- expand.grid(x = (1:50 - 0.5) / 50, y = (1:50 - 0.5) / 50)
  sqrt(mean((learned(at$x, at$y) - truth(at$x, at$y))^2))
}

test_that("both priors recover the four synthetic kernels", {
  skip_unless_slow()
  h <- function(x) 3 * plogis(30 * (x - 0.1)) + 3 * plogis(30 * (x - 0.6))
  truths <- list(
    logistic = function(x, y) plogis(10 * (x - y)),
    step = function(x, y) 0.5 + 0.3 * sign(x - y),
    uniform = function(x, y) 0.5 + 0 * x,
    complex = function(x, y) plogis(h(x) - h(y))
  )
  limits <- c(logistic = 0.025, step = 0.075, uniform = 0.045, complex = 0.05)
  cases <- expand.grid(
    truth = names(truths), family = c("chebyshev", "neural"),
    stringsAsFactors = FALSE
  )
  for (i in seq_len(nrow(cases))) {
    truth <- truths[[cases$truth[i]]]
    fit <- fit_bp(seeded_league(i, 1024, 64, kernel = truth), cases$family[i])
    expect_lte(
      kernel_error(function(x, y) win_probability(fit, x, y), truth),
      limits[[cases$truth[i]]],
      label = paste(cases[i, ], collapse = " by ")
    )
  }
})

test_that("each classical family is fitted at the peak of its evidence", {
  makers <- list(
    bradley_terry = kernel_bradley_terry, thurstone = kernel_thurstone,
    luck_depth = kernel_luck_depth
  )
  truths <- list(0.8, 0.8, c(0.2, 3))
  for (i in 1:3) {
    make <- function(values) do.call(makers[[i]], as.list(values))
    matches <- seeded_league(i, 400, 50, kernel = make(truths[[i]]))
    fit <- fit_bp(matches, names(makers)[i])
    best <- coef(fit)
    expect_equal(unname(best), truths[[i]], tolerance = 0.3)
    for (j in seq_along(best)) {
      for (by in c(0.93, 1.07)) {
        nearby <- fit_bp(matches, make(replace(best, j, by * best[j])))
        expect_lt(evidence_of(nearby), evidence_of(fit))
      }
    }
  }
})

test_that("the network never prefers the lower skill", {
  matches <- seeded_league(1, 100, 16, kernel = logistic_kernel(6))
  fit <- fit_bp(matches, "neural")
  at <- subset(expand.grid(x = 0:20 / 20, y = 0:20 / 20), x > y)
  expect_gte(min(win_probability(fit, at$x, at$y)), 0.5)
  expect_gt(cor(by_player(fit), attr(matches, "skills")), 0.85)
})

test_that("a draw surface that rises with skill is recovered", {
  skip_on_cran()
  truth <- function(x, y) 0.1 + 0.15 * (x + y)
  matches <- seeded_league(1, 1024, 64, draws = truth, advantage = 0.4)
  fit <- fit_bp(matches, "chebyshev")
  expect_lte(
    kernel_error(function(x, y) draw_probability(fit, x, y), truth), 0.03
  )
  expect_within(coef(fit)[["advantage"]], 0.4, 3 * fit$kernel$advantage_se)
})

test_that("the advantage's interval covers at its stated rate", {
  skip_on_cran()
  kernel <- kernel_bradley_terry(0.7)
  scores <- vapply(1:100, function(seed) {
    matches <- seeded_league(seed, 60, 16, advantage = 0.4, kernel = kernel)
    learned <- fitted_kernel(fit_bp(matches, "bradley_terry"))
    (learned$advantage - 0.4) / learned$advantage_se
  }, 1)
  # Three binomial standard errors.
  expect_within(mean(abs(scores) < qnorm(0.95)), 0.9, 0.09)
  expect_within(sd(scores), 1, 0.21)
})

test_that("Bradley-Terry's order agrees with BradleyTerry2's", {
  skip_if_not_installed("BradleyTerry2")
  matches <- seeded_league(4, 20, 150, kernel = kernel_bradley_terry(0.6))
  players <- names(attr(matches, "skills"))
  peer <- BradleyTerry2::BTm(
    matches$result, factor(matches$player1, players),
    factor(matches$player2, players)
  )
  abilities <- BradleyTerry2::BTabilities(peer)[players, "ability"]
  means <- by_player(pairkern(matches, "bradley_terry"))
  expect_gt(cor(means, abilities, method = "spearman"), 0.99)
})

test_that("no fixed member of a family beats the learned one", {
  skip_on_cran()
  withr::local_seed(1)
  star <- function(size, games) {
    wins <- rbinom(size, games, runif(size, 0.3, 0.8))
    data.frame(
      player1 = "hub", player2 = seq_len(size),
      wins1 = wins, wins2 = games - wins
    )
  }
  leagues <- list(
    ladder_league(8), ladder_league(20), ladder_league(5, 30, 10),
    ladder_league(12, 55, 45), star(6, 400), star(15, 20),
    seeded_league(1, 6, 4), seeded_league(2, 10, 60)
  )
  scales <- c(0.05, 0.2, 0.4, 0.6, 0.85, 1.3, 2, 5)
  members <- list(
    bradley_terry = lapply(scales, kernel_bradley_terry),
    thurstone = lapply(scales, kernel_thurstone),
    luck_depth = Map(kernel_luck_depth, c(0.05, 0.4), rep(2 * scales, each = 2))
  )
  slopes <- c(0.5, 2, 4, 6, 12)
  for (i in seq_along(leagues)) {
    objective <- function(kernel) {
      fit_statistics(suppressWarnings(fit_bp(leagues[[i]], kernel)))$objective
    }
    fixed <- lapply(members, function(some) vapply(some, objective, 0))
    # A linear kernel has two coefficients, of half its slope.
    fixed$chebyshev <- vapply(lapply(slopes, logistic_kernel), objective, 0) -
      2 * (slopes / 2)^2 / 64
    for (family in names(fixed)) {
      expect_gte(
        objective(family), max(fixed[[family]]) - 0.02,
        label = paste(family, "on league", i)
      )
    }
  }
})

test_that("a dense league is not taken for a strict order", {
  matches <- seeded_league(1, 8, 300, advantage = 0)
  fit <- fit_bp(matches, "thurstone")
  expect_within(coef(fit)[["scale"]], 0.7, 0.3)
  given <- fit_bp(matches, kernel_thurstone(0.7))
  expect_within(evidence_of(fit), evidence_of(given), 0.5)
})

test_that("every start reaches one optimum under a step kernel", {
  step <- function(x, y) 0.5 + 0.3 * sign(x - y)
  fit <- fit_bp(seeded_league(3, 1024, 64, kernel = step), "chebyshev")
  objective <- function(fit) with(fit$statistics, log_evidence + penalty)
  for (slope in c(1, 4, 20)) {
    model <- fit[c("kernel", "free")]
    model$kernel$parameters[] <- 0
    model$kernel$parameters[2, 1] <- slope
    other <- run_engine(fit$games, model, fit$arguments$control, search = FALSE)
    expect_within(objective(other), objective(fit), 2)
  }
})
