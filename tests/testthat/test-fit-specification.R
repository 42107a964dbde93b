test_that("draws can be halved or dropped", {
  drawn <- rbind(small_tree(), results_of("A B", 0.5, 2))
  halves <- rbind(small_tree(), results_of(c("A B", "B A")))
  half <- fit_bp(drawn, draws = "half")
  expect_within(by_player(half), brute_force(halves)$mean, 1e-6)
  dropped <- fit_bp(drawn, draws = "drop")
  expect_equal(skills(dropped), skills(fit_bp(small_tree())))
  expect_equal(predict(half)$p_draw, rep(0, 5))
  expect_gt(min(predict(fit_bp(drawn))$p_draw), 0)
  expect_refusal(
    pairkern(results_of("A B", 0.5), draws = "drop"), "no_matches", "model"
  )
})

test_that("a draw of weight 0 says nothing", {
  matches <- rbind(small_tree(), results_of("A C", 0.5, 0))
  fit <- pairkern(matches, logistic_kernel())
  expect_within(by_player(fit), brute_force(small_tree())$mean, 1e-6)
  expect_within(rowSums(chances_of(predict(fit))), 1, 1e-12)
  expect_equal(dim(sample_skills(fit)), c(1000, 4))
})

test_that("matches without draws or advantage give the plain model", {
  matches <- seeded_league(1)
  plain <- fit_bp(matches, "bradley_terry", draws = "drop", advantage = FALSE)
  matches$advantage <- 0
  fit <- fit_bp(matches, "bradley_terry")
  expect_equal(skills(fit), skills(plain))
  expect_named(coef(fit), "scale")
})

test_that("an advantage is learned, fixed or ignored, and never guessed", {
  matches <- seeded_league(1, advantage = 1)
  expect_gt(coef(fit_bp(matches))[["advantage"]], 0.5)
  expect_equal(coef(fit_bp(matches, advantage = 0.2)), c(advantage = 0.2))
  expect_length(coef(fit_bp(matches, advantage = FALSE)), 0)
  won <- data.frame(winner = c("A", "B", "A"), loser = c("B", "C", "C"))
  expect_length(coef(fit_bp(won)), 0)
  expect_refusal(pairkern(won, advantage = TRUE), "no_advantage")
})

test_that("what a fixed kernel carries stays fixed", {
  league <- function(seed) {
    seeded_league(seed, draws = 0.2, advantage = 0.5, drift = 0.5)
  }
  first <- fit_bp(league(1), "thurstone", drift = TRUE)
  second <- fit_bp(league(2), fitted_kernel(first), drift = TRUE)
  expect_equal(coef(second), coef(first))
  expect_equal(attr(logLik(second), "df"), 0)
})

test_that("every family works with draws, advantage and drift together", {
  skip_on_cran()
  matches <- seeded_league(1, 30, 16, draws = 0.2, advantage = 0.5, drift = 0.2)
  for (family in kernel_families) {
    fit <- fit_bp(matches, family, drift = 0.2, options = list(degree = 12))
    chances <- chances_of(predict(fit))
    expect_within(rowSums(chances), 1, 1e-12)
    expect_within(mean(chances[, 2]), mean(matches$result == 0.5), 0.03)
    expect_gt(cor(by_player(fit), attr(matches, "skills")), 0.5)
  }
})

test_that("bad arguments are named", {
  matches <- small_tree()
  expect_refusal(pairkern(matches, "elo"), "argument", "`kernel`.*chebyshev")
  expect_refusal(pairkern(matches, 3), "argument", "`kernel`")
  expect_refusal(pairkern(matches, NULL), "argument", "`kernel`")
  expect_refusal(pairkern(matches, draws = "keep"), "argument", "`draws`")
  expect_refusal(pairkern(matches, advantage = NA), "argument", "`advantage`")
  expect_refusal(pairkern(matches, drift = -1), "argument", "`drift`")
  expect_refusal(pairkern(matches, control = list()), "argument", "`control`")
  matches$date <- as.Date("2020-01-01") + c(0, 1, NA, 3)
  expect_refusal(pairkern(matches, drift = TRUE), "no_dates", "row 3")
})
