test_that("replays have the frequencies that predict() gives", {
  matches <- results_of(c("A B", "B C"), c(1, 0.5), c(3, 1.5), advantage = 1:0)
  kernel <- logistic_kernel()
  kernel[c("draw", "advantage")] <- list(matrix(-0.5), 0.6)
  fit <- fit_bp(matches, kernel)
  replays <- simulate(fit, 600, seed = 1)
  expect_within(tapply(replays$weight, replays$sim, sum), 4.5, 1e-12)
  counts <- xtabs(weight ~ player1 + I(-result), replays)
  expect_within(c(proportions(counts, 1)), c(chances_of(predict(fit))), 0.06)
})

test_that("a seed reproduces a replay and leaves R's numbers alone", {
  withr::local_seed(1)
  matches <- seeded_league(1, 10, 6, drift = 0.5)
  before <- .Random.seed
  for (drift in list(FALSE, 0.5)) {
    fit <- fit_bp(matches, drift = drift)
    replay <- simulate(fit, seed = 2)
    expect_s3_class(replay, "pairkern_matches")
    expect_equal(replay$date, matches$date)
    expect_identical(simulate(fit, seed = 2), replay)
  }
  expect_identical(.Random.seed, before)
  expect_refusal(simulate(fit, 0), "argument", "nsim")
  expect_refusal(simulate(fit, seed = "a"), "argument", "seed")
})
