test_that("only a certain event shows as certain", {
  expect_identical(
    format_chance(c(0, 1e-9, 0.012, 0.5, 0.987, 1 - 1e-9, 1)),
    c("0%", "under 0.1%", "1.2%", "50%", "98.7%", "over 99.9%", "100%")
  )
})

test_that("counts keep their digits, and zero has no sign", {
  expect_identical(
    format_count(c(0, 0.001, 2.5, 1e6, 123456789)),
    c("0", "0.001", "2.5", "1,000,000", "123,456,789")
  )
  expect_identical(format_fixed(-0.001, 2), "0.00")
})

test_that("long names are cut to width and stay distinct", {
  long <- paste0(strrep("a", 40), 1:2, strrep("z", 40))
  short <- short_names(c("Ash", long, strrep("\u674e", 40)))
  expect_identical(short[1], "Ash")
  expect_length(unique(short), 4)
  expect_lte(max(nchar(short, "width")), 35)
  expect_match(short[2], "^a+[.]{3}z+$")
})

test_that("columns line up under wide characters", {
  lines <- format_columns(
    list(name = c("\u674e\u5a1c", "Ash"), won = c("1", "20")),
    left = "name"
  )
  expect_length(unique(nchar(lines, "width")), 1)
})

test_that("entries wrap to the console's width", {
  withr::local_options(width = 50)
  lines <- format_entries(c(Label = strrep("word ", 30)))
  expect_lte(max(nchar(lines)), 50)
  expect_identical(sum(lengths(gregexpr("word", lines))), 30L)
})
