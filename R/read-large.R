# A large table is almost always a clean one that a program wrote. It is read on
# that hope, straight from the disk, and checked afterwards on its distinct
# values. At any doubt the answer is NULL and the careful reader takes over.

read_large <- function(path, options, call, least = 2^22) {
  path <- normalizePath(path)
  check_size(file.size(path), call)
  if (file.size(path) < least || any(file_option_names %in% names(options))) {
    return(NULL)
  }
  plan <- tryCatch(
    suppressMessages(plan_large(path, options, call)),
    pairkern_error = function(error) NULL
  )
  if (is.null(plan)) {
    return(NULL)
  }
  numeric <- plain_number_columns(plan, options)
  columns <- read_regular(path, plan$delim, plan$quote, plan$layout, numeric)
  if (is_clean_read(columns, path, plan$quote)) {
    structure(
      headed_table(columns, plan$layout$names),
      semicolons = plan$delim == ";"
    )
  }
}

plan_large <- function(path, options, call) {
  bytes <- read_plain(path, 2^18)
  ends <- grepRaw("\n", bytes, fixed = TRUE, all = TRUE)
  if (any(container_of(bytes) != "none", length(ends) < 2, bytes == 0)) {
    return(NULL)
  }
  bytes <- bytes[seq_len(max(ends))]
  if (identical(marked_encoding(bytes), "UTF-8")) bytes <- bytes[-(1:3)]
  text <- decode_text(list(bytes = bytes, path = path), options, call)
  if (is.null(text$path) || detect_format(text$head, path) != "table") {
    return(NULL)
  }
  plan <- plan_delimited(text, options, call)
  plan$quote <- quote_character(text$text, plan$delim, 1, 0, call)
  headed <- plan$layout$skip == 1 && !is.null(plan$layout$names)
  if (headed && plan$delim != " " && suits_readr(path, plan, text)) plan
}

# Columns that readr may parse as numbers: never those that could hold names.
plain_number_columns <- function(plan, options) {
  keys <- column_key(plan$layout$names)
  named <- column_key(named_columns(options[names(options) %in% name_options]))
  players <- unlist(lapply(names(side_families), function(family) {
    player_pairs(keys, family)[c("first", "second")]
  }))
  plain <- vapply(seq_along(keys), function(j) {
    cells <- vapply(plan$rows[-1], `[`, "", j)
    pattern <- "^-?(0|[1-9][0-9]{0,12})([.][0-9]+)?$"
    !all(is.na(cells)) && all(is.na(cells) | grepl(pattern, cells))
  }, NA)
  plain[players] <- FALSE
  plain & !keys %in% c(named, usual_names$result) & plan$delim != ";" &
    is.null(options$decimal_mark)
}

name_options <- c("winner", "loser", "player1", "player2", "result")

is_clean_read <- function(columns, path, quote) {
  is_clean <- function(column) {
    text <- as.character(levels(column))
    all(validUTF8(text)) && !any(has_match("[\"\r\n\\x1a]", text))
  }
  !is.null(columns) && all(vapply(columns, is_clean, NA)) &&
    last_byte(path) == 10 &&
    (!nzchar(quote) || count_lines(path) == length(columns[[1]]) + 1)
}

last_byte <- function(path) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  seek(connection, -1, "end")
  readBin(connection, "raw", 1)
}

# A quote that is never closed shows only as rows that went missing.
count_lines <- function(path) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  count <- 0
  while (length(chunk <- readBin(connection, "raw", 2^16)) > 0) {
    count <- count + length(grepRaw("\n", chunk, fixed = TRUE, all = TRUE))
  }
  count
}
