# A text file in UTF-8, with "\n" or "\r\n" throughout and after the last line.

# list(head, whole, path): the first lines, and a function that gives them all.
# A file that begins as such text keeps its path, and is decoded only on demand.
open_text <- function(path, options, call) {
  whole <- function() decode_text(read_plain(path), options, call)
  bytes <- first_lines(read_plain(path, max_head))
  head <- if (any(bytes == 0)) "" else rawToChar(bytes)
  plain <- validUTF8(head) && has_match("\\w", head) &&
    !has_match("\r(?!\n)", head) && is.null(options$encoding)
  if (!plain) {
    return(new_text(whole()))
  }
  list(head = new_text(regular_lines(head))$head, whole = whole, path = path)
}

new_text <- function(text) {
  head <- iconv(list(first_lines(charToRaw(text))), "UTF-8", "UTF-8", sub = "")
  list(head = head, whole = function() text)
}

max_head <- 2^20

# At most 200 lines, which are whole unless one alone is longer than `max_head`.
first_lines <- function(bytes) {
  bytes <- utils::head(bytes, max_head)
  ends <- c(line_ends(bytes), if (length(bytes) < max_head) length(bytes))
  if (length(ends) == 0) bytes else bytes[seq_len(ends[min(length(ends), 200)])]
}

decode_text <- function(bytes, options, call) {
  marked <- first_match(byte_order_marks, hex(utils::head(bytes, 4)))
  encoding <- c(marked, options$encoding, wide_encoding(bytes))[1]
  text <- bytes_text(bytes, encoding, call)
  # Files get joined, so the mark of UTF-8 may stand before another encoding.
  if (!validUTF8(text) && identical(marked, "UTF-8")) {
    return(decode_text(bytes[-(1:3)], options, call))
  }
  if (!validUTF8(text)) text <- decode_legacy(text, encoding, options, call)
  text <- regular_lines(text)
  if (!has_match("\\S", text)) abort_no_matches(NULL, call)
  text
}

byte_order_marks <- c(
  `UTF-32LE` = "^fffe0000", `UTF-32BE` = "^0000feff", `UTF-16LE` = "^fffe",
  `UTF-16BE` = "^feff", `UTF-8` = "^efbbbf"
)

# Without a mark, UTF-16 shows in the zero half of each ASCII character.
wide_encoding <- function(bytes) {
  size <- min(length(bytes), 4096) %/% 2
  zeros <- rowSums(matrix(bytes[seq_len(2 * size)] == 0, 2))
  if (max(zeros) > size / 10 && min(zeros) < max(zeros) / 10) {
    c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  }
}

bytes_text <- function(bytes, encoding, call) {
  plain <- is.null(encoding) || toupper(encoding) %in% c("UTF-8", "UTF8")
  text <- tryCatch(
    if (plain) rawToChar(bytes) else iconv(list(bytes), encoding, "UTF-8"),
    error = function(error) NA
  )
  if (is.na(text)) {
    abort_input(
      "The file is not {if (plain) 'text' else paste(encoding, 'text')}, or is
       damaged.", "encoding", call,
      "If it is text in another encoding, give {.arg encoding}."
    )
  }
  if (!plain) Encoding(text) <- "unknown"
  text
}

# Code pages cannot be told apart for sure. In Western text an accented letter
# stands among plain ones; runs of them mean another script. Lines are decoded
# one by one, since files get joined.
decode_legacy <- function(text, encoding, options, call) {
  text <- regular_lines(text)
  lines <- tokenise(text, "(?m)^[^\n\\x80-\\xff]*+[^\n]++", call)
  lines <- lapply(lines, `[`, !validUTF8(lines$text))
  decoded <- decode_western(`Encoding<-`(lines$text, "unknown"))
  line <- paste("Line", line_at(text, lines$at[which.max(is.na(decoded))]))
  if (!is.null(encoding) || anyNA(decoded)) {
    abort_input(
      paste(line, "is not UTF-8."), "encoding", call, "Give the file's encoding,
       as in {.code encoding = \"windows-1251\"}, or save it as UTF-8."
    )
  }
  inform_input(
    "{.file {options$file}} is not UTF-8, and was read as Windows-1252.",
    "encoding", "If {tolower(line)} should not read
    {.val {shorten(trimws(decoded[1]))}}, give {.arg encoding}."
  )
  splice(text, lines$at, nchar(lines$text, "bytes"), decoded)
}

# NA for a line that is not Western text. One that holds UTF-8 letters too keeps
# them, and has only its stray bytes converted.
decode_western <- function(lines) {
  decoded <- iconv(lines, "windows-1252", "UTF-8")
  decoded[has_match("[\\x80-\\xff]{4}", lines)] <- NA
  mixed <- has_match("\\xc3[\\x80-\\xbf]", lines)
  text <- iconv(lines[mixed], "UTF-8", "UTF-8", sub = "byte")
  foreign <- has_match("(<[89a-f][0-9a-f]>){2}", text)
  at <- gregexpr("<[89a-f][0-9a-f]>", text)
  regmatches(text, at) <- lapply(regmatches(text, at), function(codes) {
    bytes <- as.raw(strtoi(substr(codes, 2, 3), 16))
    iconv(as.list(bytes), "windows-1252", "UTF-8", sub = "?")
  })
  replace(decoded, mixed, replace(text, foreign, NA))
}

# Also drops byte-order marks and the end-of-file mark of DOS.
regular_lines <- function(text) {
  if (has_match("\\xef\\xbb\\xbf", text) || has_match("\\x1a", text)) {
    text <- replace_bytes("\\xef\\xbb\\xbf|\\x1a\\s*$", "", text)
  }
  if (has_match("\r", text) && has_match("\r(?!\n)|\n(?<!\r\n)", text)) {
    text <- replace_bytes("\r++\n?", "\n", text)
  }
  if (has_match("(?s)^.*+(?<=\n)", text)) {
    return(text)
  }
  paste0(replace_bytes("\r", "", text), "\n")
}
