# Text in any encoding as regular text: UTF-8, with lines that end in LF or
# CRLF. iconv() decodes; the work here is to tell which encoding it is.

regular_bytes <- function(bytes, options) {
  marked <- first_match(byte_order_marks, hex(utils::head(bytes, 4)))
  encoding <- c(marked, options$encoding, wide_encoding(bytes))[1]
  text <- decode_bytes(bytes, encoding)
  # Files get joined, so the mark of UTF-8 may stand before another encoding.
  if (!validUTF8(text) && identical(marked, "UTF-8")) {
    return(regular_bytes(bytes[-(1:3)], options))
  }
  text <- replace_bytes("\\xef\\xbb\\xbf|\\x1a\\s*$", "", text)
  text <- replace_bytes("\r++\n?", "\n", text)
  if (!validUTF8(text)) text <- decode_legacy(text, encoding, options)
  charToRaw(text)
}

# A regular file as a string, with no mark before it and a line end after it.
read_text <- function(path, size = file.size(path)) {
  bytes <- read_plain(path, size)
  ended <- identical(bytes[length(bytes)], as.raw(10))
  text <- rawToChar(if (ended) bytes else c(bytes, as.raw(10)))
  replace_bytes("^\\xef\\xbb\\xbf", "", text)
}

# At most 200 lines, which are whole unless one alone is longer than 1 MiB.
first_lines <- function(path) {
  size <- file.size(path)
  ends <- c(line_ends(read_plain(path, min(size, 2^20))), size[size <= 2^20])
  end <- c(ends[min(length(ends), 200)], 2^20)[1]
  iconv(read_text(path, end), "UTF-8", "UTF-8", sub = "")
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

decode_bytes <- function(bytes, encoding) {
  plain <- is.null(encoding) || toupper(encoding) %in% c("UTF-8", "UTF8")
  text <- tryCatch(
    if (plain) rawToChar(bytes) else iconv(list(bytes), encoding, "UTF-8"),
    error = function(error) NA
  )
  if (is.na(text)) {
    abort_input(
      "The file is not {if (plain) 'text' else paste(encoding, 'text')}, or is
       damaged.", "encoding",
      i = "If it is text in another encoding, give {.arg encoding}."
    )
  }
  text
}

# Code pages cannot be told apart for sure. In Western text an accented letter
# stands among plain ones; runs of them mean another script, and signs within
# words another page. Files get joined, so each stray run is decoded alone.
decode_legacy <- function(text, encoding, options) {
  runs <- tokenise(text, "[\\x80-\\xff]++")
  runs <- lapply(runs, `[`, !validUTF8(runs$text))
  size <- nchar(runs$text, "bytes")
  decoded <- iconv(`Encoding<-`(runs$text, "unknown"), "windows-1252", "UTF-8")
  signs <- tokenise(text, "(?<=[a-z])[\\xb3\\xb9\\xbe\\xbf](?=[a-z])")$at
  decoded[size > 3 | runs$at %in% signs] <- NA
  line <- line_at(text, runs$at[which.max(is.na(decoded))])
  if (!is.null(encoding) || anyNA(decoded)) {
    abort_input(
      "Line {line} is not UTF-8.", "encoding",
      i = "Give the file's encoding, as in {.code encoding = \"windows-1251\"},
           or save it as UTF-8."
    )
  }
  inform_input(
    "{.file {options$file}} is not UTF-8, and was read as Windows-1252.",
    "encoding",
    "If line {line} should not hold {.val {decoded[1]}}, give {.arg encoding}."
  )
  splice(text, runs$at, size, decoded)
}
