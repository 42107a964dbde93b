# Reading the cells of one column. Columns are long and their distinct values
# few, so all work on text is done once per distinct value.

# list(values, index), such that x is values[index].
distinct_values <- function(x) {
  if (is.factor(x) || inherits(x, "integer64")) x <- as.character(x)
  if (is.character(x)) {
    found <- cpp_number_names(x, character())
    return(list(values = found$players, index = found$first))
  }
  x <- as.vector(unclass(x))
  values <- unique(x)
  list(values = values, index = match(x, values))
}

# What `f` makes of the clean text of each cell.
by_value <- function(x, f, ...) {
  cells <- distinct_values(x)
  f(cell_text(cells$values), ...)[cells$index]
}

is_plain <- function(column) is.atomic(column) && is.null(dim(column))

# Valid UTF-8, or NA. Unmarked text that is valid UTF-8 is taken as such, since
# in the C locale nothing is marked.
as_utf8 <- function(x) {
  foreign <- Encoding(x) == "latin1"
  x[foreign] <- enc2utf8(x[foreign])
  invalid <- !validUTF8(x)
  x[invalid] <- iconv(x[invalid], "", "UTF-8")
  Encoding(x) <- "UTF-8"
  x
}

# R's gsub() takes quadratic time on UTF-8, so longer text is left as it is.
max_name_bytes <- 2000

# Trimmed and composed text; NA where it is empty or not text at all.
clean_text <- function(x) {
  odd <- which(!has_match("^[!-~][ -~]*+(?<! )\\z", x) & !is.na(x))
  if (length(odd) == 0) {
    return(x)
  }
  x[odd] <- as_utf8(x[odd])
  odd <- odd[which(nchar(x[odd], "bytes") <= max_name_bytes)]
  text <- x[odd]
  text <- gsub("[\u200b\u2060\ufeff\u200e\u200f\u00ad]", "", text, perl = TRUE)
  text <- gsub("[\\p{Z}\t\r\n\u0085]", " ", text, perl = TRUE)
  text <- gsub("^ +|(?<! ) ++$", "", text, perl = TRUE)
  text <- utf8::utf8_normalize(text)
  text[!nzchar(text)] <- NA
  x[odd] <- text
  x
}

# Whole numbers keep every digit: 100000 is not "1e+05".
cell_text <- function(x) {
  text <- as.character(x)
  if (is.double(x)) {
    whole <- which(x == round(x) & is.finite(x))
    text[whole] <- sprintf("%.0f", x[whole] + 0)
    text[is.na(x)] <- NA
  }
  clean_text(text)
}

column_text <- function(x) {
  if (is.object(x) && !is.factor(x)) x <- as.character(x)
  by_value(x, identity)
}

# The plain columns that have anything in these rows, as text with NA for a
# blank: enough to see what they hold, at no cost that grows with the table.
sample_text <- function(x, rows = spread_rows(x)) {
  text <- lapply(Filter(is_plain, as.list(x)), function(column) {
    text <- column_text(column[rows])
    replace(text, is_blank(text), NA)
  })
  Filter(function(cells) !all(is.na(cells)), text)
}

spread_rows <- function(x) {
  as.integer(seq(1, nrow(x), length.out = min(nrow(x), 200)))
}

# The names of the elements that `f` is true of.
names_where <- function(x, f, ...) {
  names(x)[vapply(x, function(one) isTRUE(f(one, ...)), NA)]
}

known <- function(x) if (anyNA(x)) x[!is.na(x)] else x

# `x`, with the values of `y` where it has none.
fill_na <- function(x, y) replace(x, is.na(x), y[is.na(x)])

fold_case <- function(x) {
  utf8::utf8_normalize(substr(x, 1, max_name_bytes), map_case = TRUE)
}

# What people and programs write in a cell that has no value.
is_blank <- function(text) {
  is.na(text) |
    grepl(
      "^(?:na|n/a|#n/a|nan|null|none|[?.]|[-\u2013\u2014]+)$", text,
      ignore.case = TRUE, perl = TRUE
    )
}

check_column <- function(x, what) {
  if (is.null(x) || !is.atomic(x) || NCOL(x) != 1 || is.complex(x)) {
    abort_input(
      "{.field {what}} must hold one name, number or date in each row, not
       {.cls {class(x)[1]}} values.", "column_type"
    )
  }
}

shorten <- function(x, width = 60) {
  x <- iconv(enc2utf8(as.character(x)), "UTF-8", "UTF-8", sub = "byte")
  long <- which(nchar(x) > width)
  x[long] <- paste0(substr(x[long], 1, width - 3), "...")
  x
}

# Stops at the first row that is `bad`, if any is. `expected` and `hint` are
# templates of the package's own, which may use the caller's variables.
check_cells <- function(x, bad, what, expected, class, call = NULL,
                        hint = NULL) {
  if (!any(bad, na.rm = TRUE)) {
    return(invisible())
  }
  rows <- which(bad)
  value <- shorten(x[rows[1]])
  found <- if (value %in% c(NA, "")) "has none" else "has {.val {value}}"
  count <- if (length(rows) > 1) " ({length(rows)} rows are at fault)"
  rule <- paste0("{.field {what}} must hold ", expected, ".")
  abort_pairkern(
    c(rule, x = paste0("Row {rows[1]} ", found, count, "."), i = hint), class,
    rows = rows, column = what, call = call,
    .envir = rlang::env(parent.frame(), what = what, rows = rows, value = value)
  )
}

true_words <- c(
  "true", "t", "yes", "y", "1", "1.0", "x", "wahr", "vrai", "verdadero", "ja",
  "oui", "si", "s\u00ed", "sim"
)
false_words <- c(
  "false", "f", "no", "n", "0", "0.0", "falsch", "faux", "falso", "nein", "non",
  "nee", "nej", "n\u00e3o"
)

# NA for text that is no flag. People tick the exceptions and leave the rest
# blank, so a blank is FALSE.
parse_flags <- function(text) {
  text <- fold_case(text)
  no <- text %in% false_words | is_blank(text)
  ifelse(text %in% true_words, TRUE, ifelse(no, FALSE, NA))
}

as_flags <- function(x, what, hint = NULL) {
  check_column(x, what)
  flags <- by_value(x, parse_flags)
  check_cells(x, is.na(flags), what, "TRUE or FALSE", "flag", hint = hint)
  flags
}
