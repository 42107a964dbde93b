# Rows that every file below begins with, and that show nothing of what follows.
plain_rows <- function(count, quote = "") {
  row <- paste0(quote, "1", quote, ",2,1,0,2024-01-02,5,", strrep("x", 150))
  c("home,away,home_score,away_score,date,code,note", rep(row, count))
}

# What becomes of `rows` after so many plain ones: their matches, or the error.
read_after <- function(count, rows, quote = "", eol = "\n") {
  path <- input_file(input_bytes(c(plain_rows(count, quote), rows), eol = eol))
  tryCatch(
    lapply(suppressMessages(read_matches(path)), `[`, -seq_len(count)),
    pairkern_error = class
  )
}

test_that("late cells of a large file stay as typed", {
  ids <- c("1d", "2F", "007", "1234567890123456789", "1234567890123456788")
  late <- read_after(30000, paste0(ids, ",3,1,0,2024-01-02,", ids, ",x"))
  expect_identical(late$player1, ids)
  expect_identical(late$code, ids)
  for (id in ids) {
    late <- read_after(30000, paste0("A,B,1,0,2024-01-02,", id, ",x"))
    expect_identical(late$code, id)
  }
  late <- read_after(30000, "A,B,1d2,0,2024-01-02,5,x")
  expect_identical(late[1], "pairkern_error_number")
})

random_rows <- function(count) {
  pick <- function(...) sample(c(...), count, replace = TRUE)
  names <- c(
    "1d", "007", "NA", "1e5", "1234567890123456789", " A ", "Pe\u00f1a",
    "\"Ash, J.\"", " \"Elm\" ", "\"O\"\"Neil\""
  )
  paste0(
    pick(names), ",Z", pick(names[1:5]), ",", pick(0:2, "1.0", "\"3\""), ",",
    pick(0:2), ",", pick("2024-03-01", "", "1 May 2024"), ",",
    pick(1:3, "", "NA", sample(c("2F", "007", "0x1A", "1.50", "Inf", "T"), 1)),
    pick(rep(",y", 6), "", ",", ",y,,,", ",\"a\nb\"", ",y\n", ",y\n# note")
  )
}

test_that("the same rows read the same below and above every threshold", {
  skip_on_cran()
  withr::local_seed(5)
  # Beyond the rows searched for a header, the values that a type is tried on,
  # the first lines, a chunk, the longest head, and 4 MiB.
  counts <- c(60, 120, 250, 500, 7000, 30000)
  flaws <- c("\"A,B,1,0,,5,x", "A,B,1,0,,5,x,y", "A,B,1d2,0,,5,x")
  for (i in 1:9) {
    rows <- c(random_rows(1 + i %% 4), if (i > 6) flaws[i - 6])
    quote <- sample(c("", "\""), 1)
    eol <- sample(c("\n", "\r\n"), 1)
    small <- read_after(2, rows, quote, eol)
    expect_identical(is.list(small), i <= 6)
    for (count in counts) {
      expect_identical(read_after(count, rows, quote, eol), small, info = rows)
    }
  }
})

test_that("rows read the same where distinct values come from a sample", {
  rows <- c("007,1d,2F", "1234567890123456789,NA,007", "A,B,")
  read <- function(count) {
    matches <- read_input(c("winner,loser,code", rep("1,2,3", count), rows))
    utils::tail(matches, 3)
  }
  expect_identical(read(250000), read(1))
})

