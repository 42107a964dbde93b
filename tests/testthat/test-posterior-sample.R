test_that("the sampler agrees with brute force on a graph with loops", {
  withr::local_seed(1)
  matches <- small_loops()
  matches$result[3] <- 0.5
  matches$advantage <- c(1, 0, 1, -1, 0, 1)
  kernel <- logistic_kernel()
  kernel[c("draw", "advantage")] <- list(matrix(-1), 0.5)
  model <- outcome_model(draw = function(x, y) -1, shift = 0.5)
  truth <- brute_force(matches, model)
  draws <- sample_skills(fit_bp(matches, kernel), 20000, thin = 2)
  errors <- truth$sd / sqrt(attr(draws, "diagnostics")$ess)
  expect_within((colMeans(draws) - truth$mean) / errors, 0, 4)
  expect_within(apply(draws, 2, sd) / truth$sd, 1, 0.03)
  expect_within(cor(draws), cov.wt(truth$x, truth$mass, cor = TRUE)$cor, 0.04)
})

test_that("the sampler follows skills that can only slide together", {
  withr::local_seed(2)
  matches <- results_of(
    c("A B", "B A", "B C", "C B", "A C", "C A"),
    weight = c(130, 70, 120, 80, 150, 50)
  )
  truth <- brute_force(matches, size = 60)
  draws <- sample_skills(fit_bp(matches), 8000)
  expect_within(colMeans(draws), truth$mean, 0.015)
  expect_within(apply(draws, 2, sd) / truth$sd, 1, 0.04)
})

test_that("draws are named, counted and reproducible on any threads", {
  draw <- function(seed, threads = 1, n = 202) {
    fit <- fit_bp(small_loops(), options = list(threads = threads))
    withr::with_seed(seed, sample_skills(fit, n))
  }
  draws <- draw(1)
  expect_equal(dim(draws), c(202, 4))
  expect_equal(colnames(draws), LETTERS[1:4])
  expect_named(attr(draws, "diagnostics"), c("player", "rhat", "ess"))
  expect_identical(draw(1, threads = 2), draws)
  expect_false(identical(draw(2), draws))
  expect_equal(dim(draw(1, n = 1)), c(1, 4))
})

test_that("sample_skills() refuses what it cannot do", {
  fit <- fit_bp(small_loops())
  expect_refusal(sample_skills(small_loops()), "argument", "fit")
  expect_refusal(sample_skills(fit, 0), "argument", "`n`")
  expect_refusal(sample_skills(fit, thin = 1.5), "argument", "thin")
  expect_refusal(sample_skills(fit, 2e9), "too_large", "GB")
  expect_refusal(sample_skills(fit, date = "2020-01-01"), "no_drift")
  drifting <- fit_bp(seeded_league(1, drift = 1), drift = 1)
  expect_refusal(sample_skills(drifting, date = "1990-01-01"), "argument")
})

test_that("with drift, draws on any day agree with propagation on a tree", {
  skip_unless_slow()
  withr::local_seed(4)
  days <- as.Date("2020-01-01") + 20 * c(0, 2, 5, 10, 13, 15, 21, 25, 35, 40)
  matches <- results_of(
    paste("A", 1:10), rep(1:0, each = 5), 6,
    date = days
  )
  for (jumps in list(NULL, 0.6)) {
    kernel <- logistic_kernel(6)
    kernel$drift <- list(rate = 0.15, entry_mean = -0.5, entry_sd = 0.8)
    kernel$drift$jumps <- jumps
    exact <- fit_bp(matches, kernel, drift = TRUE, options = list(nodes = 128))
    sampled <- pairkern(matches, kernel, drift = TRUE)
    expect_equal(glance(sampled)$inference, "sampler")
    for (day in as.list(days[1] + c(0, 280, 1200))) {
      draws <- sample_skills(exact, 8000, thin = 4, date = day)
      expect_within(colMeans(draws), by_player(exact, date = day), 0.015)
      sds <- by_player(exact, "sd", date = day)
      expect_within(apply(draws, 2, sd), sds, 0.015)
    }
    asked <- results_of(c("A New", "New 10"), date = days[10] + 200)
    chances <- function(fit) suppressMessages(predict(fit, asked))$p_win
    expect_within(chances(sampled), chances(exact), 0.02)
  }
})
