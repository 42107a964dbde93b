test_that("the methods say what this fit did, and no more", {
  plain <- report_text(fit_bp(small_tree()), level = 0.8, anchor = c(B = 7))
  for (text in c(
    "4 players, 7 matches", "was held fixed", "by belief propagation",
    "central 80% intervals", "B fixed at 7", "George T. Cantwell"
  )) {
    expect_match(plain, text, fixed = TRUE)
  }
  expect_no_match(plain, "Markov|History|Judges|drift|advantage|learned")
  rich <- report_text(fit_with(c("draws", "drift", "judge"), "thurstone"))
  for (text in c(
    "Thurstone", "averaged over it", "Markov chains", "History", "Sharpness",
    "allowed for draws, differences between judges, skills that drift",
    "central 90%"
  )) {
    expect_match(rich, text, fixed = TRUE)
  }
  expect_no_match(rich, "belief propagation|\\(\\)")
})

test_that("doubts are told in plain words", {
  hands <- results_of(
    c("rock scissors", "paper rock", "scissors paper", "x y"),
    weight = c(20, 20, 20, 1)
  )
  text <- report_text(fit_bp(hands))
  expect_match(text, "2 groups never met")
  expect_match(text, "differ by more than chance.*Too often A beats B")
  two <- report_text(fit_bp(results_of("A B")))
  expect_match(two, "whole order open.*found nothing amiss")
})

test_that("every kernel is reported, by either engine", {
  skip_unless_slow()
  matches <- seeded_league(1, 12, 12)
  for (kernel in kernel_families) {
    for (inference in c("bp", "auto")) {
      control <- pairkern_control(inference = inference, degree = 6)
      fit <- pairkern(matches, kernel, control = control)
      text <- report_text(fit)
      expect_match(text, paste(leaderboard(fit)$player[1], "has the highest"))
      expect_no_match(text, "\\bNA\\b|NULL|NaN")
      expect_identical(grepl("Markov", text), glance(fit)$inference != "bp")
    }
  }
})
