test_that("a summary holds the counts and the advantage", {
  fit <- shown_fit("bradley_terry", league = list(draws = 0.2, advantage = 0.5))
  about <- summary(fit, n = 3, level = 0.8)
  expect_equal(c(about$players, about$matches), c(100, 500))
  expect_equal(about$drawn, sum(fit$matches$result == 0.5))
  expect_equal(about$skills, skills(fit, 0.8)[1:3, ])
  expect_lt(abs(about$advantage - 0.5), 3 * about$advantage_se)
  expect_equal(
    c(about$advantage_lower, about$advantage_upper),
    qnorm(c(0.1, 0.9), about$advantage, about$advantage_se)
  )
  expect_identical(about$cautions, character())
})

test_that("a fixed advantage has no error", {
  about <- summary(shown_fit(advantage = 0.3, league = list(advantage = 0.5)))
  expect_identical(about$advantage, 0.3)
  expect_null(about$advantage_se)
  expect_match(printed(about), "Not learned from these matches: the advantage")
})

test_that("the method of inference comes with its reason", {
  dense <- function(...) summary(shown_fit(players = 8, each = 100, ...))
  corrected <- dense()
  expect_identical(corrected$inference, "sampler")
  expect_match(corrected$inference_reason, "overconfident")
  expect_gt(corrected$inflation, 1.06)
  expect_lt(corrected$rhat, 1.1)

  plain <- dense(control = pairkern_control(inference = "bp"))
  expect_identical(plain$inference, "bp")
  expect_match(plain$inference_reason, "asked for")
  expect_match(plain$cautions, "too narrow", all = FALSE)
})

test_that("each reason for doubt is stated", {
  fit <- shown_fit(control = pairkern_control(inference = "bp"))
  sound <- list(inflation = NaN, unresolved = 0)
  cautions <- function(...) {
    fit$statistics <- modifyList(modifyList(fit$statistics, sound), list(...))
    summary(fit)$cautions
  }
  expect_length(cautions(), 0)
  expect_match(cautions(em_converged = FALSE), "max_steps")
  expect_match(cautions(message_change = 0.1), "did not settle")
  expect_match(cautions(most_games = 1e4), "met too often")
  expect_match(cautions(unresolved = 40), "40% of the posteriors")

  sampled <- ladder_fit(1:3, control = pairkern_control(inference = "sampler"))
  sampled$sample$diagnostics$rhat[1] <- 3
  expect_match(summary(sampled)$cautions, "chains disagree")
})

test_that("bad arguments are refused", {
  fit <- ladder_fit(1:2)
  expect_refusal(summary(fit, n = -1), "argument", "`n`")
  expect_refusal(summary(fit, level = 1), "argument", "level")
  expect_refusal(summary(fit, top = 3), "unused_argument")
})
