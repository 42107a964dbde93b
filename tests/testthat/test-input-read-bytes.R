packed_bytes <- function(open, lines) {
  path <- withr::local_tempfile()
  connection <- open(path, "wb")
  writeBin(input_bytes(lines), connection)
  close(connection)
  read_plain(path)
}

test_that("compressed files read whole, or not at all", {
  lines <- c("winner,loser", paste0("A", 1:500, ",B"))
  for (open in list(gzfile, bzfile, xzfile)) {
    bytes <- packed_bytes(open, lines)
    expect_games(read_input(bytes), paste0("A", 1:500, ">B"))
    for (size in c(12, length(bytes) %/% 2, length(bytes) - 3)) {
      expect_refusal(read_input(bytes[seq_len(size)]), "file", "cut short")
    }
  }
  joined <- c(packed_bytes(gzfile, lines), packed_bytes(gzfile, "C,D"))
  expect_identical(nrow(read_input(joined, ext = ".csv.gz")), 501L)
  expect_games(read_input(c("winner,loser", "A,B"), ext = ".gz"), "A>B")
})

test_that("a file may be alone in a zip archive", {
  expect_games(read_matches(test_path("fixtures", "results.zip")), "A>B")
  bytes <- read_plain(test_path("fixtures", "results.zip"))
  expect_refusal(read_input(bytes[1:60]), "file")
})

test_that("sizes above the limits are refused", {
  expect_refusal(read_input(strrep("a,", 20001)), "limit", "columns")
  withr::local_options(pairkern.max_bytes = 1000)
  lines <- rep("A B", 300)
  expect_refusal(read_input(lines), "limit", "1,000 bytes")
  expect_refusal(read_input(packed_bytes(gzfile, lines)), "limit")
})

test_that("the limit on size is checked", {
  for (limit in list(NA, "1e6", -1, 0, c(1, 2))) {
    withr::local_options(pairkern.max_bytes = limit)
    expect_refusal(read_input("A B"), "argument", "pairkern.max_bytes")
  }
})

test_that("compressed data may be padded with zeros", {
  lines <- c("winner,loser", paste0("A", 1:500, ",B"))
  for (open in list(gzfile, bzfile, xzfile)) {
    bytes <- packed_bytes(open, lines)
    for (zeros in c(4, 512, 10240)) {
      expect_games(read_input(c(bytes, raw(zeros))), paste0("A", 1:500, ">B"))
    }
    cut <- c(bytes[seq_len(length(bytes) %/% 2)], raw(512))
    expect_refusal(read_input(cut), "file", "cut short")
  }
})

test_that("the name of a zip archive's file does not matter", {
  skip_on_os("windows")
  bytes <- read_plain(test_path("fixtures", "results.zip"))
  name <- zip_members(test_path("fixtures", "results.zip"))$Name
  places <- grepRaw(name, bytes, fixed = TRUE, all = TRUE)
  for (start in c("1:", "./", "a/", "../", "{*")) {
    renamed <- bytes
    for (at in places) renamed[at + 1:nchar(start) - 1] <- charToRaw(start)
    expect_games(read_input(renamed), "A>B")
  }
})

test_that("the remedies for files that are too large or too packed work", {
  lines <- c("winner,loser", "A,B")
  once <- packed_bytes(gzfile, lines)
  expect_refusal(read_input(memCompress(once, "xz")), "file", "Decompress")
  expect_games(read_input(once), "A>B")
  withr::local_options(pairkern.max_bytes = 20)
  expect_refusal(read_input(c(lines, "B,C")), "limit", "header in each part")
  parts <- c(input_file(lines), input_file(lines[1], "B,C"))
  expect_games(read_matches(parts), "A>B", "B>C")
})
