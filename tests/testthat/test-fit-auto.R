test_that("auto leaves Bradley-Terry where the results call for it", {
  skip_on_cran()
  step <- function(x, y) 0.5 + 0.35 * sign(x - y)
  matches <- seeded_league(1, 40, 60, kernel = step)
  fit <- fit_bp(matches, "auto", options = list(degree = 16))
  choice <- fit$choice
  expect_equal(glance(fit)$kernel, "auto")
  expect_equal(which(choice$chosen), which.min(choice$log_loss))
  expect_true(is.finite(choice$penalty[choice$chosen]))
  expect_gt(evidence_of(fit), evidence_of(fit_bp(matches, "bradley_terry")))
})
