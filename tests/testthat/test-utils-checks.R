test_that("numbers are checked against their range", {
  level <- 1
  expect_equal(check_number(level, 0, 1), 1)
  expect_refusal(
    check_number(level, 0, 1, open = TRUE), "argument",
    "`level` must be a number strictly between 0 and 1, not 1"
  )
  expect_equal(check_number(Inf, 0, open = TRUE, infinite = TRUE), Inf)
  for (bad in list(NA_real_, NaN, Inf, "1", TRUE, 1:2, NULL, factor(1), sum)) {
    expect_refusal(check_number(bad), "argument", "`bad`")
    expect_refusal(check_count(bad), "argument", "`bad`")
  }
  for (bad in c(0, 1.5, 2^31)) expect_refusal(check_count(bad), "argument")
})

test_that("choices are exact, and users' text stays text", {
  expect_equal(check_choice(c("ab", "cd"), c("ab", "cd")), "ab")
  expect_refusal(check_choice("a", c("ab", "cd")), "argument", "\"ab\", \"cd\"")
  expect_refusal(check_choice("{1 + 1}", "a"), "argument", "\\{1 \\+ 1\\}")
  expect_refusal(check_flag(NA), "argument", "TRUE or FALSE")
  expect_refusal(check_string(NA_character_), "argument", "string")
})

test_that("unused arguments are named without being evaluated", {
  outer_call <- function(...) check_no_dots(...)
  expect_null(outer_call())
  expect_refusal(
    outer_call(levl = stop("no"), 2), "unused_argument", "levl.*unnamed"
  )
})

test_that("a missing package is named", {
  expect_refusal(
    check_suggested("not.a.package", "here"), "missing_package", "not.a.package"
  )
})
