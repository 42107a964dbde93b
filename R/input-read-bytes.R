# A file's bytes, decompressed and within the limit on size.

# R's strings end at 2^31 bytes.
check_size <- function(bytes) {
  limit <- getOption("pairkern.max_bytes", Inf)
  arg <- "options(pairkern.max_bytes)"
  limit <- min(2e9, check_number(limit, 0, Inf, TRUE, TRUE, arg))
  if (bytes > limit) {
    abort_input(
      "The file holds more than the limit of
       {format(limit, big.mark = ',', scientific = FALSE)} bytes.", "limit",
      i = "Split it, with any header in each part, and give all the parts."
    )
  }
}

# Another library's error or warning, as one of the package's errors.
as_file_error <- function(code, what) {
  fail <- function(condition) {
    if (inherits(condition, "pairkern_error")) stop(condition)
    abort_input(
      "The file cannot be read as {what}: it may be damaged or cut short.",
      "file", i = "{shorten(conditionMessage(condition), 200)}"
    )
  }
  tryCatch(code, error = fail, warning = fail)
}

read_plain <- function(path, size = file.size(path)) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", size)
}

# What `f` makes of a file that holds these bytes.
with_file <- function(bytes, f, ...) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  f(enc2native(path), ...)
}

# "BZh" could begin a name, so the block marker after it counts too.
signatures <- c(
  gzip = "^1f8b", bzip2 = "^425a68..(3141|1772)", xz = "^fd377a585a",
  zip = "^504b0304", zstd = "^28b52ffd", xls = "^d0cf11e0"
)

hex <- function(bytes) paste(bytes, collapse = "")

# list(path, kind) of the text, xls or xlsx file that `path` is or holds. What
# is decompressed goes into the folder `scratch`.
open_source <- function(path, scratch) {
  check_size(file.size(path))
  kind <- file_kind(path)
  readable <- c("text", "xls", "xlsx")
  if (!kind %in% c(readable, "zstd")) {
    unpack <- if (kind == "zip") unzip_member else decompress
    path <- as_file_error(unpack(path, scratch, kind), kind)
    kind <- file_kind(path)
  }
  if (!kind %in% readable) {
    abort_input(
      "Zstandard files and files that are compressed twice cannot be read.",
      "file", i = "Decompress this one first."
    )
  }
  list(path = path, kind = kind)
}

file_kind <- function(path) {
  start <- as_file_error(read_plain(path, 6), "a file")
  kind <- c(first_match(signatures, hex(start)), "text")[1]
  names <- if (kind == "zip") zip_members(path)$Name
  if ("xl/workbook.xml" %in% names) "xlsx" else kind
}

# Without folders and hidden files.
zip_members <- function(path) {
  members <- as_file_error(
    utils::unzip(path, list = TRUE, unzip = "internal"),
    "a workbook or zip archive"
  )
  check_size(sum(members$Length))
  members[!has_match("/$|^__MACOSX/|(^|/)[.][^./]", members$Name), ]
}

# unz() would take a colon in the member's name for the end of the archive's.
unzip_member <- function(path, scratch, kind) {
  member <- zip_members(path)
  if (nrow(member) != 1) {
    abort_input(
      "The archive holds {nrow(member)} files, and is not an xlsx workbook.",
      "file",
      i = "Unzip it and give the files that you want. Save other kinds of
           spreadsheet as xlsx or CSV."
    )
  }
  path <- utils::unzip(path, member$Name, junkpaths = TRUE, exdir = scratch)
  if (file.size(path) != member$Length) stop("Its file has the wrong size.")
  path
}

decompress <- function(path, scratch, kind) {
  packed <- if (kind != "xz") read_plain(path)
  if (kind == "bzip2") {
    end <- Find(function(end) ends_bzip2(packed[end - 10:0]), endings(packed))
    if (is.null(end)) stop("Its end is missing.")
    # Newer versions of R refuse any padding.
    path <- file.path(scratch, "packed")
    writeBin(packed[seq_len(end)], path)
  }
  unpacked <- file.path(scratch, "unpacked")
  output <- file(unpacked, "wb")
  on.exit(close(output))
  input <- gzfile(path, "rb")
  on.exit(close(input), add = TRUE)
  size <- 0
  while (length(chunk <- readBin(input, "raw", 2^16)) > 0) {
    size <- size + length(chunk)
    check_size(size)
    writeBin(chunk, output)
  }
  whole <- switch(kind,
    xz = TRUE,
    bzip2 = size > 0,
    gzip = any(vapply(endings(packed), ends_gzip, NA, packed, size))
  )
  if (!whole) stop("Its end is missing.")
  unpacked
}

# R reads gzip and bzip2 data that was cut short without complaint. Tapes and
# block devices pad a file with zeros, in which its ending may itself end.
endings <- function(packed) {
  last <- max(which(packed != as.raw(0)))
  if (last > 10) last:min(last + 9, length(packed))
}

# The size of the last member, which is all of it unless files were joined.
ends_gzip <- function(end, packed, size) {
  stated <- sum(as.integer(packed[end - 3:0]) * 256^(0:3))
  header <- as.raw(c(0x1f, 0x8b, 8))
  stated == size ||
    (stated < size && length(grepRaw(header, packed, 19, fixed = TRUE)) > 0)
}

# A 48-bit marker, a 32-bit checksum and up to seven bits of padding.
ends_bzip2 <- function(ending) {
  bits <- function(bytes) hex(rev(rawToBits(rev(bytes))))
  marker <- as.raw(c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90))
  grepl(paste0("^(..){1,8}", bits(marker)), bits(ending))
}
