# Numbers written as text, with either decimal mark.

# NA where the text is no number under this mark. Thousands may be grouped.
parse_numbers <- function(text, mark) {
  text[nchar(text, "bytes") > max_name_bytes] <- NA
  text <- sub("^\u2212", "-", text)
  text <- sub("^([0-9]*)\u00bd$", paste0("0\\1", mark, "5"), text)
  group <- paste0("[ '\u2019", setdiff(c(".", ","), mark), "]")
  pattern <- paste0(
    "^[-+]?(?=[", mark, "]?[0-9])",
    "(?:[0-9]*+|[1-9][0-9]{0,2}(?:", group, "[0-9]{3})++)",
    "(?:[", mark, "][0-9]*+)?(?:[eE][-+]?[0-9]++)?$"
  )
  valid <- grepl(pattern, text, perl = TRUE)
  digits <- gsub(group, "", text[valid], perl = TRUE)
  numbers <- as.numeric(sub(",", ".", digits, fixed = TRUE))
  replace(rep(NA_real_, length(text)), valid, numbers)
}

# The column decides the mark: "0,5" anywhere settles "1,250". Failing that, a
# lone mark is decimal if it is the one that the file's delimiter leads one to
# expect. NULL if it cannot be told.
column_numbers <- function(text, options) {
  other <- setdiff(c(".", ","), usual_mark(options))
  first <- parse_numbers(text, usual_mark(options))
  if (length(options$decimal_mark) || !any(grepl(other, text, fixed = TRUE))) {
    return(first)
  }
  second <- parse_numbers(text, other)
  gap <- sum(is.na(first)) - sum(is.na(second))
  if (gap > 0) {
    second
  } else if (gap < 0 || !any(first != second, na.rm = TRUE)) {
    first
  }
}

usual_mark <- function(options) {
  c(options$decimal_mark, if (isTRUE(options$semicolons)) ",", ".")[1]
}

# A column as doubles, with NA for blanks and for any of the words in `absent`.
as_numbers <- function(x, what, options, call, absent = NULL, hint = NULL) {
  check_column(x, what, call)
  x <- cpp_usual_numbers(x, usual_mark(options))
  if (is.numeric(x) || is.logical(x)) {
    return(as.double(x))
  }
  if (inherits(x, c("Date", "POSIXt"))) x <- format(x)
  cells <- distinct_values(x)
  text <- cell_text(cells$values)
  numbers <- column_numbers(text, options)
  check_cells(
    x, if (is.null(numbers)) grepl("[.,]", text), what,
    "numbers that can be read in one way only", "ambiguous_number", call,
    "Say which mark is the decimal one, with {.code decimal_mark = \".\"} or
     {.code decimal_mark = \",\"}.", cells$index
  )
  bad <- is.na(numbers) & !is_blank(text) & !fold_case(text) %in% absent
  check_cells(x, bad, what, "numbers", "number", call, hint, cells$index)
  numbers[cells$index]
}

check_counts <- function(x, what, call, needed = TRUE, hint = NULL) {
  if (anyNA(x) || min(x, 0) < 0 || max(x, 0) == Inf) {
    check_cells(
      x, (!is.finite(x) | x < 0) & needed, what,
      "counts that are finite and not negative", "count", call, hint
    )
  }
  invisible(x)
}

# A file's other columns become numbers or flags only where nothing is lost:
# "007", ids too long for a double, and rounds 3.1 and 3.10 stay text, as does
# what a reader has marked with I(). Prose keeps its lines.
guess_column <- function(x, options) {
  x <- cpp_usual_numbers(x, usual_mark(options))
  attr(x, "serial_offset") <- NULL
  if (inherits(x, "AsIs")) {
    return(unclass(x))
  }
  if (!is.character(x) && !is.factor(x)) {
    return(x)
  }
  cells <- distinct_values(x)
  text <- clean_text(cells$values)
  prose <- grep("\n", cells$values, fixed = TRUE, useBytes = TRUE)
  text[prose] <- cells$values[prose]
  # The first few values are enough to show that most text is text.
  maybe <- is_typed_text(utils::head(text, 100))
  typed <- if (maybe) typed_values(text, options)
  if (is.null(typed)) text[cells$index] else typed[cells$index]
}

flag_text <- c("TRUE", "FALSE", "True", "False", "true", "false")

is_typed_text <- function(text) {
  text <- text[!is_blank(text) & !text %in% flag_text]
  other <- "[^-+0-9.,eE '\u2019\u2212]|^[-+]?(?:0[0-9]|[0-9]{16})"
  !any(grepl(other, text, perl = TRUE))
}

# NULL if the values are text after all.
typed_values <- function(text, options) {
  filled <- !is_blank(text)
  if (all(text[filled] %in% flag_text)) {
    return(as.logical(text))
  }
  numbers <- if (is_typed_text(text)) column_numbers(text, options)
  merged <- numbers %in% numbers[duplicated(numbers)] & filled
  spellings <- unique(sub("[.,]0+$", "", text[merged]))
  distinct <- length(spellings) == length(unique(numbers[merged]))
  if (all(is.finite(numbers[filled])) && distinct) numbers
}
