# Dates in the forms that people write them. A missing date stays NA.

as_match_dates <- function(x, what, call = rlang::caller_env(), format = NULL) {
  with_call(call, read_dates(x, what, list(date_format = format)))
}

read_dates <- function(x, what, options) {
  if (inherits(x, c("POSIXt", "Date"))) {
    return(whole_days(x, what))
  }
  check_column(x, what)
  # Unix times may all differ, and are not worth sorting into distinct values.
  large <- is.numeric(x) && !is.object(x) && isTRUE(min(x, Inf) > 1e8)
  cells <- if (large) list(values = x, index = TRUE) else distinct_values(x)
  formatted <- isTRUE(grepl("%", options$date_format, fixed = TRUE))
  days <- unix_days(if (formatted) NA else plain_numbers(cells$values), what)
  if (!anyNA(days)) {
    if (!large) days <- days[cells$index]
    class(days) <- "Date"
    return(days)
  }
  text <- cell_text(replace(cells$values, !is.na(days), NA))
  # Timestamps all differ too, but their days are few.
  timed <- !formatted & has_match("^\\d{4}(-\\d\\d){2}[T ]\\d\\d:[ -~]*$", text)
  written <- distinct_values(replace(text, timed, substr(text[timed], 1, 10)))
  by_row <- function(values) values[written$index][cells$index]
  text <- date_text(written$values, what, by_row)
  found <- written_days(text, x, what, options, by_row)[written$index]
  `class<-`(fill_na(found, rep_len(days, length(found)))[cells$index], "Date")
}

# Of dates or times, with as few copies as a long column allows.
whole_days <- function(x, what) {
  utc <- is.double(x) && identical(attr(x, "tzone"), "UTC")
  if (inherits(x, "POSIXt") && !utc) x <- as.Date(as.POSIXlt(x))
  days <- floor(unclass(x) / if (inherits(x, "Date")) 1 else 86400)
  attributes(days) <- NULL
  endless <- if (!is.finite(sum(days, na.rm = TRUE))) is.infinite(days)
  check_cells(days, endless, what, "dates", "date")
  class(days) <- "Date"
  days
}

