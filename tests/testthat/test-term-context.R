# Propagation sums each side's matches up as a normal site, and takes the two
# skills of a forecast as independent.
test_that("contexts agree with brute force", {
  expect_brute_force("context", 0.01)
})

test_that("their tie is learned, with and without drift", {
  ties <- c(clay = 0.8, grass = 0.8, hard = 0.8)
  for (drift in list(NULL, 0.3)) {
    matches <- seeded_league(1, 400, 36, context = ties, drift = drift)
    fit <- fit_bp(matches, context = "context", drift = !is.null(drift))
    expect_within(coef(fit)[["context"]], 0.8, 0.06)
    if (!is.null(drift)) expect_within(coef(fit)[["drift"]], 0.3, 0.15)
    covered <- function(truth, ...) {
      mean(by_player(fit, "lower", ...) < truth &
        truth < by_player(fit, "upper", ...))
    }
    expect_within(covered(attr(matches, "skills")), 0.9, 0.05)
    on_clay <- attr(matches, "context_skills")[, "clay"]
    expect_within(covered(on_clay, context = "clay"), 0.9, 0.05)
  }
  clay <- matches[matches$context == "clay", ]
  expect_equal(sum(skills(fit, context = "clay")$wins), nrow(clay))
  table <- ratings(fit, context = "clay")
  expect_gt(cor(table$rating, on_clay[table$player]), 0.75)
})

test_that("propagation and the sampler agree through time", {
  kernel <- logistic_kernel()
  kernel$context <- term_values$context
  matches <- seeded_league(2, 60, 12, context = c(a = 0.8, b = 0.8), drift = 1)
  # One run's sampling error alone is nearly the bound.
  fits <- Map(function(inference, seed) {
    kernel$drift <- list(rate = 1, entry_mean = 0, entry_sd = 1)
    pairkern(matches, kernel,
      drift = TRUE, context = "context",
      control = pairkern_control(inference = inference, seed = seed)
    )
  }, c("bp", rep("sampler", 3)), 1:4)
  for (context in list(NULL, "a")) {
    for (column in c("mean", "sd")) {
      both <- sapply(
        fits, by_player, column, date = "2000-06-15", context = context
      )
      expect_lt(mean(abs(both[, 1] - rowMeans(both[, -1]))), 0.015)
    }
  }
})

test_that("the sampler learns the tie on a small, dense league", {
  skip_on_cran()
  ties <- rlang::rep_named(letters[1:4], 0.8)
  matches <- seeded_league(1, 14, 600, context = ties)
  fit <- pairkern(matches, "thurstone", context = "context")
  scores <- qnorm(attr(matches, "context_skills"))
  between <- cor(scores)[upper.tri(diag(4))]
  expect_within(coef(fit)[["context"]]^2, mean(between), 0.15)
  expect_lt(summary(fit)$rhat, 1.1)
})

test_that("an unseen context borrows from the overall skill", {
  fit <- fixed_terms_fit("context", "bp")
  chance <- function(...) suppressMessages(predict(fit, results_of("C A", ...)))
  new <- with_message(predict(fit, results_of("C A", court = "ice")), "unseen")
  expect_equal(chances_of(chance()), chances_of(new))
  exact <- brute_terms("context")
  withr::local_seed(2)
  there <- lapply(c("C", "A"), function(player) {
    pnorm(0.8 * qnorm(exact$skill(player)) + 0.6 * rnorm(length(exact$mass)))
  })
  law <- outcome_model(function(x, y) 4 * (x - y), function(x, y) -1, 0)
  expected <- colSums(exact$mass * law(there[[1]], there[[2]], 0))
  expect_within(c(chances_of(new)), expected, 0.01)
  expect_refusal(skills(fit, context = "ice"), "argument", "clay")
  expect_refusal(ratings(fit_bp(small_tree()), context = "ice"), "no_context")
})

test_that("contexts and drift that are not there change little", {
  for (seed in 1:4) {
    withr::local_seed(seed)
    z <- rnorm(170)
    i <- sample(170, 2100, TRUE)
    j <- (i + sample(169, 2100, TRUE) - 1) %% 170 + 1
    lead <- 1.3 * (z[i] - z[j]) + rlogis(2100)
    matches <- results_of(paste(i, j), 1 * (lead > 0),
      size = ceiling(abs(lead)), court = sample(3, 2100, TRUE),
      date = as.Date("2020-01-01") + sort(sample(700, 2100, TRUE))
    )
    fit <- fit_bp(matches, "bradley_terry",
      drift = TRUE, margin = "size", context = "court"
    )
    static <- fit_bp(matches, "bradley_terry", margin = "size")
    expect_within(evidence_of(fit), evidence_of(static), 10)
    expect_within(by_player(fit), by_player(static), 0.15)
  }
})
