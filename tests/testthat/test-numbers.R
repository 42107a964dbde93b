test_that("the column decides the decimal mark, or the user is asked", {
  numbers <- function(x, ...) as_numbers(x, "x", list(...), NULL)
  expect_identical(numbers(c("0,5", "1,250", "1.250,5")), c(0.5, 1.25, 1250.5))
  expect_identical(numbers(c("0.5", "1,250", "1 250")), c(0.5, 1250, 1250))
  expect_identical(numbers(c("1e3", "2\u00bd", "-", "1.250")),
                   c(1000, 2.5, NA, 1.25))
  expect_identical(numbers("1,250", semicolons = TRUE), 1.25)
  expect_identical(numbers("1,250", decimal_mark = "."), 1250)
  expect_refusal(numbers("1,250"), "ambiguous_number", "decimal_mark")
  expect_refusal(numbers("1.250", semicolons = TRUE), "ambiguous_number")
  expect_refusal(numbers(c("1", "0x10")), "number", "Row 2")
})

test_that("other columns are typed only where nothing is lost", {
  guess <- function(...) guess_column(c(...), list())
  expect_identical(guess("1.5", "", "NA"), c(1.5, NA, NA))
  expect_identical(guess("TRUE", "false"), c(TRUE, FALSE))
  expect_identical(guess("007", "8"), c("007", "8"))
  expect_identical(guess("12345678901234567"), "12345678901234567")
  expect_identical(guess("6-4", "1"), c("6-4", "1"))
  expect_identical(guess("1,250"), "1,250")
})
