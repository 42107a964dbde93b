# A steep kernel and no upsets, so that the posterior has walls.
walled_fit <- function() {
  matches <- results_of(c("A B", "B C"), 1, 30)
  fit_bp(matches, logistic_kernel(40))
}

# The skills of several runs, one after another.
runs_of <- function(fit, warm, runs, kept, threads = 1) {
  chains <- local_chains(fit, sample_part(fit), 1)$chains
  cpp_warm_chains(chains, warm, threads, NULL)
  do.call(rbind, lapply(seq_len(runs), function(run) {
    cpp_draw_chains(chains, kept, 1, threads, NULL)$skills
  }))
}

expect_exact_runs <- function(warm, runs, kept, bound) {
  fit <- walled_fit()
  truth <- brute_force(fit$matches, outcome_model(\(x, y) 40 * (x - y)), 60)
  draws <- runs_of(fit, warm, runs, kept)
  expect_within(colMeans(draws), truth$mean, bound)
  expect_within(apply(draws, 2, sd), truth$sd, bound)
}

test_that("chains are exact where most moves are tried twice", {
  # Without warming up, the leap is far too long.
  expect_exact_runs(warm = 0, runs = 1, kept = 20000, bound = 0.003)
})

test_that("chains stay exact as they learn their metric again", {
  expect_exact_runs(warm = 20, runs = 20, kept = 500, bound = 0.004)
})

test_that("chains that take turns on two threads draw as they do on one", {
  fit <- walled_fit()
  expect_identical(runs_of(fit, 50, 3, 2001, 2), runs_of(fit, 50, 3, 2001, 1))
})
