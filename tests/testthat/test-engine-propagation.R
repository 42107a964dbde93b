test_that("the four-player tree has its reference values", {
  means <- c(0.788795, 0.372078, 0.448141, 0.314002)
  fit <- pairkern(small_tree(), logistic_kernel())
  expect_within(exp(evidence_of(fit)), 0.02020599, 1e-8)
  expect_within(by_player(fit), means, 1e-6)
  expect_within(brute_force(small_tree())$mean, means, 1e-6)
})

test_that("random trees equal brute force", {
  withr::local_seed(1)
  for (trial in 1:8) {
    parent <- vapply(1:3, sample.int, 1L, size = 1)
    matches <- results_of(
      rep(paste(LETTERS[2:4], LETTERS[parent]), 2),
      result = rep(0:1, each = 3), weight = sample(c(0.5, 1, 2, 3), 6, TRUE)
    )
    slope <- runif(1, 1, 5)
    truth <- brute_force(matches, outcome_model(function(x, y) slope * (x - y)))
    fit <- fit_bp(matches, logistic_kernel(slope))
    expect_within(evidence_of(fit), log(truth$evidence), 1e-6)
    expect_within(by_player(fit), truth$mean, 1e-6)
    expect_within(by_player(fit, "sd"), truth$sd, 1e-6)
  }
})

test_that("a tree with draws and advantage equals brute force", {
  matches <- results_of(
    c("A B", "B A", "A B", "B C", "C B", "D B"),
    result = c(1, 0.5, 0, 0.5, 1, 0), weight = c(2, 1, 1, 2, 1, 3),
    advantage = c(1, 1, 0, -1, 1, -1)
  )
  kernel <- logistic_kernel()
  kernel$draw <- matrix(c(-0.5, 0.3, 0.3, 0.2), 2)
  kernel$advantage <- 0.7
  model <- outcome_model(shift = 0.7, draw = function(x, y) {
    -0.5 + 0.6 * (x + y - 1) + 0.2 * (2 * x - 1) * (2 * y - 1)
  })
  truth <- brute_force(matches, model)
  fit <- fit_bp(matches, kernel)
  expect_within(evidence_of(fit), log(truth$evidence), 1e-6)
  expect_within(by_player(fit), truth$mean, 1e-6)
  expect_within(by_player(fit, "sd"), truth$sd, 1e-6)
  asked <- data.frame(
    player1 = c("A", "B", "C", "A"), player2 = c("B", "A", "B", "D"),
    advantage = c(1, 0, -1, 0)
  )
  chances <- chances_of(predict(fit, asked))
  for (i in 1:3) {
    expected <- brute_forecast(
      matches, asked$player1[i], asked$player2[i], model, asked$advantage[i]
    )
    expect_within(chances[i, ], expected, 1e-6)
  }
})

test_that("any number of nodes gives the same integrals", {
  truth <- brute_force(small_tree())
  for (nodes in c(24, 33, 50, 128)) {
    fit <- fit_bp(small_tree(), options = list(nodes = nodes))
    expect_equal(nrow(fit$posterior$masses), nodes)
    expect_within(by_player(fit), truth$mean, 1e-6)
    expect_within(evidence_of(fit), log(truth$evidence), 1e-6)
  }
})

test_that("a posterior narrower than the gaps between nodes is resolved", {
  # Given the hub's skill, its opponents are independent of each other.
  wins <- 3000
  losses <- 2000
  matches <- results_of(
    paste("hub", seq_len(wins + losses)), rep(1:0, c(wins, losses))
  )
  rule <- gauss_legendre(300, 0.5, 0.8)
  beats <- log((1 + exp(4 * rule$x)) / (1 + exp(4 * (rule$x - 1)))) / 4
  logs <- log(rule$w) + wins * log(beats) + losses * log1p(-beats)
  mass <- proportions(exp(logs - max(logs)))
  mean <- sum(mass * rule$x)
  fit <- fit_bp(matches)
  expect_within(by_player(fit)[["hub"]], mean, 1e-4)
  expect_equal(
    by_player(fit, "sd")[["hub"]], sqrt(sum(mass * (rule$x - mean)^2)),
    tolerance = 0.01
  )
  expect_within(evidence_of(fit), max(logs) - log(max(mass)), 0.01)
})

test_that("every instruction set gives the same fit", {
  sets <- cpp_instruction_sets()
  withr::defer(cpp_select_instruction_set(sets[length(sets)]))
  matches <- seeded_league(1, 101, 10, draws = 0.2, advantage = 0.3)
  kernel <- fitted_kernel(fit_bp(matches, "bradley_terry"))
  fits <- lapply(sets, function(set) {
    cpp_select_instruction_set(set)
    list(
      double = fit_bp(matches, kernel),
      single = fit_bp(matches, kernel, options = list(precision = "single")),
      odd = fit_bp(matches, kernel, options = list(nodes = 37)),
      learned = fit_bp(matches, "chebyshev")
    )
  })
  bounds <- c(double = 1e-9, single = 1e-4, odd = 1e-9, learned = 5e-3)
  for (fit in fits) {
    for (kind in names(bounds)) {
      expect_within(
        by_player(fit[[kind]]), by_player(fits[[1]][[kind]]), bounds[[kind]]
      )
    }
    expect_within(by_player(fit$single), by_player(fit$double), 1e-4)
    expect_within(evidence_of(fit$single), evidence_of(fit$double), 0.01)
  }
})

test_that("the number of threads does not change a fit", {
  skip_on_cran()
  matches <- seeded_league(2, 12000, 10)
  fits <- lapply(1:2, function(threads) {
    fit_bp(matches, "bradley_terry", options = list(threads = threads))
  })
  expect_gt(fits[[1]]$statistics$pairs, 50000)
  expect_identical(fits[[1]]$posterior, fits[[2]]$posterior)
  expect_identical(coef(fits[[1]]), coef(fits[[2]]))
  expect_identical(logLik(fits[[1]]), logLik(fits[[2]]))
})

test_that("threads do not change a fit whose pairs have records of their own", {
  matches <- seeded_league(3, 60, 30, draws = 0.2, advantage = 0.3)
  matches$weight <- 1 + seq_len(nrow(matches)) / 1000
  fits <- lapply(1:2, function(threads) {
    fit_bp(matches, "chebyshev", options = list(threads = threads))
  })
  expect_gt(fits[[1]]$statistics$pairs, policy("least_threaded_records"))
  expect_identical(fits[[1]]$posterior, fits[[2]]$posterior)
  expect_identical(coef(fits[[1]]), coef(fits[[2]]))
})
