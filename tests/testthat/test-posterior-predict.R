test_that("a pair that met is forecast from its joint posterior", {
  fit <- fit_bp(small_tree())
  for (pair in list(c("A", "B"), c("D", "A"), c("B", "C"))) {
    found <- predict(fit, data.frame(player1 = pair[1], player2 = pair[2]))
    expected <- brute_forecast(small_tree(), pair[1], pair[2])
    expect_within(c(chances_of(found)), expected, 1e-6)
  }
})

test_that("a pair that never met is forecast from its two marginals", {
  truth <- brute_force(small_tree())
  marginal <- function(player) tapply(truth$mass, truth$x[[player]], sum)
  x <- gauss_legendre(16)$x
  expected <- marginal("C") %*% plogis(4 * outer(x, x, `-`)) %*% marginal("D")
  found <- predict(fit_bp(small_tree()), results_of("C D"))
  expect_within(found$p_win, drop(expected), 1e-6)
})

test_that("a newcomer is uniform, and is named with a likely spelling", {
  matches <- results_of(c("Alice Bob", "Bob Carol"), weight = c(3, 1))
  fit <- fit_bp(matches)
  asked <- results_of(c("Alise Bob", "{x} {y}"))
  expect_message(
    found <- predict(fit, asked), "did you mean \"Alice\"",
    class = "pairkern_message_newcomers"
  )
  expected <- brute_forecast(matches, "Alise", "Bob")[1]
  expect_within(found$p_win, c(expected, 0.5), 1e-6)
})

test_that("chances sum to 1, mirror with the sides and ignore other rows", {
  matches <- seeded_league(1, draws = 0.2, advantage = 0.4)
  fit <- fit_bp(matches, "thurstone")
  asked <- rbind(matches, seeded_league(2, advantage = 1))
  chances <- chances_of(predict(fit, asked))
  expect_within(rowSums(chances), 1, 1e-12)
  mirrored <- predict(fit, swap_sides(asked, seq_len(nrow(asked))))
  expect_within(chances_of(mirrored)[, 3:1], chances, 1e-10)
  rows <- c(300, 7, 7)
  expect_equal(chances_of(predict(fit, asked[rows, ])), chances[rows, ])
  expect_equal(chances_of(predict(fit)), chances[1:200, ])
})

test_that("every row of newdata gets a row", {
  fit <- fit_bp(small_tree())
  none <- predict(fit, small_tree()[0, 1:2])
  expect_named(none, c("player1", "player2", "p_win", "p_draw", "p_loss"))
  expect_equal(nrow(none), 0)
  expect_equal(predict(fit, results_of("A A"))$p_win, 0.5)
})

test_that("predict() refuses what it cannot read", {
  fit <- fit_bp(small_tree())
  expect_refusal(predict(fit, "A"), "argument", "newdata")
  expect_refusal(predict(fit, type = "response"), "unused_argument", "type")
  drifting <- fit_bp(seeded_league(1, drift = 1), drift = 1)
  undated <- results_of("P01 P02", date = as.Date(NA))
  expect_refusal(predict(drifting, undated), "no_dates")
})
