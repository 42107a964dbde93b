# Dates in the forms that people write them. A missing date stays NA.

as_match_dates <- function(x, what, call = rlang::caller_env(), format = NULL) {
  if (inherits(x, "POSIXt")) x <- as.Date(as.POSIXlt(x))
  if (inherits(x, "Date")) {
    if (any(is.infinite(x))) {
      abort_cells(unclass(x), is.infinite(x), what, "dates", "date", call)
    }
    return(.Date(floor(as.double(x))))
  }
  check_column(x, what, call)
  cells <- distinct_values(x)
  if (!isTRUE(grepl("%", format, fixed = TRUE))) cells <- without_times(cells)
  text <- fold_case(cell_text(cells$values))
  # PGN writes the unknown parts of a date as question marks.
  unknown <- grepl("??", text, fixed = TRUE) | text %in% c("tba", "tbc", "tbd")
  text[is_blank(text) | unknown] <- NA
  readings <- date_readings(text, format)
  failures <- vapply(readings, function(days) sum(is.na(days)), 0)
  best <- readings[failures == min(failures)]
  bad <- is.na(best[[1]]) & !is.na(text)
  if (any(bad)) {
    abort_cells(
      x, bad[cells$index], what, "dates, all in one order", "date", call,
      "Correct the date, or give its form to {.fn as_matches} or
       {.fn read_matches}, as in {.code date_format = \"%d.%m.%Y\"}. There,
       {.code date = FALSE} does without dates."
    )
  }
  check_one_reading(best, cells, what, call)
  .Date(best[[1]][cells$index])
}

# Timestamps are all different, but their days are few.
without_times <- function(cells) {
  values <- cells$values
  if (is.character(values)) {
    timed <- which(has_match("^\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:[ -~]*$", values))
    values[timed] <- substr(values[timed], 1, 10)
  } else if (is.numeric(values)) {
    timed <- which(values >= 1e8 & values < 2e9)
    values[timed] <- pmax(values[timed] %/% 86400 * 86400, 1e8)
  }
  days <- distinct_values(values)
  if (length(days$values) == length(values)) {
    return(list(values = values, index = cells$index))
  }
  list(values = days$values, index = days$index[cells$index])
}

check_one_reading <- function(readings, cells, what, call) {
  readings <- readings[!duplicated(readings)]
  if (length(readings) == 1) {
    return(invisible())
  }
  at <- which(readings[[1]] != readings[[2]])[1]
  days <- format(.Date(c(readings[[1]][at], readings[[2]][at])))
  choices <- paste0("date_format = \"", names(readings), "\"")
  abort_pairkern(
    c(
      "The order of day and month in {.field {what}} cannot be told.",
      x = "Row {match(at, cells$index)} has {.val {cells$values[at]}}, which
           could be {days[1]} or {days[2]}.",
      i = "Give {.or {.code {choices}}} to {.fn as_matches} or
           {.fn read_matches}, or convert the dates with {.fn as.Date}."
    ),
    "ambiguous_date",
    days = days, choices = choices, call = call
  )
}

# Days since 1970 under each order that the text could be in.
date_readings <- function(text, format) {
  if (!is.null(format) && grepl("%", format, fixed = TRUE)) {
    return(list(formatted_days(text, format)))
  }
  days <- number_days(text, format)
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
  # %Y takes "24" for the year 24.
  replace(days, which(days < civil_days(1000, 1, 1)), NA)
}

# Spreadsheets count days from 1899-12-30. Numbers below that of 1970-01-01
# could as well be years, rounds or R's own count of days, so they are not
# taken unasked. Far larger ones are Unix times, in seconds or milliseconds.
number_days <- function(text, format) {
  epoch <- 25569
  plain <- grepl("^[0-9]+([.,][0-9]+)?$", text)
  number <- rep(NA_real_, length(text))
  number[plain] <- as.numeric(sub(",", ".", text[plain], fixed = TRUE))
  lowest <- if (identical(format, "excel")) 61 else epoch
  days <- rep(NA_real_, length(text))
  serial <- which(number >= lowest & number < 73051)
  seconds <- which(number >= 1e8 & number < 2e9)
  milliseconds <- which(number >= 5e11 & number < 2e12)
  days[serial] <- number[serial] - epoch
  days[seconds] <- number[seconds] / 86400
  days[milliseconds] <- number[milliseconds] / 86400000
  floor(days)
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
  list(
    first = sub(pattern, "\\1", text, perl = TRUE),
    second = sub(pattern, "\\2", text, perl = TRUE),
    third = sub(pattern, "\\3", text, perl = TRUE),
    dashed = grepl("^[0-9]+-[0-9]+-", text)
  )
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
  named <- lapply(parts[1:2], grepl, pattern = "^[a-z]")
  orders <- rep(order, length(parts$first))
  orders[named$second & order == "mdy"] <- "dmy"
  orders[named$second & nchar(parts$third) == 4] <- "dmy"
  orders[which(nchar(parts$first) == 4)] <- "ymd"
  orders[named$first] <- "mdy"
  year <- ifelse(orders == "ymd", parts$first, parts$third)
  month <- ifelse(orders == "mdy", parts$first, parts$second)
  day <- ifelse(orders == "dmy", parts$first, parts$second)
  day[orders == "ymd"] <- parts$third[orders == "ymd"]
  civil_days(year_number(year), month_number(month), small_number(day))
}

small_number <- function(text) {
  as.integer(ifelse(grepl("^[0-9]{1,2}$", text), text, NA))
}

year_number <- function(text) {
  year <- as.integer(ifelse(grepl("^([1-9][0-9])?[0-9]{2}$", text), text, NA))
  latest <- as.integer(format(Sys.Date(), "%Y")) + 5L
  ifelse(year < 100, latest - (latest - year) %% 100L, year)
}

month_number <- function(text) {
  named <- pmatch(text, tolower(month.name), duplicates.ok = TRUE)
  ifelse(is.na(named), small_number(text), named)
}

civil_days <- function(year, month, day) {
  text <- sprintf("%d-%d-%d", year, month, day)
  values <- unique(text)
  as.double(as.Date(values, format = "%Y-%m-%d"))[match(text, values)]
}
