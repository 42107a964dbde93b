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

test_that("a steep kernel cannot explain upsets better than a fitting one", {
  matches <- seeded_league(1, 12, 600)
  for (make in list(kernel_thurstone, kernel_bradley_terry)) {
    evidence <- vapply(c(1, 20, 70, 100, 300), function(scale) {
      evidence_of(suppressWarnings(fit_bp(matches, make(scale))))
    }, 0)
    expect_false(is.unsorted(rev(evidence)))
  }
})

test_that("the evidence of a dense league is the integral", {
  duel <- results_of(c("A B", "B A"), weight = c(5200, 4800))
  for (scale in c(0.5, 3, 100)) {
    # The gap between two normal scores is normal, with variance 2.
    likelihood <- function(u) {
      logs <- 5200 * pnorm(u, log.p = TRUE) + 4800 * pnorm(-u, log.p = TRUE)
      exp(logs + 6900) * dnorm(u, sd = scale * sqrt(2))
    }
    truth <- log(integrate(likelihood, -0.1, 0.2, abs.tol = 0)$value) - 6900
    fit <- pairkern(duel, kernel_thurstone(scale))
    expect_within(evidence_of(fit), truth, 0.5)
  }
})
