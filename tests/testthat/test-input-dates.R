dates_of <- function(x, format = NULL) {
  format(as_match_dates(x, "x", format = format))
}

test_that("random dates survive every usual way of writing them", {
  withr::local_seed(1)
  withr::local_locale(c(LC_TIME = "C"))
  days <- as.Date("2019-06-01") + c(sample(700, 40), NA)
  forms <- c(
    "%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y",
    "%d.%m.%Y", "%d/%m/%y", "%m-%d-%y", "%e %B %Y", "%b %e, %Y", "%d-%b-%y",
    "%A, %B %d %Y", "%d%b%Y", "%Y-%m-%dT23:30:00-05:00", "%m/%d/%Y 1:05 PM",
    "%Y-%m-%d 00:10:00.5 UTC", "%a %b %d 10:00:00 CET %Y"
  )
  for (form in forms) {
    expect_identical(dates_of(format(days, form)), format(days), info = form)
  }
  number <- as.double(days)
  for (x in list(
    number + 25569.75, as.character(number + 25569), number * 86400 + 86399,
    number * 86400000, as.integer(format(days, "%Y%m%d")), factor(days)
  )) {
    expect_identical(dates_of(x), format(days))
  }
})

test_that("a time is on the day that its own clock showed", {
  late <- as.POSIXct("2024-01-01 23:30", tz = "America/New_York")
  expect_identical(dates_of(late), "2024-01-01")
  expect_identical(dates_of("1st of Sept. 2024"), "2024-09-01")
})

test_that("an order that cannot be told is asked for", {
  x <- c("01/02/2024", "03/04/2024")
  expect_refusal(dates_of(x), "ambiguous_date", "date_format")
  expect_identical(dates_of(x, "dmy"), c("2024-02-01", "2024-04-03"))
  expect_identical(dates_of(x, "mdy"), c("2024-01-02", "2024-03-04"))
  expect_identical(dates_of(x, "%m/%d/%Y"), c("2024-01-02", "2024-03-04"))
  expect_identical(dates_of(c("13/1/24", "13-Jan-24")), rep("2024-01-13", 2))
  expect_identical(dates_of("05/05/2024"), "2024-05-05")
  for (x in list(c("24-01-05", "24-01-20"), "24-01-15")) {
    expect_refusal(dates_of(x), "ambiguous_date", "ymd")
  }
  expect_identical(dates_of("24-01-15", "ymd"), "2024-01-15")
})

test_that("what is no date is refused, with its row", {
  expect_refusal(dates_of(c("13/01/2024", "01/13/2024")), "date")
  expect_refusal(dates_of(c("2024-01-01", "2023-02-29")), "date", "Row 2")
  expect_refusal(dates_of(c("2024-01-01", "soon")), "date", "soon")
  expect_refusal(dates_of(2021:2022), "date", "date = FALSE")
  expect_refusal(dates_of(19723), "date")
  expect_refusal(dates_of("01/02/24", "%d/%m/%Y"), "date")
  expect_identical(dates_of(19723, "excel"), "1953-12-30")
  expect_identical(dates_of(c("????.??.??", "")), c(NA_character_, NA))
})

test_that("a column of Unix times has one unit", {
  withr::local_options(rlib_message_verbosity = "quiet")
  days <- as.Date(c("1970-01-10", "1980-01-01", "2024-01-01", "1872-11-30"))
  for (unit in 1000^(0:3)) {
    times <- as.double(days) * 86400 * unit
    expect_identical(dates_of(times), format(days))
    expect_identical(dates_of(sprintf("%.0f", times)), format(days))
  }
  days <- as.Date("1969-01-01") + 0:3000
  for (unit in c(1, 1000)) {
    expect_identical(dates_of(as.double(days) * 86400 * unit), format(days))
  }
  expect_refusal(dates_of(c(1704067200, -1)), "date", "Row 2")
  expect_identical(dates_of(315532800000), "1980-01-01")
  expect_identical(
    dates_of(c("1704067200", "20240102", "45294", "2024-01-04", "")),
    c(paste0("2024-01-0", 1:4), NA)
  )
  expect_identical(dates_of(20240131120000), "2024-01-31")
  expect_refusal(dates_of(202401311200), "date")
})

test_that("a Unix time that could be in a coarser unit is reported", {
  times <- c(777600000, 315532800000, 1704067200000)
  days <- c("1970-01-10", "1980-01-01", "2024-01-01")
  for (x in list(times, times * 1000, sprintf("%.0f", times))) {
    expect_identical(with_message(dates_of(x), "unix_unit"), days)
  }
  lines <- c("winner,loser,date", "A,B,1704067200000", "B,A,1704067200")
  expect_message(read_input(lines), "milliseconds.*1704067200.*1970-01-20")
  expect_silent(dates_of(c(0, 86400000, times[-1])))
  expect_silent(dates_of(times / 1000))
})

test_that("a note beside a date is passed over", {
  x <- c(
    "Tue Jan 14 2025(P)", "(Tue) 14 Jan 2025 (W3)", "14/01/2025 [postponed]",
    "2025-01-14*"
  )
  expect_identical(dates_of(x), rep("2025-01-14", 4))
  expect_refusal(dates_of("2025-01-14 (now 2025-02-03)"), "date")
  expect_refusal(dates_of("(P)"), "date")
})

test_that("a date that is known in part is placed, and reported", {
  x <- c("1992.11.??", "1992.??.??", "????.11.20", "199?.??.??")
  expect_identical(
    with_message(dates_of(x), "partial_date"),
    c("1992-11-01", "1992-01-01", NA, NA)
  )
})

test_that("two-digit years run from 1940 to 2039, whenever they are read", {
  expect_identical(
    dates_of(c("13/01/39", "13/01/40", "13/01/00"), "dmy"),
    c("2039-01-13", "1940-01-13", "2000-01-13")
  )
})

test_that("a form serves a column of dates that was found by its values", {
  games <- data.frame(winner = "A", loser = "B", gameday = "01/02/2024")
  expect_identical(
    as_matches(games, date_format = "dmy")$date, as.Date("2024-02-01")
  )
})
