test_that("ranks and orders agree with independent weighted draws", {
  withr::local_seed(1)
  matches <- small_loops()
  x <- matrix(runif(8e5), ncol = 4, dimnames = list(NULL, LETTERS[1:4]))
  chances <- plogis(4 * (x[, matches$player1] - x[, matches$player2]))
  mass <- proportions(drop(exp(log(chances) %*% matches$weight)))
  fit <- fit_bp(matches)
  table <- rank_intervals(fit, level = 0.8, n = 8000)
  expect_named(table, c("player", "rank", "lower", "upper", "p_best"))
  expect_equal(table$player, skills(fit)$player)
  expect_equal(sum(table$p_best), 1)
  for (i in 1:4) {
    place <- rowSums(x >= x[, table$player[i]])
    expect_within(table$p_best[i], sum(mass[place == 1]), 0.02)
    expect_lte(sum(mass[place < table$lower[i]]), 0.12)
    expect_lte(sum(mass[place > table$upper[i]]), 0.12)
    expect_gte(sum(mass[place <= table$lower[i]]), 0.08)
    expect_gte(sum(mass[place >= table$upper[i]]), 0.08)
  }
  expect_within(
    probability_better(fit, "D", c("B", "C"), n = 8000),
    colSums(mass * (x[, "D"] > x[, c("B", "C")])), 0.025
  )
})

test_that("rank intervals cover true ranks, the same on every call", {
  skip_on_cran()
  covered <- sapply(1:6, function(seed) {
    matches <- seeded_league(seed, 30, 20)
    table <- rank_intervals(fit_bp(matches), n = 400)
    truth <- rank(-attr(matches, "skills"))[table$player]
    table$lower <= truth & truth <= table$upper
  })
  expect_gte(mean(covered), 0.87)
  fit <- fit_bp(small_loops())
  expect_identical(rank_intervals(fit), rank_intervals(fit))
})

test_that("odd arguments are served or named", {
  fit <- fit_bp(small_loops())
  expect_equal(probability_better(fit, character(), "A"), numeric())
  expect_equal(sum(rank_intervals(fit, n = 1)$p_best), 1)
  expect_refusal(rank_intervals(fit, level = 1), "argument", "level")
  expect_refusal(probability_better(fit, "A", "Z"), "unknown_player")
  expect_refusal(
    probability_better(fit, c("A", "B"), c("A", "B", "C")), "argument"
  )
  expect_error(probability_better(fit, "A", NA), "player2")
})

test_that("a large sparse league is ranked from its marginals, and covered", {
  skip_on_cran()
  matches <- seeded_league(1, 2500, 12)
  fit <- pairkern(matches, logistic_kernel())
  expect_true(trusts_marginals(fit))
  table <- rank_intervals(fit, n = 400)
  truth <- rank(-attr(matches, "skills"))[table$player]
  expect_within(mean(table$lower <= truth & truth <= table$upper), 0.9, 0.02)
  expect_equal(sum(table$p_best), 1)
  fit$arguments$control$threads <- 1
  expect_identical(rank_intervals(fit, n = 400), table)
  some <- table$player[c(100, 400)]
  draws <- sample_skills(fit, 400)
  expect_within(
    probability_better(fit, some[1], some[2]),
    mean(draws[, some[1]] > draws[, some[2]]), 0.07
  )
  exact <- drawn_ranks(draws[, table$player], c(0.05, 0.95))
  expect_within(
    mean(table$upper - table$lower) / mean(exact[, 2] - exact[, 1]), 1, 0.02
  )
})

test_that("ranks from the marginals of a middling league are the sampler's", {
  skip_on_cran()
  withr::local_seed(1)
  fit <- pairkern(seeded_league(1, 190, 24), logistic_kernel())
  table <- rank_intervals(fit)
  expect_true(ranks_apart(fit, 1:190))
  exact <- drawn_ranks(sample_skills(fit, 400)[, table$player], c(0.05, 0.95))
  expect_within(
    mean(table$upper - table$lower) / mean(exact[, 2] - exact[, 1]), 1, 0.05
  )
})