# The one reading that makes sense of all the text. `by_row` spreads what is
# said of each text over the rows of `x`.
written_days <- function(text, x, what, options, by_row) {
  readings <- date_readings(text, options$date_format, max(options$offset, 0))
  failures <- vapply(readings, function(days) sum(is.na(days)), 0)
  readings <- readings[failures == min(failures) & !duplicated(readings)]
  bad <- is.na(readings[[1]]) & !is.na(text)
  check_cells(
    x, if (any(bad)) by_row(bad), what, "dates, all in one order", "date",
    hint = "Correct the date, or give its form to {.fn as_matches} or
    {.fn read_matches}, as in {.code date_format = \"%d.%m.%Y\"} or
    {.code \"excel\"}. There, {.code date = FALSE} does without dates, and
    naming the column as {.arg date} takes small numbers as periods."
  )
  if (length(readings) > 1) {
    row <- which(by_row(readings[[1]] != readings[[2]]))[1]
    days <- format(.Date(vapply(readings, function(x) by_row(x)[row], 0)))
    choices <- paste0("date_format = \"", names(readings), "\"")
    abort_input(
      "The order of day and month in {.field {what}} cannot be told.",
      "ambiguous_date",
      x = "Row {row} has {.val {shorten(x[row])}}, which may be {.or {days}}.",
      i = "Give {.or {.code {choices}}} to {.fn as_matches} or
           {.fn read_matches}, or convert the dates with {.fn as.Date}."
    )
  }
  readings[[1]]
}

# Without notes such as "(P)" and "*", and NA where there is no date. PGN writes
# the unknown parts of a date as question marks.
date_text <- function(text, what, by_row) {
  text <- fold_case(text)
  notes <- " *[([][a-z. ]*+[0-9]{0,2}[])]| *[*\u2020]+$"
  bare <- trimws(gsub(notes, "", text, perl = TRUE))
  text <- ifelse(nzchar(bare), bare, text)
  unknown <- grepl("??", text, fixed = TRUE)
  partial <- unknown & grepl("[0-9]", text)
  if (any(partial)) {
    inform_input(
      "{.field {what}} is known only in part in {sum(by_row(partial))}
       row{?s}, as in {.val {shorten(text[partial][1])}}.", "partial_date",
      "An unknown day or month was taken to be the first. Without its year, a
       date is missing."
    )
  }
  placed <- unknown & grepl("[0-9]{4}", text)
  text[placed] <- gsub("??", "01", text[placed], fixed = TRUE)
  absent <- is_blank(text) | text %in% c("tba", "tbc", "tbd")
  replace(text, absent | unknown & !placed, NA)
}

unix_units <- c(1, milli = 1e3, micro = 1e6, nano = 1e9)

# A column has one unit. NA for what is no Unix time: 20240131, 202401311200 or
# a spreadsheet's count of days.
unix_days <- function(number, what) {
  if (min(number, Inf, na.rm = TRUE) < 21e6) {
    small <- which(abs(number) < 21e6 & number != 0)
    number[small[abs(number[small]) < 73051 | is_compact(number[small])]] <- NA
  }
  span <- c(min(number, 0, na.rm = TRUE), max(number, 0, na.rm = TRUE))
  minutes <- span[2] > 19e10 && all(is_compact(number / 1e4), na.rm = TRUE)
  unit <- unix_units[fits_unit(span[1], span[2], unix_units) & !minutes][1]
  # A time in a coarser unit than its column's falls within weeks of 1970.
  early <- if (isTRUE(unit > 1)) number[which(abs(number) < 6e6 * unit)]
  fits <- lapply(unix_units, fits_unit, low = c(early, 0), high = c(early, 0))
  stray <- early[Reduce(`|`, fits)]
  if (length(stray) > 0) {
    inform_input(
      "{.field {what}} was read as Unix times in {names(unit)}seconds. That puts
       {cell_text(stray[1])} on {format(.Date(stray[1] %/% (86400 * unit)))}.",
      "unix_unit", "If the column mixes units, convert its times to one."
    )
  }
  floor(number / (86400 * unname(unit)))
}

# Between 1780 and 2033, and not all within three years of 1970.
fits_unit <- function(low, high, unit) {
  low > -6e9 * unit & high < 2e9 * unit & pmax(-low, high) >= 1e8 * unit
}

is_compact <- function(number) {
  number >= 19e6 & number < 21e6 & (number %/% 100 %% 100) %in% 1:12 &
    floor(number %% 100) %in% 1:31 | ifelse(is.na(number), NA, FALSE)
}

# Days since 1970 under each order that the text could be in.
date_readings <- function(text, format, offset) {
  if (!is.null(format) && grepl("%", format, fixed = TRUE)) {
    return(list(formatted_days(text, format)))
  }
  if (all(has_match("^[1-9]\\d{3}-\\d\\d-\\d\\d$", known(text)))) {
    return(list(as.double(as.Date(text, "%Y-%m-%d"))))
  }
  days <- serial_days(text, format, offset)
  rest <- which(is.na(days) & !is.na(text))
  parts <- date_parts(text[rest], format)
  orders <- intersect(format, c("dmy", "mdy", "ymd"))
  if (length(orders) == 0) orders <- plausible_orders(parts)
  lapply(rlang::set_names(orders), function(order) {
    replace(days, rest, ordered_days(parts, order))
  })
}

formatted_days <- function(text, format) {
  # Case was folded, and strptime() minds the case of literal letters.
  format <- gsub("(?<!%)([A-Z])", "\\L\\1", format, perl = TRUE)
  text[nchar(text) > 200] <- NA
  days <- as.double(as.Date(text, format = format))
  # A workbook's own dates arrive in this form, among those typed as text.
  own <- is.na(days) & has_match("^\\d{4}-\\d\\d-\\d\\d$", text) &
    !startsWith(format, "%Y-")
  days[own] <- as.double(as.Date(text[own], format = "%Y-%m-%d"))
  # %Y takes "24" for the year 24.
  replace(days, which(days < as.double(as.Date("1000-01-01"))), NA)
}

spreadsheet_epoch <- 25569

# Spreadsheets count days from 1899-12-30, or from `offset` days later. Numbers
# below that of 1970-01-01 could as well be years, rounds or R's own count of
# days, so they are not taken unasked.
serial_days <- function(text, format, offset) {
  epoch <- spreadsheet_epoch
  serial <- floor(plain_numbers(text)) + offset
  lowest <- if (identical(format, "excel")) 61 else epoch
  ifelse(serial >= lowest & serial < 73051, serial - epoch, NA_real_)
}

# The three fields of each date, without weekday or time.
date_parts <- function(text, format) {
  text[nchar(text) > 80] <- NA
  time <- paste0(
    "(?:t|,? +(?:at )?)[0-9]{1,2}(?::[0-9]{2}){1,2}(?:[.,][0-9]+)?",
    "(?: ?[ap]\\.?m\\.?)?(?: ?[a-z]{1,4}\\b)?(?: ?[-+][0-9:]{2,5})?"
  )
  text <- gsub(time, " ", text, perl = TRUE)
  text <- sub("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*", "", text, perl = TRUE)
  text <- gsub("(?<=[0-9])(?:st|nd|rd|th)\\b| of ", " ", text, perl = TRUE)
  compact <- if (isTRUE(format %in% c("dmy", "mdy"))) {
    "^([0-9]{2})([0-9]{2})([0-9]{4}) *$"
  } else {
    "^([0-9]{4})([0-9]{2})([0-9]{2})(?:t?[0-9]{6}z?|\\.0)? *$"
  }
  text <- sub(compact, "\\1-\\2-\\3", text, perl = TRUE)
  text <- sub("^([0-9]+)([a-z]+)([0-9]+)", "\\1 \\2 \\3", text, perl = TRUE)
  gap <- "[-/., \u2013]"
  field <- "([0-9]{1,4}|[a-z]{3,9})"
  pattern <- paste0(
    "^", gap, "*", field, gap, "+", field, gap, "+", field, "[. ]*$"
  )
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  part <- function(group) sub(pattern, group, text, perl = TRUE)
  fields <- cbind(part("\\1"), part("\\2"), part("\\3"))
  list(fields = fields, dashed = grepl("^[0-9]+-[0-9]+-", text))
}

# Any 15/01/24 could be 2015-01-24. A short year seldom comes first, so that
# reading competes only where the dates lie closer together under it (days taken
# for years scatter over decades) or, if written like ISO dates, as close.
plausible_orders <- function(parts) {
  orders <- c("dmy", "mdy", "ymd")
  spans <- vapply(orders, function(order) {
    days <- ordered_days(parts, order)
    if (anyNA(days) || length(days) == 0) Inf else diff(range(days))
  }, 0)
  margin <- if (all(parts$dashed)) 0.5 else 0
  if (spans[["ymd"]] < min(spans[1:2]) + margin) orders else orders[1:2]
}

# A four-digit year or a month's name overrides the order.
ordered_days <- function(parts, order) {
  fields <- parts$fields
  named <- grepl("^[a-z]", fields[, 2])
  orders <- rep(order, nrow(fields))
  orders[named & (order == "mdy" | nchar(fields[, 3]) == 4)] <- "dmy"
  orders[which(nchar(fields[, 1]) == 4)] <- "ymd"
  orders[grepl("^[a-z]", fields[, 1])] <- "mdy"
  part <- function(key) fields[cbind(seq_along(orders), regexpr(key, orders))]
  month <- pmatch(part("m"), tolower(month.name), duplicates.ok = TRUE)
  month <- fill_na(month, part("m"))
  # The last mark keeps strptime() from passing over a third digit.
  text <- sprintf("%d-%s-%s;", year_number(part("y")), month, part("d"))
  as.double(as.Date(text, format = "%Y-%m-%d;"))
}

# A two-digit year is one from 1940 to 2039.
year_number <- function(text) {
  year <- as.integer(ifelse(grepl("^([1-9][0-9])?[0-9]{2}$", text), text, NA))
  ifelse(year < 100, 1940L + (year - 40L) %% 100L, year)
}
