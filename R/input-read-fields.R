# The rows of delimited text as columns. Every file is parsed one way, whatever
# its size, and every field is text. readr can be trusted only with tidy rows:
# UTF-8, equally wide and strictly quoted. Most files are tidy already, which
# their distinct values show for far less than a search of the text would cost.
# The others are tidied, and then parsed.

quoted_field <- "\"[^\"]*+(?:\"\"[^\"]*+)*+\""

# `skipped` counts the lines that the file has before `text`.
read_fields <- function(text, delim, layout, skipped, call) {
  columns <- if (delim != " ") tidy_columns(text, delim, layout, call)
  if (!is.null(columns)) {
    return(columns)
  }
  rows <- replace_bytes("\r", "", drop_lines(text$whole(), layout$skip, call))
  if (delim == " ") rows <- tabs_for_spaces(rows)
  dialect <- row_dialect(rows, delim)
  rows <- tidy_rows(rows, dialect, layout, skipped + layout$skip, call)
  if (!has_match("\\S", rows)) abort_no_matches(NULL, call)
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(charToRaw(rows), path)
  # Threads divide a file at line ends, which may now lie inside fields.
  as_file_error(
    parse_fields(path, dialect$delim, dialect$quote, layout$width, threads = 1),
    "a table", call
  )
}

# Factors hold each distinct value once, which is all that later steps look at.
# Figures may all differ, so their text stays as bytes: see src/bind_text.cpp.
parse_fields <- function(path, delim, quote, width, threads, skip = 0, ...) {
  columns <- cpp_figure_columns(path, delim, nzchar(quote), width, skip)
  words <- vapply(columns, is.null, NA)
  parsed <- suppressWarnings(readr::read_delim(
    path,
    delim = delim, quote = quote, col_names = FALSE, na = "", trim_ws = FALSE,
    col_types = paste(ifelse(words, "f", "_"), collapse = ""), skip = skip, ...,
    locale = readr::locale(), lazy = FALSE, num_threads = threads,
    progress = FALSE
  ))
  even <- length(parsed) == sum(words) && nrow(readr::problems(parsed)) == 0 &&
    all(lengths(columns[!words]) == nrow(parsed))
  if (!even) stop("Its rows differ in width.")
  replace(columns, words, lapply(parsed, trim_levels))
}

# readr would trim carriage returns too, and so hide that they end lines.
trim_levels <- function(column) {
  margins <- "^[ \t]++|[ \t]++(*SKIP)\\z"
  if (any(has_match(margins, levels(column)))) {
    text <- replace_bytes(margins, "", levels(column))
    Encoding(text) <- "UTF-8"
    levels(column) <- replace(text, !nzchar(text), NA)
  }
  column
}

# The columns of the file on disk, or NULL at any sign that it is not tidy.
tidy_columns <- function(text, delim, layout, call) {
  threads <- readr::readr_threads()
  check_count(threads, arg = "options(readr.num_threads)", call = call)
  if (!suits_readr(text, layout$skip)) {
    return(NULL)
  }
  quote <- if (has_match("\"", text$head)) "\"" else ""
  columns <- tryCatch(
    parse_fields(text$path, delim, quote, layout$width, min(threads, 2),
      skip = layout$skip, escape_double = FALSE
    ),
    error = function(error) list(NULL)
  )
  rows <- length(columns[[1]])
  # A quote that is never closed shows only as rows that went missing.
  tidy <- rows > 0 && all(vapply(columns, has_tidy_values, NA)) &&
    (quote == "" || cpp_count_lines(text$path) == layout$skip + rows)
  if (tidy) columns
}

# readr goes by a file's extension, and by quotes while it skips lines. It can
# lose a last line that has no end.
suits_readr <- function(text, skip) {
  titles <- utils::head(strsplit(text$head, "\n", fixed = TRUE)[[1]], skip)
  !is.null(text$path) && all(count_of("\"", titles) %% 2 == 0) &&
    !has_match("(?i)[.](gz|bz2|xz|zip)$|\n", text$path) &&
    read_plain(text$path, 1, file.size(text$path) - 1) == 10
}

has_tidy_values <- function(column) {
  text <- as.character(levels(column))
  all(validUTF8(text), !has_match("[\"\r\n\\x1a]|\\xef\\xbb\\xbf", text))
}

