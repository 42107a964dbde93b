rich_kernel <- function() {
  kernel <- kernel_bradley_terry(1)
  kernel$draw <- matrix(log(0.5))
  kernel[c("advantage", "advantage_se")] <- list(0.4, 0.05)
  kernel$drift <- list(rate = 0.15, entry_mean = qnorm(0.3), entry_sd = 1)
  kernel
}

test_that("a kernel of the gap alone has its textbook numbers", {
  about <- summary(as_kernel(function(x, y) plogis(4 * (x - y))))
  expect_equal(about$top_beats_bottom, plogis(4 * 0.98))
  expect_equal(about$ten_points_higher, plogis(0.4))
  expect_equal(unname(about$ten_points_by_skill), rep(plogis(0.4), 3))
  expect_lt(about$distance_from_gap_only, 1e-12)
  expect_null(about$advantage)
  expect_null(about$draw_rates)
})

test_that("the distance from the gap alone equals its integral", {
  # The remainder is (x - y) (x + y - 1) / 2, whose mean square is 1 / 360.
  about <- summary(as_kernel(function(x, y) (1 + x^2 - y^2) / 2))
  expect_equal(about$distance_from_gap_only, sqrt(1 / 360), tolerance = 1e-4)
  expect_equal(about$ten_points_higher, 0.55)
  expect_equal(
    about$ten_points_by_skill, c(weak = 0.51, middling = 0.55, strong = 0.59)
  )
})

test_that("draws, advantage and drift are plain numbers", {
  about <- summary(rich_kernel(), level = 0.95)
  expect_equal(unname(about$draw_rates), rep(0.2, 3))
  expect_equal(
    c(about$advantage_lower, about$advantage_upper),
    qnorm(c(0.025, 0.975), 0.4, 0.05)
  )
  expect_equal(about$entrant_skill, 0.3)
})

test_that("the stated yearly move is that of simulated careers", {
  paths <- withr::with_seed(1, skill_paths(rep(0.5, 2e4), exp(-0.15)))
  move <- round(100 * median(abs(paths[, 2] - 0.5)))
  expect_match(printed(rich_kernel()), paste("moves", move, "points"))
})

test_that("an advantage without a finite error still prints", {
  kernel <- rich_kernel()
  kernel$advantage_se <- Inf
  expect_match(printed(kernel), "do not determine it")
})

test_that("kernels print in plain terms", {
  expect_snapshot({
    kernel_luck_depth(0.2, 3)
    as_kernel(function(x, y) (1 + sign(x - y)) / 2)
    summary(rich_kernel())
  })
})

test_that("bad arguments are refused", {
  expect_refusal(summary(rich_kernel(), level = 90), "argument", "level")
  expect_refusal(summary(rich_kernel(), digits = 2), "unused_argument")
})
