test_that("each group gets the fit that it would get alone", {
  matches <- seeded_league(1, 20, 16)
  matches$surface <- factor(rep(c("grass", "clay"), each = 80))
  fits <- pairkern_by(matches, "surface", "thurstone")
  expect_named(fits, c("grass", "clay"))
  alone <- pairkern(matches[81:160, ], "thurstone")
  expect_equal(skills(fits$clay), skills(alone))
})

test_that("bad columns and groups are named", {
  matches <- results_of(c("A B", "A B"), c(1, 0.5), group = c("x", "{y}"))
  expect_refusal(pairkern_by(matches, "grop"), "argument", "group")
  expect_refusal(
    pairkern_by(matches, "group", "thurstone", draws = "drop"), "group", "\\{y"
  )
  matches$group[2] <- NA
  expect_refusal(pairkern_by(matches, "group"), "missing_group", "row 2")
})
