test_that("covariates agree with brute force", {
  expect_brute_force("covariates")
})

test_that("rounding the shifts of many matches costs next to nothing", {
  # Two players, so that the exact posterior is a table.
  withr::local_seed(1)
  matches <- results_of(rep("A B", 3000), rest = rnorm(3000), weight = 0.05)
  matches$result <- rbinom(3000, 1, plogis(0.5 + 0.6 * matches$rest)) + 0
  kernel <- logistic_kernel()
  kernel$covariates <- term_values$covariates
  fit <- fit_bp(matches, kernel, covariates = "rest")
  rule <- gauss_legendre(40)
  logs <- vapply(outer(rule$x, rule$x, `-`), function(gap) {
    odds <- (4 * gap + 0.6 * matches$rest) * (2 * matches$result - 1)
    sum(matches$weight * plogis(odds, log.p = TRUE))
  }, 0)
  mass <- outer(rule$w, rule$w) * exp(logs)
  expect_within(by_player(fit)[["A"]], sum(mass * rule$x) / sum(mass), 0.001)
  expect_within(evidence_of(fit) / 150, log(sum(mass)) / 150, 0.001)
})

test_that("effects and their covariance are those of a logistic regression", {
  # `long` goes with the players, and so competes with their skills.
  matches <- seeded_league(1, 8, 300, covariates = c(rest = 0.4), advantage = 0)
  number <- function(names) as.integer(substring(names, 2))
  matches$long <- 100 * (number(matches$player1) - number(matches$player2) +
    matches$rest + withr::with_seed(1, rnorm(1200, sd = 2)))
  design <- outer(number(matches$player1), 2:8, `==`) -
    outer(number(matches$player2), 2:8, `==`)
  theirs <- glm(
    result ~ 0 + advantage + rest + long + design, binomial, matches
  )
  errors <- sqrt(diag(vcov(theirs)))[1:3]
  for (inference in c("auto", "bp")) {
    fit <- pairkern(matches, kernel_thurstone(0.7),
      covariates = c("rest", "long"),
      control = pairkern_control(inference = inference)
    )
    expect_within(
      (coef(fit)[names(errors)] - coef(theirs)[1:3]) / errors, 0, 0.6
    )
    expect_within(sqrt(diag(vcov(fit))) / errors, 1, 0.15)
    expect_within(cov2cor(vcov(fit)), cov2cor(vcov(theirs))[1:3, 1:3], 0.15)
  }
})

test_that("the matches of a large league share factors, either way round", {
  matches <- seeded_league(1, 2000, 50, covariates = c(rest = 0.4))
  small <- list(memory_limit = 0.08)
  fit <- fit_bp(matches, covariates = "rest", options = small)
  expect_within(coef(fit)[["rest"]], 0.4, 3 * sqrt(vcov(fit)[1]))
  rows <- seq(1, 50000, 3)
  matches$rest[rows] <- -matches$rest[rows]
  swapped <- fit_bp(swap_sides(matches, rows), covariates = "rest")
  expect_within(by_player(swapped), by_player(fit), 2e-3)
})

test_that("effects on real votes are those of the decided ones", {
  skip_unless_slow()
  votes <- read_matches(data_path("tables", "llm_votes.csv"), advantage = TRUE)
  votes$length <- log1p(votes$left_length) - log1p(votes$right_length)
  found <- coef(pairkern(votes, covariates = "length", judge = FALSE))
  expect_within(found[["advantage"]], 0.184, 0.032)
  expect_within(found[["length"]], 0.060, 0.018)
})

test_that("covariates that cannot serve are refused", {
  matches <- transform(term_matches(), one = 1, twice = 2 * rest, scale = rest)
  refused <- function(names, ...) {
    expect_refusal(fit_bp(matches, covariates = names), ...)
  }
  refused("one", "covariate", "same in every match")
  refused(c("rest", "twice"), "covariate", "collinear")
  refused("size", "columns", "Row 5")
  refused("court", "columns", "numeric")
  refused("{none}", "columns", "none")
  refused("scale", "argument", "second coefficient")
  refused(1, "argument")
  matches$side <- -matches$advantage
  refused("side", "covariate", "advantage")
})

test_that("a backtest says if a covariate did not vary before it", {
  matches <- seeded_league(1, 6, 6, covariates = c(rest = 1), drift = 0)
  matches$rest[matches$date < "2000-07-01"] <- 0
  with_message(backtest(matches, "2000-07-01",
    kernel = logistic_kernel(), covariates = "rest",
    control = pairkern_control(inference = "bp")
  ), "idle_terms")
})

test_that("a covariate of the winner alone is pointed out", {
  matches <- seeded_league(1, 10, 10)
  matches$age <- 20 + seq_len(50) %% 7
  expect_warning(fit_bp(matches, covariates = "age"), NA)
  matches <- swap_sides(matches, matches$result == 0)
  expect_warning(
    fit_bp(matches, covariates = "age"),
    class = "pairkern_warning_one_signed"
  )
  matches$age <- matches$age - 23
  expect_warning(fit_bp(matches, covariates = "age"), NA)
})

test_that("a covariate's unit makes no difference, however vast or tiny", {
  matches <- seeded_league(1, 8, 20, covariates = c(rest = 0.5))
  effect <- function(unit) {
    matches$rest <- matches$rest * unit
    coef(fit_bp(matches, covariates = "rest"))[["rest"]] * unit
  }
  for (unit in c(1e200, 1e-200)) {
    expect_warning(found <- effect(unit), class = "pairkern_warning_covariate")
    expect_equal(found, effect(1))
  }
})
