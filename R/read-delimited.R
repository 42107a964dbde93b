# Delimited text as a table of text. The first lines settle the delimiter and
# the layout; readr then reads the rest.

read_delimited <- function(text, options, call) {
  skipped <- max(options$skip, 0)
  if (skipped > 0) text <- drop_lines(text, skipped, call)
  plan <- plan_delimited(text, options, call)
  options$semicolons <- plan$delim == ";"
  options$spaced <- plan$delim == " "
  if (options$spaced) text <- plain_spaces(text)
  columns <- read_fields(text, plan, skipped, call)
  structure(
    layout_table(columns, plan$layout, options, call),
    semicolons = options$semicolons
  )
}

# list(delim, rows, layout), from the first lines; the layout skips lines.
plan_delimited <- function(text, options, call) {
  lines <- strsplit(text$head, "\r?\n", perl = TRUE)[[1]]
  if (!any(grepl("\\S", lines))) {
    abort_pairkern(
      "The first {length(lines)} lines are empty. Pass over them with
       {.arg skip}.", "parse",
      call = call
    )
  }
  delim <- options$delim
  if (grepl("^\"?sep=.\"?\\W*$", lines[1], ignore.case = TRUE)) {
    if (is.null(delim)) delim <- sub("^\"?....(.).*", "\\1", lines[1])
    check_delim(delim, "sep=", call)
    lines[1] <- ""
  }
  record <- line_records(lines)
  lines <- unname(vapply(split(lines, record), paste, "", collapse = " "))
  if (is.null(delim)) delim <- detect_delim(lines, options)
  rows <- split_lines(lines, delim)
  check_width(max(lengths(rows)), call)
  options$spaced <- delim == " "
  layout <- find_layout(rows, options, call)
  layout$skip <- sum(record <= layout$skip)
  list(delim = delim, rows = rows, layout = layout)
}

# The record of each line: a quoted field may run over several.
line_records <- function(lines) {
  odd <- which(has_odd_quotes(lines))
  continues <- logical(length(lines))
  for (i in seq_len(length(odd) %/% 2)) {
    pair <- odd[2 * i - 1:0]
    if (has_match("(?:^|[,;\t|])\"(?:[^\"]|\"\")*+$", lines[pair[1]])) {
      continues[(pair[1] + 1):pair[2]] <- TRUE
    }
  }
  cumsum(!continues)
}

has_odd_quotes <- function(lines) {
  nchar(replace_bytes("[^\"]++", "", lines)) %% 2 == 1
}

new_text <- function(text) {
  list(text = text, head = text_head(charToRaw(text)))
}

drop_lines <- function(text, count, call) {
  bytes <- charToRaw(text$text)
  ends <- grepRaw("\n", bytes, fixed = TRUE, all = TRUE)
  if (count >= length(ends)) abort_no_matches(NULL, call)
  new_text(rawToChar(bytes[(ends[count] + 1):length(bytes)]))
}

no_break_spaces <- "\\xc2\\xa0|\\xe2\\x80\\xaf"

# Between fields that are set apart by spaces, a no-break space is one too.
plain_spaces <- function(text) {
  if (!has_match(no_break_spaces, text$text)) {
    return(text)
  }
  new_text(replace_bytes(no_break_spaces, " ", text$text))
}

check_width <- function(width, call) {
  if (width > max_columns) {
    abort_limit(
      "The table has {width} columns, above the limit of {max_columns}.", call,
      "List a large win matrix as rows of winner, loser and count."
    )
  }
}

# The fields of each line, as clean text.
split_lines <- function(lines, delim) {
  if (delim == " ") lines <- gsub("[\u00a0\u202f]", " ", lines)
  lapply(lines, function(line) {
    connection <- rawConnection(charToRaw(line))
    on.exit(close(connection))
    clean_text(suppressWarnings(scan_fields(connection, "", delim, "\"")))
  })
}

scan_fields <- function(connection, what, delim, quote, ...) {
  scan(connection,
    what = what, sep = if (delim == " ") "" else delim, quote = quote,
    na.strings = character(), quiet = TRUE, encoding = "UTF-8", ...
  )
}

# The delimiter that reveals a header wins. Failing that, the first that splits
# most lines into equally many fields; failing that, spaces.
detect_delim <- function(lines, options) {
  lines <- utils::head(lines[grepl("\\S", lines)], max_title + 20)
  present <- Filter(
    function(delim) any(grepl(delim, lines, fixed = TRUE)),
    c("\t", ";", ",", "|")
  )
  tables <- lapply(present, split_lines, lines = lines)
  headed <- vapply(tables, function(x) !is.na(find_header(x, options)), NA)
  regular <- vapply(tables, function(rows) {
    width <- usual_width(rows)
    width > 1 && mean(lengths(rows) == width) >= 0.5
  }, NA)
  c(present[headed], present[regular], " ")[1]
}

# The columns of text below the layout's first rows.
read_fields <- function(text, plan, skipped, call) {
  delim <- plan$delim
  layout <- plan$layout
  quote <- quote_character(text$text, delim, layout$skip, skipped, call)
  path <- text$path
  if (is.null(path)) {
    path <- tempfile()
    on.exit(unlink(path))
    writeBin(charToRaw(text$text), path)
  }
  columns <- if (suits_readr(path, plan, text)) {
    read_regular(path, delim, quote, layout)
  }
  if (is.null(columns)) {
    columns <- read_ragged(path, delim, quote, layout, skipped, call)
  }
  columns
}

