workbook_file <- function(x, ..., env = parent.frame()) {
  testthat::skip_if_not_installed("openxlsx")
  path <- withr::local_tempfile(fileext = ".xlsx", .local_envir = env)
  openxlsx::write.xlsx(x, path, ...)
  path
}

test_that("an xls sheet is read below its title, cell by cell", {
  path <- test_path("fixtures", "results.xls")
  matches <- expect_silent(read_matches(path))
  expect_games(matches, "Pe\u00f1a>007", "12>Pe\u00f1a")
  expect_identical(matches$date, as.Date(c("2024-01-02", "2024-02-03")))
  expect_identical(read_input(read_plain(path), ext = ".csv"), matches)
})

test_that("an xlsx sheet keeps names, dates and other columns", {
  x <- data.frame(
    Date = as.Date("2024-01-02") + 0:1, Winner = c("NA", "007"),
    Loser = c(1e5, 123456789012), Odds = c(1.91, NA)
  )
  path <- workbook_file(x, startRow = 3, startCol = 2)
  matches <- read_matches(path)
  expect_games(matches, "NA>100000", "007>123456789012")
  expect_identical(matches$date, x$Date)
  expect_identical(matches$Odds, x$Odds)
  expect_refusal(read_input(read_plain(path)[1:900], ext = ".xlsx"), "file")
  expect_refusal(read_matches(path, delim = ","), "unused_argument")
})

test_that("sheets are found, chosen and stacked", {
  path <- workbook_file(list(
    Notes = data.frame(note = "invented"),
    May = data.frame(winner = "A", loser = "B"),
    June = data.frame(winner = "B", loser = "C")
  ))
  expect_games(with_message(read_matches(path), "sheet"), "A>B")
  expect_games(read_matches(path, sheet = c("June", "May")), "B>C", "A>B")
  expect_games(read_matches(path, sheet = 3), "B>C")
  expect_refusal(read_matches(path, sheet = "July"), "file", "June")
})

test_that("a sheet may hold a win matrix or a bare list", {
  wins <- data.frame(A = c(NA, 1), B = c(2, NA), row.names = c("A", "B"))
  path <- workbook_file(wins, rowNames = TRUE)
  expect_games(read_matches(path), "A>B*2", "B>A")
  path <- workbook_file(data.frame(c("A", "B"), "C"), colNames = FALSE)
  expect_games(read_matches(path), "A>C", "B>C")
})
