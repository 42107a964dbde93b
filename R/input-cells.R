# Reading the cells of one column. Columns are long and their distinct values
# few, so all work on text is done once per distinct value.

# list(values, index), such that x is values[index].
distinct_values <- function(x) {
  if (is.factor(x)) {
    values <- levels(x)
    index <- as.integer(x)
    if (anyNA(index)) {
      values <- c(values, NA)
      index[is.na(index)] <- length(values)
    }
    used <- tabulate(index, length(values)) > 0
    if (!all(used)) index <- cumsum(used)[index]
    return(list(values = values[used], index = index))
  }
  if (inherits(x, "integer64")) x <- as.character(x)
  x <- as.vector(unclass(x))
  # Hashing a spread of the rows, and then only what that missed, spares a hash
  # table as long as the column.
  step <- max(1, length(x) %/% 1e5)
  values <- unique(x[seq_len(length(x) %/% step) * step])
  index <- match(x, values)
  if (anyNA(index)) {
    missed <- which(is.na(index))
    more <- unique(x[missed])
    index[missed] <- length(values) + match(x[missed], more)
    values <- c(values, more)
  }
  list(values = values, index = index)
}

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
  odd <- which(grepl("[^ -~]|^ | $|^$", x, perl = TRUE, useBytes = TRUE))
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
  cells <- distinct_values(x)
  cell_text(cells$values)[cells$index]
}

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

check_column <- function(x, what, call) {
  if (is.null(x) || !is.atomic(x) || NCOL(x) != 1 || is.complex(x)) {
    abort_input(
      "{.field {what}} must hold one name, number or date in each row, not
       {.cls {class(x)[1]}} values.", "column_type", call
    )
  }
}

shorten <- function(x, width = 60) {
  x <- iconv(enc2utf8(as.character(x)), "UTF-8", "UTF-8", sub = "byte")
  long <- which(nchar(x) > width)
  x[long] <- paste0(substr(x[long], 1, width - 3), "...")
  x
}

# Stops at the first row that is `bad`, if any is. With an `index`, `bad` is by
# distinct value. `expected` and `hint` are templates of the package's own,
# which may use the caller's variables.
check_cells <- function(x, bad, what, expected, class, call, hint = NULL,
                        index = TRUE) {
  if (!any(bad, na.rm = TRUE)) {
    return(invisible())
  }
  rows <- which(bad[index])
  value <- shorten(x[rows[1]])
  found <- if (value %in% c(NA, "")) "has none" else "has {.val {value}}"
  count <- if (length(rows) > 1) " ({length(rows)} rows are at fault)"
  rule <- paste0("{.field {what}} must hold ", expected, ".")
  abort_pairkern(
    c(rule, x = paste0("Row {rows[1]} ", found, count, "."), i = hint), class,
    rows = rows, call = call,
    .envir = rlang::env(parent.frame(), what = what, rows = rows, value = value)
  )
}

flag_words <- c(
  true = TRUE, t = TRUE, yes = TRUE, y = TRUE, `1` = TRUE, `1.0` = TRUE,
  x = TRUE, wahr = TRUE, vrai = TRUE, verdadero = TRUE,
  false = FALSE, f = FALSE, no = FALSE, n = FALSE, `0` = FALSE, `0.0` = FALSE,
  falsch = FALSE, faux = FALSE, falso = FALSE
)

# People tick the exceptions and leave the rest blank, so a blank is FALSE.
as_flags <- function(x, what, call, hint = NULL) {
  check_column(x, what, call)
  cells <- distinct_values(x)
  text <- fold_case(cell_text(cells$values))
  flags <- unname(flag_words[text])
  flags[is_blank(text)] <- FALSE
  check_cells(
    x, is.na(flags), what, "TRUE or FALSE", "flag", call, hint, cells$index
  )
  flags[cells$index]
}
