test_that("the advantage's interval is that of a logistic regression", {
  matches <- seeded_league(1, 10, 200, advantage = 0.4)
  fit <- pairkern(matches, "bradley_terry")
  players <- sort(unique(matches$player1))[-1]
  design <- outer(matches$player1, players, `==`) -
    outer(matches$player2, players, `==`)
  theirs <- glm(matches$result ~ 0 + matches$advantage + design, binomial)
  expect_identical(dimnames(vcov(fit)), list("advantage", "advantage"))
  expect_within(sqrt(vcov(fit) / vcov(theirs)[1, 1]), 1, 0.15)
  expect_within(confint(fit), stats::confint.default(theirs)[1, ], 0.03)
  expect_identical(colnames(confint(fit, 1, 0.9)), c("5 %", "95 %"))
  expect_equal(confint(fit, "advantage", 0.9)[2], summary(fit)$advantage_upper)
  expect_refusal(confint(fit, "scale"), "argument", "advantage")
})

test_that("a fit without effects says where to look", {
  fit <- fit_bp(seeded_league(1, advantage = 0.4), advantage = 0.4)
  expect_identical(dim(with_message(vcov(fit), "no_effects")), c(0L, 0L))
  expect_identical(dim(suppressMessages(confint(fit))), c(0L, 2L))
})
