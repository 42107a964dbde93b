# Bytes as one UTF-8 string with "\n" or "\r\n" throughout and after the last
# line: list(text, head, path). `path` is set if the file on disk is that text.

decode_text <- function(source, options, call) {
  bytes <- source$bytes
  encoding <- marked_encoding(bytes)
  if (is.null(encoding)) encoding <- options$encoding
  if (is.null(encoding)) encoding <- wide_encoding(bytes)
  original <- bytes_text(bytes, encoding, call)
  text <- original
  if (!validUTF8(text)) text <- decode_legacy(text, encoding, options, call)
  text <- regular_lines(text)
  if (!has_match("[^\\s]", text)) abort_no_matches(NULL, call)
  same <- is.null(encoding) && identical(text, original)
  list(
    text = text, head = text_head(if (same) bytes else charToRaw(text)),
    path = if (same) source$path
  )
}

has_match <- function(pattern, text) {
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

replace_bytes <- function(pattern, replacement, text) {
  text <- gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
  Encoding(text) <- "unknown"
  text
}

# The line on which the byte at `position` stands.
line_at <- function(text, position) {
  sum(charToRaw(text)[seq_len(position - 1)] == as.raw(10)) + 1
}

byte_order_marks <- list(
  `UTF-32LE` = c(0xff, 0xfe, 0, 0), `UTF-32BE` = c(0, 0, 0xfe, 0xff),
  `UTF-16LE` = c(0xff, 0xfe), `UTF-16BE` = c(0xfe, 0xff),
  `UTF-8` = c(0xef, 0xbb, 0xbf)
)

marked_encoding <- function(bytes) {
  found <- vapply(byte_order_marks, starts_with_bytes, NA, bytes = bytes)
  if (any(found)) names(which(found))[1]
}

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
    abort_pairkern(
      c(
        "The file is not {if (plain) 'text' else paste(encoding, 'text')}, or
         is damaged.",
        i = "If it is text in another encoding, give {.arg encoding}."
      ),
      "encoding",
      call = call
    )
  }
  if (!plain) Encoding(text) <- "unknown"
  text
}

# Code pages cannot be told apart for sure. In Western text an accented letter
# stands among plain ones; runs of them mean another script. Lines are decoded
# one by one, since files get joined.
decode_legacy <- function(text, encoding, options, call) {
  lines <- strsplit(regular_lines(text), "\n", fixed = TRUE, useBytes = TRUE)
  lines <- lines[[1]]
  legacy <- which(!validUTF8(lines))
  decoded <- decode_western(lines[legacy])
  if (!is.null(encoding) || anyNA(decoded)) {
    abort_pairkern(
      c(
        "Line {legacy[which.max(is.na(decoded))]} is not UTF-8.",
        i = "Give the file's encoding, as in
             {.code encoding = \"windows-1251\"}, or save it as UTF-8."
      ),
      "encoding",
      call = call
    )
  }
  inform_pairkern(
    c(
      "{.file {options$file}} is not UTF-8, and was read as Windows-1252.",
      i = "If line {legacy[1]} should not read
           {.val {shorten(trimws(decoded[1]))}}, give {.arg encoding}."
    ),
    "encoding"
  )
  lines[legacy] <- decoded
  Encoding(lines) <- "bytes"
  text <- paste0(paste(lines, collapse = "\n"), "\n")
  Encoding(text) <- "unknown"
  text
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
  if (!has_match("(?s)^.*+(?<=\n)", text)) {
    text <- replace_bytes("\r", "", text)
    text <- rawToChar(c(charToRaw(text), as.raw(10)))
  }
  text
}

# The first whole lines, up to about a megabyte.
text_head <- function(bytes) {
  head <- bytes[seq_len(min(length(bytes), 2^20))]
  ends <- grepRaw("\n", head, fixed = TRUE, all = TRUE)
  if (length(ends) > 0) head <- head[seq_len(ends[min(length(ends), 200)])]
  iconv(list(head), "UTF-8", "UTF-8", sub = "")
}
