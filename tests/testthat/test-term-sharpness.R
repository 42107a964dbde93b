test_that("sharpness agrees with brute force", {
  expect_brute_force("sharpness")
})

test_that("factors are learned beside the commonest format", {
  factors <- c(short = 1, also = 1, long = 1.6)
  matches <- seeded_league(1, 400, 40, sharpness = factors, advantage = 0.3)
  matches$format[matches$format == "also"] <- "short"
  fit <- fit_bp(matches, sharpness = "format")
  expect_identical(coef(fit)[["sharpness[short]"]], 1)
  expect_within(coef(fit)[["sharpness[long]"]], 1.6, 0.2)
  expect_match(printed(summary(fit)), "Beside format short.* for long")
})

test_that("a missing or new format counts as the usual one, with a word", {
  fit <- fixed_terms_fit("sharpness", "bp")
  usual <- predict(fit, results_of("A B", sets = 3))$p_win
  cases <- list(unseen = 7, missing_labels = NA, neutral = NULL)
  for (class in names(cases)) {
    fixture <- results_of("A B")
    fixture$sets <- cases[[class]]
    expect_equal(with_message(predict(fit, fixture), class)$p_win, usual)
  }
  long <- term_matches()[c(2, 3, 6), ]
  held <- expect_silent(pairkern(long, fit, sharpness = "sets"))
  expect_identical(coef(held), coef(fit))
  with_message(
    pairkern(long, logistic_kernel(), sharpness = "sets"), "idle_terms"
  )
  long$sets <- 7
  with_message(pairkern(long, fit, sharpness = "sets"), "unseen")
})
