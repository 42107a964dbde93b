# A file's bytes, decompressed and within the limit on size.

max_columns <- 20000
max_depth <- 100

# R's strings end at 2^31 bytes.
max_bytes <- function() {
  limit <- getOption("pairkern.max_bytes")
  if (is_number(limit)) min(limit, 2e9) else 2e9
}

abort_limit <- function(problem, call, hint = NULL, env = parent.frame()) {
  abort_pairkern(c(problem, i = hint), "limit", call = call, .envir = env)
}

check_size <- function(bytes, call) {
  if (bytes > max_bytes()) {
    abort_limit(
      "The file holds more than the limit of
       {format(max_bytes(), big.mark = ',', scientific = FALSE)} bytes.",
      call, "Split it, and give all the parts to {.fn read_matches}."
    )
  }
}

abort_file <- function(problem, call, hint = NULL, env = parent.frame()) {
  abort_pairkern(c(problem, i = hint), "file", call = call, .envir = env)
}

# Another library's error or warning, as one of the package's errors.
as_file_error <- function(code, what, call) {
  fail <- function(condition) {
    if (inherits(condition, "pairkern_error")) stop(condition)
    abort_pairkern(
      c(
        "The file cannot be read as {what}: it may be damaged or cut short.",
        x = "{shorten(conditionMessage(condition), 200)}"
      ),
      "file",
      call = call
    )
  }
  tryCatch(code, error = fail, warning = fail)
}

signatures <- list(
  gzip = c(0x1f, 0x8b), bzip2 = c(0x42, 0x5a, 0x68),
  xz = c(0xfd, 0x37, 0x7a, 0x58, 0x5a), zip = c(0x50, 0x4b, 0x03, 0x04),
  xls = c(0xd0, 0xcf, 0x11, 0xe0), zstd = c(0x28, 0xb5, 0x2f, 0xfd)
)

starts_with_bytes <- function(bytes, start) {
  length(bytes) >= length(start) && all(bytes[seq_along(start)] == start)
}

container_of <- function(bytes) {
  found <- vapply(signatures, starts_with_bytes, NA, bytes = bytes)
  # "BZh" could begin a name, so look for the block marker after it too.
  found["bzip2"] <- found["bzip2"] && bytes[5] %in% as.raw(c(0x31, 0x17)) &&
    bytes[6] %in% as.raw(c(0x41, 0x72))
  c(names(signatures)[found], "none")[1]
}

# list(path, bytes) for text, where `path` is NULL if it was decompressed, or
# list(path, workbook, temporary) for a workbook.
open_source <- function(path, call) {
  path <- normalizePath(path)
  bytes <- as_file_error(read_plain(path), "a file", call)
  container <- container_of(bytes)
  if (container == "none") {
    return(list(path = path, bytes = bytes))
  }
  if (container == "xls" || (container == "zip" && is_xlsx(path, call))) {
    return(list(path = path, workbook = sub("zip", "xlsx", container)))
  }
  bytes <- decompress(path, bytes, container, call)
  if (container_of(bytes) == "none") {
    return(list(bytes = bytes))
  }
  open_packed_workbook(bytes, call)
}

read_plain <- function(path, size = file.size(path)) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", size)
}

open_packed_workbook <- function(bytes, call) {
  path <- tempfile()
  writeBin(bytes, path)
  container <- container_of(bytes)
  if (container != "xls" && !(container == "zip" && is_xlsx(path, call))) {
    unlink(path)
    abort_file("The file is compressed twice.", call, "Decompress it first.")
  }
  list(path = path, workbook = sub("zip", "xlsx", container), temporary = path)
}

zip_members <- function(path, call) {
  members <- as_file_error(
    utils::unzip(path, list = TRUE, unzip = "internal"),
    "a workbook or zip archive", call
  )
  check_size(sum(members$Length), call)
  members[!grepl("/$|^__MACOSX/|(^|/)\\.", members$Name, useBytes = TRUE), ]
}

is_xlsx <- function(path, call) {
  "xl/workbook.xml" %in% zip_members(path, call)$Name
}

decompress <- function(path, packed, container, call) {
  if (container == "zstd") {
    abort_file("Zstandard files cannot be read.", call, "Decompress it first.")
  }
  member <- if (container == "zip") only_member(path, call)
  bytes <- as_file_error(
    read_connection(call = call, switch(container,
      zip = unz(path, member$Name, "rb"),
      gzfile(path, "rb")
    )),
    paste(container, "data"), call
  )
  whole <- switch(container,
    zip = length(bytes) == member$Length,
    gzip = gzip_is_whole(packed, length(bytes)),
    bzip2 = bzip2_is_whole(packed) && length(bytes) > 0,
    TRUE
  )
  if (!whole) {
    abort_file("The {container} data is damaged or cut short.", call)
  }
  bytes
}

only_member <- function(path, call) {
  members <- zip_members(path, call)
  if (nrow(members) != 1) {
    abort_file(
      "The archive holds {nrow(members)} files, and is not an xlsx workbook.",
      call,
      "Unzip it and give the files that you want. Save other kinds of
       spreadsheet as xlsx or CSV."
    )
  }
  members
}

read_connection <- function(connection, call) {
  force(connection)
  on.exit(close(connection))
  chunks <- list(raw())
  size <- 0
  repeat {
    chunk <- readBin(connection, "raw", min(max(2^16, size), 2^26))
    if (length(chunk) == 0) break
    size <- size + length(chunk)
    check_size(size, call)
    chunks[[length(chunks) + 1]] <- chunk
  }
  unlist(chunks)
}

# R reads a gzip file that was cut short without complaint. A whole one ends
# with the size of its last member, which is all of it unless files were joined.
gzip_is_whole <- function(packed, size) {
  if (length(packed) < 18) {
    return(FALSE)
  }
  stated <- sum(as.integer(utils::tail(packed, 4)) * 256^(0:3))
  header <- as.raw(c(signatures$gzip, 8))
  stated == size ||
    (stated < size && length(grepRaw(header, packed, 19, fixed = TRUE)) > 0)
}

# The same for bzip2, which ends with a 48-bit marker, a 32-bit checksum and up
# to seven bits of padding.
bzip2_is_whole <- function(packed) {
  bits <- function(bytes) {
    paste(as.integer(rev(rawToBits(rev(bytes)))), collapse = "")
  }
  marker <- bits(as.raw(c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90)))
  grepl(marker, bits(utils::tail(packed, 11)), fixed = TRUE)
}