test_that("a file that passes for tidy reads as if it had been tidied", {
  skip_on_cran()
  withr::local_seed(6)
  debris <- c("\"", "\"\"", ",", " ", "\n", "\r", "\t", "#", "\ufeff", "x")
  outcome <- function(path, ...) {
    tryCatch(suppressMessages(read_matches(path, ...)), pairkern_error = class)
  }
  for (i in seq_len(5 * as.integer(Sys.getenv("PAIRKERN_FUZZ", 6)))) {
    row <- sample(c("A,B,x\n", "\"A\",\"B\",\"x\"\n"), 1)
    late <- strsplit(strrep(row, 2), "")[[1]]
    for (piece in sample(debris, 2)) {
      late <- append(late, piece, sample(length(late), 1) - 1)
    }
    lines <- c("winner,loser,note\n", rep(row, 210), late)
    path <- input_file(input_bytes(lines, eol = ""))
    # A file whose encoding is given is always decoded and tidied.
    expect_identical(
      outcome(path), outcome(path, encoding = "UTF-8"),
      info = deparse(paste(late, collapse = ""))
    )
  }
})

test_that("a flaw far down a file is mended or refused", {
  start <- input_bytes(c("winner,loser,rank", rep("\"Ash\",Elm,1", 25000)))
  late <- function(...) read_input(c(start, ...))[-(1:25000), ]
  expect_refusal(late(charToRaw("\"A,B,1\nC,D,1\n")), "parse", "Line 25002")
  expect_refusal(late(charToRaw("A,B,1,2\n")), "parse", "Line 25002")
  expect_refusal(late(as.raw(c(65, 0)), charToRaw("x,B,1\n")), "encoding")
  expect_games(late(charToRaw("A,B,1\rC,D,1\n")), "A>B", "C>D")
  expect_identical(late(charToRaw("A,B,NR\n"))$rank, "NR")
  expect_games(with_message(late(charToRaw("A,B")), "short_rows"), "A>B")
  western <- input_bytes("Pe\u00f1a,B,1", "latin1")
  expect_games(with_message(late(western), "encoding"), "Pe\u00f1a>B")
})

test_that("a row may end in any number of empty fields", {
  for (spare in c(strrep(",", 20), strrep(", ", 300), strrep(",\"\"", 40))) {
    rows <- paste0("2024-01-0", 1:3, c(",Ann,Bo", ",Bo,Cy", ",Ann,Cy"), spare)
    matches <- expect_silent(read_input(c("date,winner,loser", rows)))
    expect_games(matches, "Ann>Bo", "Bo>Cy", "Ann>Cy")
  }
  lines <- c("winner,loser", paste0("A,B", strrep(",", 30), "x"))
  expect_refusal(read_input(lines), "parse", "Line 2 has 32 fields")
})

test_that("the widest table can be tidied", {
  header <- paste(c("winner", "loser", paste0("c", 3:1234)), collapse = ",")
  full <- paste(c("A", "B", 3:1234), collapse = ",")
  matches <- with_message(read_input(c(header, full, "B,C")), "short_rows")
  expect_identical(matches$c1234, c(1234, NA))
  header <- paste0("winner,loser", strrep(",x", max_columns - 2))
  expect_refusal(read_input(c(header, rep("A,B", 1000))), "limit", "too few")
})

test_that("figures read as their text does", {
  withr::local_seed(7)
  pool <- c(
    "3", "3.0", "3.1", "3.10", "0", "-0", "007", "1e5", "100000", "0.00001",
    "-1704067200", "2024-01-02", "1.", ".5", "+1", "", "NA", "20240102",
    "999999999999999", "1234567890123456", "1704067200", "1704067200.5",
    "2024-01-02T10:00:00Z", "2024-01-02 23:00:00", "2024-13-02 10:00:00",
    "2023-02-29", "0024-01-02", "2024-1-02x", "-0.5", "0.0005", "0.5", "-"
  )
  # Quotation marks keep a figure from being read as one.
  read <- function(cells, mark) {
    cells <- paste0(mark, cells, mark)
    row <- function(header, start) {
      quietly(read_input(c(header, paste0(start, cells))))
    }
    list(row("x,loser,winner", "1,B,"), row("winner,loser,date", "A,B,"),
         row("winner,loser,x", "A,B,"))
  }
  for (cell in pool) {
    cells <- c(cell, sample(c(cell, "3"), 1))
    expect_identical(read(cells, ""), read(cells, "\""), info = toString(cells))
  }
})