# Between fields that are set apart by spaces, a no-break space is one too.
tabs_for_spaces <- function(text) {
  text <- replace_bytes(no_break_spaces, " ", text)
  outside <- paste0("(?<![^ \t\n])", quoted_field, "(*SKIP)(*FAIL)|")
  margins <- "(?m)^[ \t]*+#(?:[ \t].*)?$|^[ \t]++|[ \t]++(*SKIP)$"
  text <- replace_bytes(paste0(outside, margins), "", text)
  replace_bytes(paste0(outside, "[ \t]++"), "\t", text)
}

# The delimiter and quote, and patterns for the gap between fields, a tidy field
# and one that may have spaces around its quotes. Quotes inside fields (Tom
# "Ace" Ash) are text, if no field is quoted.
row_dialect <- function(text, delim) {
  spaced <- delim == " "
  if (spaced) delim <- "\t"
  gap <- paste0("\\", delim)
  quoted <- has_match(paste0("(?<![^", gap, "\n]) *+\""), text)
  quote <- if (quoted) "\"" else ""
  field <- function(pad) {
    enclosed <- if (quoted) paste0(pad, quoted_field, pad, "|")
    paste0("(?>", enclosed, "[^", gap, quote, "\n]*+)")
  }
  list(
    delim = delim, spaced = spaced, quote = quote, gap = gap, tidy = field(""),
    loose = paste0(field(" *+"), "(?:", gap, field(" *+"), ")*+\n")
  )
}

# One search finds the rows that are not tidy, and only those are rewritten.
tidy_rows <- function(text, dialect, layout, skipped, call) {
  more <- paste0("(?:", dialect$gap, dialect$tidy, ")")
  gaps <- layout$width - 1
  # A repeat is compiled as so many copies, so long ones go by fifties.
  pattern <- paste0(
    "(", more, "{50}){0}", dialect$tidy, "(?1){", gaps %/% 50, "}", more, "{",
    gaps %% 50, "}\n(*SKIP)(*FAIL)|", dialect$loose, "|[^\n]*+\n"
  )
  rows <- tokenise(text, pattern, call)
  line <- function(i) line_at(text, rows$at[i]) + skipped
  mended <- mend_rows(rows, dialect, layout, line, call)
  splice(text, rows$at, nchar(rows$text, "bytes"), mended)
}

# Empty rows and comments go. Others may lack empty fields at their end, or have
# spare ones. `line` gives a row's place in the file.
mend_rows <- function(rows, dialect, layout, line, call) {
  gap <- dialect$gap
  text <- rows$text
  spare <- paste0("(?:", gap, " *+(?:\"\"(?!\") *+)?)++(*SKIP)\n\\z|\n\\z")
  filled <- replace_bytes(spare, "", text)
  kept <- has_match("\\S", filled) &
    !has_match(paste0("^ *#(?: [^", gap, "]*)?\n"), text)
  stray <- which(kept & !has_match(paste0("^", dialect$loose), text))
  if (length(stray) > 0) {
    abort_input(
      "Line {line(stray[1])} has a quotation mark that does not enclose a whole
       field.", "parse", call,
      "Close or remove it. Inside a quoted field, write it twice."
    )
  }
  widths <- count_fields(text, dialect)
  lacking <- (layout$width - count_fields(filled, dialect)) * kept
  # The headings of a matrix may lack the corner.
  short <- kept & widths < layout$width & (rows$at > 1 | !is.null(layout$names))
  # Where spaces are the delimiter, a short row does not show what it lacks.
  bad <- which(lacking < 0 | short & dialect$spaced)[1]
  if (!is.na(bad)) abort_width(line(bad), widths[bad], layout$width, call)
  if (any(short)) {
    inform_pairkern(
      "{sum(short)} line{?s} {?has/have} fewer fields than the others, first
       line {line(which.max(short))}. The last fields were taken to be empty.",
      "short_rows"
    )
  }
  if (nzchar(dialect$quote)) {
    filled <- replace_bytes(paste0(" *+(", quoted_field, ") *+"), "\\1", filled)
  }
  replace(paste0(filled, strrep(dialect$delim, lacking), "\n"), !kept, "")
}

count_fields <- function(rows, dialect) {
  if (nzchar(dialect$quote)) rows <- replace_bytes(quoted_field, "", rows)
  count_of(dialect$delim, rows) + 1
}

abort_width <- function(line, found, expected, call) {
  abort_input(
    "Line {line} has {found} field{?s} where {expected} {?is/are} expected.",
    "parse", call,
    "Put quotation marks around a field that holds the delimiter, and fill in
     one that is missing. Or give the right {.arg delim} or {.arg skip}."
  )
}
