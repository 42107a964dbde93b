test_that("classical parameters come back by name", {
  expect_equal(coef(kernel_thurstone(2)), c(scale = 2))
  expect_equal(coef(kernel_luck_depth(0.2, 3)), c(luck = 0.2, depth = 3))
  expect_refusal(coef(kernel_thurstone(), 1), "unused_argument")
})

test_that("Davidson's weight gives the chance of a draw between equals", {
  fit <- fit_bp(seeded_league(1, draws = 0.3, advantage = 0.3), "thurstone")
  expect_named(coef(fit), c("scale", "advantage", "draw"))
  weight <- coef(fit)[["draw"]]
  expect_equal(draw_probability(fit, 0.3, 0.3), weight / (2 + weight))
})

test_that("the Chebyshev coefficients rebuild the kernel", {
  fit <- fit_bp(seeded_league(1), "chebyshev", options = list(degree = 4))
  at <- chebyshev_terms(c(0.8, 0.3), 4)
  odds <- 0
  for (a in 1:3) {
    for (b in seq_len(a) - 1) {
      odds <- odds + coef(fit)[[sprintf("c[%d,%d]", a, b)]] *
        (at[1, a + 1] * at[2, b + 1] - at[1, b + 1] * at[2, a + 1])
    }
  }
  expect_equal(win_probability(fit, 0.8, 0.3), plogis(odds))
})
