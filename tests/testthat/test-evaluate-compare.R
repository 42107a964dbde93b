test_that("the table equals cross-validation by hand", {
  skip_unless_slow()
  matches <- seeded_league(1, 30, 12, draws = 0.2, advantage = 0.3)
  matches$weight <- rep(1:2, 90)
  folds <- rep(c("a", "b", "c"), 60)
  kernels <- list("bradley_terry", flat = logistic_kernel(0.5))
  losses <- sapply(kernels, function(kernel) {
    unsplit(lapply(c("a", "b", "c"), function(fold) {
      held <- matches[folds == fold, ]
      chances <- chances_of(
        predict(pairkern(matches[folds != fold, ], kernel), held)
      )
      -log(chances[cbind(seq_len(60), 3 - 2 * held$result)])
    }), folds)
  })[rep(1:180, matches$weight), ]
  table <- compare_kernels(matches, kernels, folds)
  expect_named(table, c("kernel", "log_evidence", "log_loss", "se"))
  expect_equal(table$kernel, c("bradley_terry", "flat"))
  expect_within(table$log_loss, colMeans(losses), 1e-5)
  expect_within(table$se, c(0, sd(losses[, 2] - losses[, 1]) / sqrt(270)), 1e-5)
  expect_within(
    table$log_evidence[1], evidence_of(fit_bp(matches, "bradley_terry")), 1e-4
  )
})

test_that("random folds follow set.seed(), and the true kernel wins", {
  matches <- seeded_league(2, 60, 20)
  kernels <- list(logistic_kernel(4), logistic_kernel(30))
  table <- withr::with_seed(1, compare_kernels(matches, kernels, 3))
  set <- withr::with_seed(1, compare_kernels(matches, kernels, 3))
  expect_identical(set, table)
  expect_equal(table$kernel, c("fixed custom", "fixed custom 1"))
  expect_gt(diff(table$log_loss), 2 * table$se[2])
})

test_that("a fold that holds the only draw does not call it impossible", {
  matches <- seeded_league(3)
  matches$result[1] <- 0.5
  folds <- rep(1:2, 100)
  bp <- pairkern_control(inference = "bp")
  expect_lt(compare_kernels(matches, "thurstone", folds)$log_loss, 0.8)
  for (draws in c("model", "half", "drop")) {
    table <- compare_kernels(
      matches, "thurstone", folds,
      draws = draws, control = bp
    )
    expect_lt(table$log_loss, 0.8)
  }
})

test_that("bad kernels and folds are named", {
  matches <- small_loops()
  for (kernels in list("elo", character(), 1, list(1), NA_character_)) {
    expect_refusal(compare_kernels(matches, kernels), "argument", "kernels")
  }
  for (folds in list(1, 2.5, 1000, 1:2, c(1:5, NA), rep(1, 6), NULL)) {
    expect_refusal(compare_kernels(matches, folds = folds), "argument", "fold")
  }
  expect_refusal(compare_kernels(matches, seed = 1), "unused_argument")
})
