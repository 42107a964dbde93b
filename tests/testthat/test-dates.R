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
