# Delimited text as a table of text. The first lines settle the delimiter and
# the layout; read_fields() then reads the rest.

read_delimited <- function(text, options, call) {
  if (max(options$skip, 0) > 0) {
    text <- new_text(drop_lines(text$whole(), options$skip, call))
  }
  records <- first_records(text$head, call)
  delim <- options$delim
  if (grepl("^\"?sep=.\"?\\W*$", records[1], ignore.case = TRUE)) {
    if (is.null(delim)) delim <- sub("^\"?....(.).*", "\\1", records[1])
    check_delim(delim, "sep=", call)
    records[1] <- ""
  }
  if (is.null(delim)) delim <- detect_delim(records, options)
  options$semicolons <- delim == ";"
  options$spaced <- delim == " "
  rows <- split_records(records, delim)
  check_width(max(lengths(rows)), call)
  layout <- find_layout(rows, options, call)
  titles <- records[seq_len(layout$skip)]
  layout$skip <- layout$skip + sum(count_of("\n", titles))
  columns <- read_fields(text, delim, layout, max(options$skip, 0), call)
  structure(
    layout_table(columns, layout, options, call),
    semicolons = options$semicolons
  )
}

# A record is a line, or several where a quoted field runs over them.
first_records <- function(head, call) {
  if (!has_match("\\S", head)) {
    abort_input(
      "The first {count_of('\n', head)} lines or more are empty.", "parse",
      call, "Pass over all the empty lines with {.arg skip}."
    )
  }
  field <- paste0("(?<![^,;\t|\n])", quoted_field, "(?=[,;\t| \r\n])")
  strsplit(head, paste0(field, "(*SKIP)(*FAIL)|\r?\n"), perl = TRUE)[[1]]
}

# The fields of each record, as clean text.
split_records <- function(records, delim) {
  if (delim == " ") records <- replace_bytes(no_break_spaces, " ", records)
  lapply(replace_bytes("\r?\n", " ", records), function(record) {
    connection <- rawConnection(charToRaw(record))
    on.exit(close(connection))
    clean_text(suppressWarnings(scan(connection, "",
      sep = if (delim == " ") "" else delim, quote = "\"",
      na.strings = character(), quiet = TRUE, encoding = "UTF-8"
    )))
  })
}

# The delimiter that reveals a header wins. Failing that, the first that splits
# most records into equally many fields; failing that, spaces.
detect_delim <- function(records, options) {
  records <- utils::head(records[grepl("\\S", records)], max_title + 20)
  present <- Filter(
    function(delim) any(grepl(delim, records, fixed = TRUE)),
    c("\t", ";", ",", "|")
  )
  tables <- lapply(present, split_records, records = records)
  headed <- vapply(tables, function(x) !is.na(find_header(x, options)), NA)
  regular <- vapply(tables, function(rows) {
    width <- usual_width(rows)
    width > 1 && mean(lengths(rows) == width) >= 0.5
  }, NA)
  c(present[headed], present[regular], " ")[1]
}
