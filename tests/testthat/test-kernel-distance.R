coin <- kernel_bradley_terry(0)
step_at <- function(gap) {
  function(x, y) (1 + sign(x - y) * (abs(x - y) > gap)) / 2
}

test_that("distances equal integrals worked by hand", {
  linear <- function(x, y) (1 + x - y) / 2
  expect_equal(kernel_distance(linear, coin), sqrt(1 / 24), tolerance = 1e-4)
  expect_equal(kernel_distance(step_at(0), coin), 0.5)
  expect_equal(kernel_distance(step_at(0), linear)^2, 1 / 8, tolerance = 1e-4)
})

test_that("steps are measured wherever they lie", {
  for (gap in c(0.01, 0.1, 0.25, 0.5, 0.9)) {
    exact <- sqrt(1 - (1 - gap)^2) / 2
    expect_lt(abs(kernel_distance(step_at(0), step_at(gap)) - exact), 2e-4)
  }
})

test_that("it is a metric on fits, kernels and functions", {
  fit <- shown_fit("thurstone")
  expect_identical(kernel_distance(fit, fitted_kernel(fit)), 0)
  expect_identical(kernel_distance(fit, coin), kernel_distance(coin, fit))
  expect_lt(0.5, kernel_distance(coin, fit) + kernel_distance(fit, step_at(0)))
  expect_refusal(kernel_distance(coin, "thurstone"), "argument", "`b`")
})
