# Numbers written as text, with either decimal mark.

# Digits, with a minus sign or a fraction at most. NA for any other text.
plain_numbers <- function(x, marks = ".,") {
  if (is.numeric(x)) {
    return(as.double(x))
  }
  plain <- has_match(paste0("^ *-?\\d++(?:[", marks, "]\\d++)? *$"), x)
  numbers <- as.numeric(sub(",", ".", x[plain], fixed = TRUE))
  replace(rep(NA_real_, length(x)), plain, numbers)
}

# NA where the text is no number under this mark. Thousands may be grouped.
parse_numbers <- function(text, mark) {
  numbers <- plain_numbers(text, mark)
  rest <- which(is.na(numbers) & nchar(text, "bytes") <= max_name_bytes)
  text <- sub("^\u2212", "-", text[rest], perl = TRUE)
  text <- sub("^([0-9]*)\u00bd$", paste0("0\\1", mark, "5"), text, perl = TRUE)
  group <- paste0("[ '\u2019", setdiff(c(".", ","), mark), "]")
  valid <- grepl(perl = TRUE, x = text, paste0(
    "^[-+]?(?=[", mark, "]?[0-9])",
    "(?:[0-9]*+|[1-9][0-9]{0,2}(?:", group, "[0-9]{3})++)",
    "(?:[", mark, "][0-9]*+)?(?:[eE][-+]?[0-9]++)?$"
  ))
  digits <- gsub(group, "", text[valid], perl = TRUE)
  replace(numbers, rest[valid], as.numeric(sub(",", ".", digits, fixed = TRUE)))
}

is_number_text <- function(text) {
  !is.na(parse_numbers(text, ".")) | !is.na(parse_numbers(text, ","))
}

# Values that are numbers or TRUE and FALSE, as numbers; NA for others.
bare_numbers <- function(values) {
  if (is.numeric(values) || is.logical(values)) {
    return(as.double(values))
  }
  text <- cell_text(values)
  numbers <- parse_numbers(sub(",", ".", text, fixed = TRUE), ".")
  numbers[has_match("(?i)^true$", text)] <- 1
  replace(numbers, has_match("(?i)^false$", text), 0)
}

is_bare <- function(values) {
  !is.na(bare_numbers(values)) | is_blank(cell_text(values))
}

# NULL unless the column holds plain numbers, as such or as text.
as_periods <- function(x) {
  if (is.numeric(x)) {
    return(as.double(x))
  }
  if (is.character(x) || is.factor(x)) {
    cells <- distinct_values(x)
    text <- clean_text(cells$values)
    numbers <- plain_numbers(text)
    if (all(is_blank(text[is.na(numbers)]))) numbers[cells$index]
  }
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
as_numbers <- function(x, what, options, absent = NULL, hint = NULL) {
  check_column(x, what)
  if (is.numeric(x) || is.logical(x)) {
    return(as.double(x))
  }
  if (inherits(x, c("Date", "POSIXt"))) x <- format(x)
  cells <- distinct_values(x)
  text <- cell_text(cells$values)
  numbers <- column_numbers(text, options)
  check_cells(
    x, if (is.null(numbers)) grepl("[.,]", x), what,
    "numbers that can be read in one way only", "ambiguous_number",
    hint = "Say which mark is the decimal one, with {.code decimal_mark = \".\"}
            or {.code decimal_mark = \",\"}."
  )
  bad <- is.na(numbers)
  bad[bad] <- !is_blank(text[bad]) & !fold_case(text[bad]) %in% absent
  check_cells(x, bad[cells$index], what, "numbers", "number", hint = hint)
  numbers[cells$index]
}

check_counts <- function(x, what, needed = TRUE, hint = NULL) {
  if (anyNA(x) || min(x, 0) < 0 || max(x, 0) == Inf) {
    check_cells(
      x, (!is.finite(x) | x < 0) & needed, what,
      "counts that are finite and not negative", "count",
      hint = hint
    )
  }
  x
}

# A file's other columns become numbers or flags only where nothing is lost:
# "007", ids too long for a double, and rounds 3.1 and 3.10 stay text, as does
# what a reader has marked with I(). Prose keeps its lines.
guess_column <- function(x, options) {
  if (inherits(x, "AsIs")) {
    return(unclass(x))
  }
  if (!is.character(x)) {
    return(x)
  }
  cells <- distinct_values(x)
  text <- cells$values
  # Figures may all differ, and need none of what follows.
  figures <- has_match("^-?(?:0|[1-9]\\d{0,14})(?:[.]\\d+)?\\z", text)
  if (all(usual_mark(options) == ".", any(figures), figures | is.na(text))) {
    return((unmerged(as.numeric(text), text) %||% text)[cells$index])
  }
  text <- clean_text(text)
  prose <- has_match("\n", cells$values)
  text[prose] <- trimws(cells$values[prose], whitespace = "[ \t]")
  # The first few values are enough to show that most text is text.
  maybe <- is_typed_text(utils::head(text, 100)) && is_typed_text(text)
  ((if (maybe) typed_values(text, options)) %||% text)[cells$index]
}

flag_text <- c("TRUE", "FALSE", "True", "False", "true", "false")

is_typed_text <- function(text) {
  other <- "[^-+0-9.,eE '\u2019\u2212]|^[-+]?(?:0[0-9]|[0-9]{16})"
  text <- grep(other, text, perl = TRUE, value = TRUE)
  all(is_blank(text) | text %in% flag_text)
}

# NULL if the values are text after all.
typed_values <- function(text, options) {
  filled <- !is_blank(text)
  if (all(text[filled] %in% flag_text)) {
    return(as.logical(text))
  }
  numbers <- column_numbers(text, options)
  if (all(is.finite(numbers[filled]))) unmerged(numbers, text)
}

# NULL if one number stands for two spellings, other than as 3 does for 3.0.
unmerged <- function(numbers, text) {
  merged <- vctrs::vec_duplicate_detect(numbers) & !is.na(numbers)
  spellings <- unique(sub("[.,]0+$", "", text[merged]))
  if (length(spellings) == length(unique(numbers[merged]))) numbers
}
