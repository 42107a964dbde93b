test_that("workers give the sequential results, on one thread each", {
  skip_unless_slow()
  skip_if_not_installed("future")
  skip_unless_installed()
  matches <- seeded_league(1, 20, 24, drift = 0.3)
  matches$half <- rep(c("x", "y"), each = 120)
  kernel <- logistic_kernel()
  kernels <- list("thurstone", kernel)
  work <- function() {
    list(
      withr::with_seed(1, compare_kernels(matches, kernels, folds = 2)),
      backtest(matches, "2000-06-01", kernel = kernel)$p_win,
      pairkern_by(matches, "half", "thurstone"),
      fit_bp(matches, "auto", options = list(degree = 8))$choice
    )
  }
  sequential <- work()
  before <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(before))
  expect_identical(work(), sequential)
  controls <- rep(list(pairkern_control(threads = 2)), 3)
  expect_equal(map_fits(controls, thread_count), list(1, 1, 1))
  processes <- map_fits(rep("Sys.getpid", 4), do.call, list())
  expect_false(Sys.getpid() %in% processes)
  expect_equal(
    map_fits(stats::setNames(1:7, letters[1:7]), format_level),
    lapply(stats::setNames(1:7, letters[1:7]), format_level)
  )
})

test_that("an own seed is the same under any generator, which it restores", {
  expected <- withr::with_seed(5, runif(2))
  withr::local_seed(1, .rng_kind = "L'Ecuyer-CMRG")
  withr::defer(RNGkind("default"))
  before <- .Random.seed
  expect_equal(with_own_seed(5, runif(2)), expected)
  expect_identical(.Random.seed, before)
  rm(".Random.seed", envir = globalenv())
  with_own_seed(5, runif(2))
  expect_false(exists(".Random.seed", globalenv()))
})
