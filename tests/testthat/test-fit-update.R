test_that("an update equals a fresh fit of all the matches", {
  matches <- seeded_league(1, 60, 16, draws = 0.2, advantage = 0.3)
  old <- matches$player1 != "P01" & matches$player2 != "P01" & 1:480 <= 400
  fit <- fit_bp(matches[old, ], "bradley_terry")
  fresh <- fit_bp(matches, "bradley_terry")
  updated <- update(fit, matches[!old, ])
  expect_within(evidence_of(updated), evidence_of(fresh), 0.02)
  expect_within(by_player(updated), by_player(fresh), 5e-3)
  held <- update(fit, matches[!old, ], relearn = FALSE)
  expect_equal(coef(held), coef(fit))
  expect_within(by_player(held), by_player(fit_bp(matches, fit)), 1e-5)
})

test_that("a day is added to a fit with drift under the same kernel", {
  matches <- seeded_league(2, 30, 12, drift = 0.5)
  last <- matches$date == max(matches$date)
  fit <- fit_bp(matches[!last, ], "thurstone", drift = 0.5)
  updated <- update(fit, matches[last, ])
  expect_equal(coef(updated), coef(fit))
  fresh <- fit_bp(matches, fit, drift = TRUE)
  expect_within(skill_history(updated)$mean, skill_history(fresh)$mean, 1e-4)
  expect_refusal(update(fit, results_of("P01 P02")), "no_dates")
})

test_that("the first draw and the first venue are learned", {
  fit <- fit_bp(seeded_league(3), "thurstone")
  more <- seeded_league(3, draws = 0.3, advantage = 0.5)
  updated <- with_message(update(fit, more, relearn = FALSE), "neutral")
  expect_named(coef(updated), c("scale", "advantage", "draw"))
  expect_equal(updated$matches$advantage, rep(0:1, each = 200))
})

test_that("other columns are kept, whatever their types", {
  fit <- fit_bp(results_of("A B", round = 1))
  updated <- update(fit, results_of("B C", round = "final", court = 2))
  expect_equal(updated$matches$round, c("1", "final"))
  expect_equal(updated$matches$court, c(NA, 2))
})

test_that("changed arguments refit, and the rest are remembered", {
  matches <- seeded_league(4, draws = 0.2)
  fit <- fit_bp(matches, "thurstone", draws = "half")
  expect_equal(
    skills(update(fit, kernel = "bradley_terry")),
    skills(fit_bp(matches, "bradley_terry", draws = "half"))
  )
  expect_refusal(update(fit, kernal = "neural"), "unused_argument", "kernal")
  expect_refusal(update(fit, relearn = NA), "argument", "relearn")
  expect_refusal(
    update(fit, kernel = "neural", relearn = FALSE), "argument", "relearn"
  )
})
