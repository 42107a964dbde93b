test_that("a kernel does not change with the variables that it uses", {
  slope <- 4
  link <- function(gap) plogis(slope * gap)
  kernel <- as_kernel(function(x, y) link(x - y))
  slope <- 0
  expect_equal(win_probability(kernel, 0.9, 0.4), plogis(2))
  expect_identical(as_kernel(kernel), kernel)
  expect_identical(as_kernel(fit_bp(small_tree(), kernel))$fun, kernel$fun)
})

test_that("recursive, vectorised and manufactured functions all serve", {
  slope <- 4
  mirror <- function(x, y) if (x >= y) upper(x, y) else 1 - mirror(y, x)
  upper <- function(x, y) plogis(slope * (x - y))
  make <- function(..., unused) function(x, y) plogis(x - y, ...)
  kernels <- list(as_kernel(Vectorize(mirror)), as_kernel(make(scale = 0.25)))
  slope <- 0
  for (kernel in kernels) {
    expect_equal(win_probability(kernel, c(0.9, 0), 0.5), plogis(c(1.6, -2)))
  }
})

test_that("a kernel does not carry the rest of its workspace", {
  ballast <- runif(1e5)
  kernel <- as_kernel(function(x, y) plogis(x - y))
  expect_lt(length(serialize(kernel, NULL)), length(ballast))
})

test_that("an upset under a certain kernel is not impossible", {
  fit <- fit_bp(small_tree(), function(x, y) (sign(x - y) + 1) / 2)
  expect_true(all(is.finite(c(evidence_of(fit), by_player(fit)))))
})

test_that("a kernel with its arguments swapped is pointed out", {
  expect_warning(
    as_kernel(function(x, y) plogis(y - x)),
    class = "pairkern_warning_reversed_kernel"
  )
  expect_silent(as_kernel(function(x, y) 0.5 + 0 * x))
  expect_silent(as_kernel(function(x, y) 0.5 + 0.4 * sin(2 * pi * (x - y))))
})

test_that("functions that are not kernels are refused", {
  expect_refusal(as_kernel("chebyshev"), "argument", "`x`")
  expect_refusal(as_kernel(function(x, y) x), "kernel", "sum")
  expect_refusal(as_kernel(function(x, y) 0.5), "kernel", "Vectorize")
  expect_refusal(as_kernel(function(x, y) 0.5 + x - y), "kernel", "probab")
  expect_refusal(as_kernel(function(x, y) x * NA), "kernel", "probab")
  expect_refusal(as_kernel(function(x) x), "kernel", "failed")
})
