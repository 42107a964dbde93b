accented_lines <- c("winner,loser", "Pe\u00f1a,M\u00fcller", "Ash,Pe\u00f1a")
accented_games <- c("Pe\u00f1a>M\u00fcller", "Ash>Pe\u00f1a")

test_that("Unicode is read with or without a mark, with any line ends", {
  marked <- c(paste0("\ufeff", accented_lines[1]), accented_lines[-1])
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE")) {
    for (eol in c("\n", "\r\n", "\r", "\r\r\n")) {
      for (lines in list(accented_lines, marked)) {
        bytes <- input_bytes(lines, encoding, eol)
        expect_games(expect_silent(read_input(bytes)), accented_games)
      }
    }
  }
  expect_games(read_input(input_bytes(marked, "UTF-32LE")), accented_games)
  mixed <- charToRaw("winner,loser\r\nA,B\nB,C\rC,D")
  expect_games(read_input(mixed), "A>B", "B>C", "C>D")
})

test_that("Western code pages are read with a message; others are asked for", {
  western <- input_bytes(accented_lines, "windows-1252")
  expect_games(with_message(read_input(western), "encoding"), accented_games)
  expect_games(
    expect_silent(read_input(western, encoding = "latin1")), accented_games
  )
  expect_refusal(read_input(western, encoding = "UTF-8"), "encoding", "Line 2")
  ivan <- "\u0418\u0432\u0430\u043d"
  cyrillic <- input_bytes(c("winner,loser", paste0(ivan, ",B")), "windows-1251")
  expect_refusal(read_input(cyrillic), "encoding", "Line 2")
  expect_games(
    read_input(cyrillic, encoding = "windows-1251"), paste0(ivan, ">B")
  )
})

test_that("a stray byte leaves the UTF-8 around it alone", {
  bytes <- c(
    input_bytes("winner,loser\nPe\u00f1a,", eol = ""),
    input_bytes("M\u00fcller", "windows-1252")
  )
  expect_games(with_message(read_input(bytes), "encoding"), accented_games[1])
})

test_that("the C locale changes nothing", {
  lines <- c(accented_lines, "Pen\u0303a\u00a0,Ash")
  paths <- c(input_file(lines), input_file(sub(",", " ", lines)))
  withr::local_locale(c(LC_CTYPE = "C", LC_COLLATE = "C"))
  for (path in paths) {
    expect_games(read_matches(path), accented_games, "Pe\u00f1a>Ash")
  }
})

test_that("binary files are refused", {
  expect_refusal(read_input(as.raw(c(137, 80, 0, 0, 0, 13, 1))), "encoding")
})

test_that("an encoding can be given for text behind the mark of UTF-8", {
  ivan <- "\u0418\u0432\u0430\u043d"
  bytes <- c(
    input_bytes("\ufeffwinner,loser"),
    input_bytes(paste0(ivan, ",B"), "windows-1251")
  )
  expect_refusal(read_input(bytes), "encoding", "windows-1251")
  expect_games(read_input(bytes, encoding = "windows-1251"), paste0(ivan, ">B"))
})
