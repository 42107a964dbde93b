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

# An xlsx file of these sheets, after `change` has been at the workbook.
changed_workbook <- function(sheets, change, env = parent.frame()) {
  plain <- workbook_file(sheets)
  book <- openxlsx::loadWorkbook(plain)
  change(book)
  path <- withr::local_tempfile(fileext = ".xlsx", .local_envir = env)
  openxlsx::saveWorkbook(book, path)
  path
}

test_that("a bare serial date counts from the workbook's own first day", {
  x <- data.frame(date = 43830, winner = "A", loser = "B", rank = 43830)
  path <- changed_workbook(x, function(book) {
    book$workbook$workbookPr <- "<workbookPr date1904=\"1\"/>"
  })
  matches <- read_matches(path)
  expect_identical(matches$date, as.Date("2024-01-01"))
  expect_identical(matches$rank, 43830)
  expect_identical(read_matches(workbook_file(x))$date, as.Date("2019-12-31"))
})

test_that("a visible sheet comes before a hidden one", {
  hide <- function(book) openxlsx::sheetVisibility(book)[1] <- "hidden"
  sheets <- list(
    Old = data.frame(winner = "X", loser = "Y"),
    New = data.frame(winner = "A", loser = "B")
  )
  path <- changed_workbook(sheets, hide)
  expect_games(with_message(read_matches(path), "sheet"), "A>B")
  expect_games(read_matches(path, sheet = "Old"), "X>Y")
  sheets$New <- data.frame(note = "invented")
  path <- changed_workbook(sheets, hide)
  expect_games(with_message(read_matches(path), "sheet"), "X>Y")
})

test_that("cells with errors are pointed out, in the sheet that is read", {
  x <- data.frame(home = "A", away = "B", score1 = c(1, NA), score2 = c(0, NA))
  path <- workbook_file(list(Good = x[1, ], Bad = x), keepNA = TRUE)
  expect_silent(read_matches(path, sheet = "Good"))
  expect_warning(
    with_message(read_matches(path, sheet = "Bad"), "set_aside"),
    "2\\s+cells.*#N/A\\s+in\\s+C3",
    class = "pairkern_warning_error_cells"
  )
})

test_that("an xls workbook's first day, hidden sheet and errors count too", {
  expect_warning(
    matches <- suppressMessages(
      read_matches(test_path("fixtures", "mac-1904.xls"))
    ),
    "2\\s+cells.*row\\s+3",
    class = "pairkern_warning_error_cells"
  )
  expect_games(matches, "A>B")
  expect_identical(matches$date, as.Date("2024-01-01"))
})

test_that("date_format serves dates typed as text among true dates", {
  x <- data.frame(date = as.Date("2024-03-01") + 0:1, winner = "A", loser = "B")
  path <- changed_workbook(x, function(book) {
    openxlsx::writeData(book, 1, "2_3_2024", startRow = 3)
  })
  expect_refusal(read_matches(path), "date", "date_format")
  expect_identical(read_matches(path, date_format = "%d_%m_%Y")$date, x$date)
})

test_that("a stray cell far from the table is passed over", {
  x <- data.frame(winner = "A", loser = "B")
  for (at in list(c(16000, 1e6), c(2, 1e6))) {
    path <- changed_workbook(x, function(book) {
      openxlsx::writeData(book, 1, "note", at[1], at[2])
    })
    expect_warning(
      expect_games(read_matches(path), "A>B"),
      class = "pairkern_warning_stray_cells"
    )
  }
})

test_that("a sheet that is a chart is passed over", {
  path <- test_path("fixtures", "chart-first.xlsx")
  expect_games(expect_silent(read_matches(path)), "A>B")
  expect_refusal(read_matches(path, sheet = 1), "file", "Games")
})