# readr goes by a file's extension, and by quotes while it skips lines. It
# splits at single spaces only.
suits_readr <- function(path, plan, text) {
  titles <- utils::head(strsplit(text$head, "\n")[[1]], plan$layout$skip)
  uneven <- "[\t\"#]| [ \r\n]|\n "
  !has_match("(?i)[.](gz|bz2|xz|zip)$|\n", path) &&
    !any(has_odd_quotes(titles)) &&
    !(plan$delim == " " && has_match(uneven, text$text))
}

# A quote that is never closed would swallow the rows after it without a word.
# Quotes inside fields (Tom "Ace" Ash) are text, if no field is quoted.
quote_character <- function(text, delim, skip, skipped, call) {
  if (!has_match("\"", text)) {
    return("")
  }
  edge <- if (delim == " ") " \t" else paste0("\\", delim)
  start <- paste0("(?<![^", edge, "\n])", if (delim != " ") " *+", "\"")
  titles <- paste0("\\A(?:[^\n]*+\n){", skip, "}(*SKIP)(*FAIL)|")
  if (skip == 0) titles <- ""
  field <- paste0(
    start, "[^\"]*+(?:\"\"[^\"]*+)*+\"(?= *[", edge, "\r\n])(*SKIP)(*FAIL)|"
  )
  stray <- as_file_error(
    regexpr(paste0(titles, field, "\""), text, perl = TRUE, useBytes = TRUE),
    "a table", call
  )
  if (stray < 0) {
    return("\"")
  }
  if (has_match(paste0(titles, start), text)) {
    abort_pairkern(
      c(
        "Line {line_at(text, stray) + skipped} has a quotation mark that does
         not enclose a whole field.",
        i = "Close or remove it. Inside a quoted field, write it twice."
      ),
      "parse",
      call = call
    )
  }
  ""
}

# NULL unless every row has the layout's width. Factors hold each distinct value
# once, which is all that later steps look at.
read_regular <- function(path, delim, quote, layout, numeric = FALSE) {
  types <- ifelse(rep_len(numeric, layout$width), "d", "f")
  columns <- tryCatch(
    suppressWarnings(readr::read_delim(
      path,
      delim = delim, quote = quote, skip = layout$skip, col_names = FALSE,
      col_types = paste(types, collapse = ""), na = "",
      trim_ws = TRUE, lazy = FALSE, locale = readr::locale(),
      num_threads = min(2, readr::readr_threads())
    )),
    error = function(error) NULL
  )
  if (length(columns) == layout$width && nrow(readr::problems(columns)) == 0) {
    unname(as.list(columns))
  }
}

read_ragged <- function(path, delim, quote, layout, skipped, call) {
  read <- function(reader, ...) {
    connection <- file(path, "rt", raw = TRUE, encoding = "native.enc")
    on.exit(close(connection))
    readLines(connection, layout$skip)
    as_file_error(
      reader(connection, ..., quote = quote, blank.lines.skip = FALSE),
      "a table", call
    )
  }
  widths <- read(utils::count.fields,
    sep = if (delim == " ") "" else delim, comment.char = ""
  )
  lines <- which(!is.na(widths)) + layout$skip + skipped
  widths <- widths[!is.na(widths)]
  check_width(max(widths, 0), call)
  # A few spare fields take the empty ones that spreadsheets add to a row.
  width <- min(max(widths, layout$width), layout$width + 16)
  columns <- read(scan_fields,
    what = rep(list(""), width), delim = delim, fill = TRUE, flush = TRUE,
    multi.line = FALSE, strip.white = TRUE
  )
  even_columns(columns, widths, lines, layout, delim, call)
}

# A row may leave out empty fields at its end, or add some. Where spaces are the
# delimiter, a short row does not show which field it lacks.
even_columns <- function(columns, widths, lines, layout, delim, call) {
  widths <- widths[seq_along(columns[[1]])]
  wanted <- seq_len(layout$width)
  comment <- grepl("^#( |$)", columns[[1]]) & (delim == " " | widths == 1)
  empty <- !has_content(columns)
  long <- has_content(columns[-wanted], length(widths)) |
    widths > length(columns)
  short <- widths < layout$width & !empty & !comment
  # The headings of a matrix may lack the corner.
  if (is.null(layout$names)) short[1] <- FALSE
  bad <- which((long | (short & delim == " ")) & !comment)
  if (length(bad) > 0) {
    abort_pairkern(
      c(
        "Line {lines[bad[1]]} has {widths[bad[1]]} field{?s} where
         {layout$width} {?is/are} expected.",
        i = "Put quotation marks around any field that holds
             {.val {delim}}, or give the right {.arg delim} or {.arg skip}."
      ),
      "parse",
      call = call
    )
  }
  if (any(short)) {
    inform_pairkern(
      "{sum(short)} line{?s} {?has/have} fewer fields than the others, first
       line {lines[short][1]}. The last fields were taken to be empty.",
      "short_rows"
    )
  }
  lapply(columns[wanted], `[`, !empty & !comment)
}

has_content <- function(columns, size = length(columns[[1]])) {
  filled <- logical(size)
  for (column in columns) {
    rest <- which(!filled)
    filled[rest] <- !is.na(column_text(column[rest]))
  }
  filled
}
