test_that("the classical kernels follow their formulas", {
  withr::local_seed(1)
  x <- runif(100)
  y <- runif(100)
  z <- qnorm(x) - qnorm(y)
  found <- function(kernel) win_probability(kernel, x, y)
  expect_within(
    found(kernel_bradley_terry(1.3)), plogis(1.3 * (qlogis(x) - qlogis(y))),
    1e-12
  )
  expect_within(found(kernel_thurstone(0.7)), pnorm(0.7 * z), 1e-10)
  expect_within(
    found(kernel_luck_depth(0.2, 3)), 0.1 + 0.8 * plogis(3 * z), 1e-10
  )
})

test_that("extreme parameters give probabilities at the ends of [0, 1]", {
  at <- expand.grid(x = c(0, 1e-9, 0.5, 1), y = c(0, 1e-9, 0.5, 1))
  kernels <- list(
    kernel_bradley_terry(0), kernel_bradley_terry(1000), kernel_thurstone(1000),
    kernel_luck_depth(0, 1000), kernel_luck_depth(1, 1000)
  )
  for (kernel in kernels) {
    total <- win_probability(kernel, at$x, at$y) +
      win_probability(kernel, at$y, at$x)
    expect_within(total, 1, 1e-12)
    expect_true(is.finite(evidence_of(fit_bp(small_tree(), kernel))))
  }
})

test_that("draws and advantage follow the documented model", {
  kernel <- logistic_kernel()
  expect_equal(draw_probability(kernel, c(0, 1), 0.5), c(0, 0))
  kernel[c("draw", "advantage")] <- list(matrix(-0.3), 0.5)
  model <- outcome_model(draw = function(x, y) -0.3, shift = 0.5)
  truth <- model(0.2, 0.6, -1:1)
  expect_equal(draw_probability(kernel, 0.2, 0.6, -1:1), truth[, 2])
  expect_equal(
    win_probability(kernel, 0.2, 0.6, -1:1), truth[, 1] / (1 - truth[, 2])
  )
})

test_that("missing and empty skills pass through", {
  for (kernel in list(kernel_thurstone(), logistic_kernel())) {
    expect_equal(win_probability(kernel, c(NA, 0.3), 0.3), c(NA, 0.5))
    expect_equal(win_probability(kernel, NA, 0.3), NA_real_)
    expect_equal(win_probability(kernel, numeric(), 0.3), numeric())
  }
})

test_that("bad arguments are named", {
  kernel <- kernel_thurstone()
  expect_refusal(kernel_bradley_terry(-1), "argument", "scale")
  expect_refusal(kernel_luck_depth(luck = 2), "argument", "luck")
  expect_refusal(win_probability(kernel, 0.5, c(0, 90)), "argument", "`y`.*90")
  expect_refusal(win_probability(kernel, "a", 0.5), "argument", "`x`")
  expect_refusal(win_probability(kernel, 0:1, 1:3 / 4), "argument", "length")
  expect_refusal(win_probability(kernel, 0, 0, 2), "argument", "advantage")
  expect_refusal(win_probability(1, 0, 0), "argument", "`kernel`")
  expect_refusal(fitted_kernel(kernel), "argument", "`fit`")
})
