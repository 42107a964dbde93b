rich_league <- function(players, each, ...) {
  seeded_league(1, players, each, ...,
    draws = 0.15, advantage = 0.3, margin = 0.3, covariates = c(rest = 0.4),
    sharpness = c(short = 1, long = 1.4), context = c(a = 0.9, b = 0.9),
    traits = c(mass = 0.5)
  )
}

with_every_term <- function(fun, matches, ...) {
  suppressMessages(fun(matches, ...,
    margin = TRUE, covariates = "rest", sharpness = "format",
    context = "context", traits = attr(matches, "traits")
  ))
}

test_that("all the terms together agree with brute force", {
  expect_brute_force(names(term_values), 0.012)
})

test_that("they work with every family, and every reader", {
  skip_unless_slow()
  matches <- rich_league(10, 24, drift = 0.2)
  truth <- attr(matches, "skills")
  bp <- pairkern_control(inference = "bp", tolerance = 0.3)
  fits <- c(
    lapply(c("neural", "bradley_terry", "luck_depth"), function(kernel) {
      with_every_term(pairkern, matches, kernel, control = bp)
    }),
    list(with_every_term(pairkern, matches, drift = TRUE))
  )
  for (fit in fits) {
    expect_gt(cor(by_player(fit), truth), 0.75)
    limits <- confint(fit, level = 0.99)[c("advantage", "rest"), ]
    expect_true(all(limits[, 1] < c(0.3, 0.4) & c(0.3, 0.4) < limits[, 2]))
  }
  withr::local_seed(1)
  for (fit in fits[3:4]) {
    expected <- predict(fit, matches)$p_win
    for (newdata in list(NULL, matches)) {
      games <- simulate(fit, 300, newdata = newdata)
      expect_gt(cor(rowMeans(matrix(games$result == 1, 120)), expected), 0.97)
    }
    expect_identical(games$rest[1:120], matches$rest)
    expect_false(any(goodness_of_fit(fit)$flagged))
    expect_within(mean(misfit(fit)$infit), 0.9, 0.25)
    expect_within(steepness(fit)$estimate, 0.65, 0.25)
  }
  expect_drawable(plot_history(fit, scale = "elo"))
  expect_drawable(plot_density(fit))
})

test_that("an update, and a kernel held fixed, keep them", {
  matches <- rich_league(200, 22)
  bp <- pairkern_control(inference = "bp")
  fit <- with_every_term(pairkern, matches[1:2000, ], "thurstone", control = bp)
  updated <- update(fit, matches[2001:2200, ], relearn = FALSE)
  fresh <- with_every_term(pairkern, matches, fit, control = bp)
  expect_identical(coef(updated), coef(fit))
  expect_within(by_player(updated), by_player(fresh), 0.002)
  whole <- with_every_term(pairkern, matches, "thurstone", control = bp)
  expect_within(
    by_player(update(fit, matches[2001:2200, ])), by_player(whole), 0.02
  )
  expect_refusal(update(fit, matches[1, 1:5]), "columns", "rest")
  expect_named(coef(fit_bp(matches, fit)), c("scale", "advantage", "draw"))
  again <- withr::with_seed(1, simulate_matches(fit, 4, 2))
  expect_true(all(c("rest", "format", "margin") %in% names(again)))
})

test_that("no later result or margin reaches a backtest's forecast", {
  matches <- rich_league(40, 16, drift = 0.2)
  forecasts <- function(matches) {
    with_every_term(backtest, matches, "2000-09-01",
      kernel = "thurstone", window = Inf, drift = TRUE,
      control = pairkern_control(inference = "bp")
    )
  }
  honest <- forecasts(matches)
  cut <- sort(unique(honest$date))[3]
  later <- matches$date >= cut
  matches$result[later] <- 1 - matches$result[later]
  matches$margin[later] <- 100 - matches$margin[later]
  changed <- forecasts(matches)$p_win != honest$p_win
  expect_identical(changed, honest$date > cut)
})

test_that("groups and folds pass them on", {
  skip_on_cran()
  matches <- rich_league(30, 30)
  bp <- pairkern_control(inference = "bp")
  kernels <- list(logistic_kernel())
  loss <- function(...) {
    compare_kernels(matches, kernels, rep_len(1:3, 450), control = bp, ...)[[3]]
  }
  expect_lt(with_every_term(\(x, ...) loss(...), matches), loss())
  matches$half <- rep(1:2, each = 225)
  fits <- with_every_term(
    pairkern_by, matches, "half", kernels[[1]], control = bp
  )
  expect_identical(unique(skills(fits, context = "a")$group), c("1", "2"))
})
