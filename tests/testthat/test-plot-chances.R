test_that("contests and brackets are drawn, with names as they are", {
  withr::local_seed(1)
  withr::local_pdf(NULL)
  names <- awkward_names[-3]
  fit <- ladder_fit(names)
  for (play in list(simulate_contest, simulate_bracket)) {
    table <- play(fit, names, 20)
    plot <- expect_silent(plot(table))
    expect_identical(
      axis_labels(plot, "y"), short_names(unique(table$player))
    )
    expect_match(ggplot2::get_alt_text(plot), names[1], fixed = TRUE)
    expect_refusal(autoplot(table[0, ]), "argument")
    expect_refusal(autoplot(table, 1), "unused_argument")
  }
})

test_that("a bracket's plot names the final, and tells of byes and draws", {
  withr::local_seed(1)
  plain <- simulate_bracket(fit_bp(small_loops()), LETTERS[1:4], 5)
  expect_no_match(autoplot(plain)$labels$caption, "bye|drawn")
  expect_identical(axis_labels(autoplot(plain), "x.sec"), c("1", "Final"))
  early <- autoplot(plain[plain$round == 1, ])
  expect_identical(axis_labels(early, "x.sec"), "1")
  cup <- simulate_bracket(fit_with("draws"), c("A", NA, "B", "C"), 5)
  expect_match(autoplot(cup[1:2, ])$labels$caption, "bye.*replayed")
})

test_that("a large field names only those who fit, and says so", {
  withr::local_seed(1)
  fit <- fit_bp(seeded_league(1, 100, 2))
  plot <- autoplot(simulate_contest(fit, fit$games$players, 2))
  expect_length(axis_labels(plot, "y"), 34)
  expect_match(plot$labels$caption, "One player in 3")
})
