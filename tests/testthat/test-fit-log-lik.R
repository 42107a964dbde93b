test_that("the evidence counts what was learned", {
  matches <- seeded_league(1, draws = 0.2, advantage = 0.3)
  matches$weight <- 1.5
  fit <- fit_bp(matches, "luck_depth")
  expect_equal(nobs(fit), 300)
  expect_equal(AIC(fit), 2 * 4 - 2 * evidence_of(fit))
  expect_equal(BIC(fit), log(300) * 4 - 2 * evidence_of(fit))
  expect_equal(attr(logLik(fit_bp(matches, "chebyshev")), "df"), NA_real_)
  expect_refusal(logLik(fit, REML = TRUE), "unused_argument")
})

test_that("the evidences of all possible results sum to 1", {
  outcomes <- expand.grid(0:1, 0:1, 0:1)
  evidences <- apply(outcomes, 1, function(result) {
    exp(evidence_of(fit_bp(results_of(c("A B", "A B", "B C"), unname(result)))))
  })
  expect_equal(sum(evidences), 1)
})