test_that("dates that look like ISO's obey their format, and are checked", {
  for (time in c("", " 10:00:00")) {
    lines <- c("winner,loser,date", paste0("A,B,2024-01-02", time))
    expect_identical(read_input(lines)$date, as.Date("2024-01-02"))
    turned <- read_input(lines, date_format = "%Y-%d-%m")
    expect_identical(turned$date, as.Date("2024-02-01"))
    late <- c(lines, rep(lines[2], 30000), paste0("A,B,2023-02-29", time))
    expect_refusal(read_input(c(late, rep(lines[2], 150))), "date", "Row 30002")
  }
})

test_that("a late cell decides a column of distinct numbers", {
  withr::local_seed(8)
  odds <- c("3.1", sprintf("%.17g", stats::runif(3000, 1, 20)))
  read <- function(cells) {
    read_input(c("winner,loser,odds", paste0("A,B,", cells)))$odds
  }
  expect_identical(read(odds), as.numeric(odds))
  for (late in c("1d", "2F", "007", "1d2", "1234567890123456789", "3.10")) {
    expect_identical(read(c(odds, late)), c(odds, late))
  }
})

test_that("a row that is set aside keeps the text of its figures", {
  lines <- c("winner,loser,odds", "A,B,1.50", "A,A,2.50", ",,")
  matches <- with_message(read_input(lines), "set_aside")
  expect_identical(matches$odds, 1.5)
  expect_identical(set_aside(matches)$odds, "2.50")
})

test_that("blank lines do not shift figures", {
  rows <- paste0(1:3, "\tA\tB")
  for (blank in c("", " ", "\t", "\t\t", " \t \t")) {
    for (at in 0:3) {
      for (eol in c("\n", "\r\n")) {
        lines <- c("id\twinner\tloser", append(rows, blank, at))
        expect_identical(read_input(input_bytes(lines, eol = eol))$id, 1:3 + 0)
      }
    }
  }
})

test_that("figures stay in their rows, whatever lies between them", {
  skip_on_cran()
  withr::local_seed(9)
  debris <- c("\"", "\"\"", ",", " ", "\n", "\r", "\r\n", "\t", "#", "\ufeff")
  outcome <- function(path, ...) {
    read <- function() lapply(read_matches(path, ...), identity)
    tryCatch(suppressMessages(read()), pairkern_error = class)
  }
  for (i in seq_len(5 * as.integer(Sys.getenv("PAIRKERN_FUZZ", 6)))) {
    row <- sample(c("%d,A,B,%d.5\n", "\"%d\",\"A\",\"B,C\",%d\n"), 1)
    rows <- sprintf(row, 1:212, 1:212)
    late <- unlist(strsplit(rows[211:212], ""))
    for (piece in sample(debris, sample(2, 1))) {
      late <- append(late, piece, sample(length(late), 1) - 1)
    }
    lines <- c("id,winner,loser,odds\n", rows[1:210], late)
    path <- input_file(input_bytes(lines, eol = ""))
    # A space after the first row's figures leaves every column as text.
    lines[2] <- sub("\n", " \n", sub("1", "1 ", lines[2]))
    padded <- input_file(input_bytes(lines, eol = ""))
    expected <- outcome(padded, encoding = "UTF-8")
    info <- deparse(paste(late, collapse = ""))
    expect_identical(outcome(path), expected, info = info)
  }
})

test_that("a quotation or a line may be longer than a block of the file", {
  for (piece in c("x", "x\n", "\"\"\n", "\u00f1,")) {
    note <- strrep(piece, 2e5)
    rows <- c("A,B,", paste0("B,C,\"", note, "y\""), "C,A,z", "", "A,C,")
    matches <- read_input(c("winner,loser,note", rep("A,B,", 300), rows))
    expect_games(matches[-(1:300), ], "A>B", "B>C", "C>A", "A>C")
    expect_identical(matches$note[302], paste0(gsub("\"\"", "\"", note), "y"))
  }
})
