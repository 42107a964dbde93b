test_that("names stay as typed, whatever the delimiter", {
  lines <- c("winner,loser", "007,NA", "TRUE,1e5", "12345678901234567890,7")
  for (delim in c(",", ";", "\t", "|", " ", " , ", "\u00a0")) {
    expect_games(
      expect_silent(read_input(gsub(",", delim, lines))),
      "007>NA", "TRUE>1e5", "12345678901234567890>7"
    )
  }
})

test_that("semicolons go with decimal commas, and sep= is obeyed", {
  matches <- read_input(c("winner;loser;weight;odds", "Ash, J.;B;0,5;1,91"))
  expect_games(matches, "Ash, J.>B*0.5")
  expect_identical(matches$odds, 1.91)
  expect_games(read_input(c("sep=^", "winner^loser", "A,1^B;2")), "A,1>B;2")
})

test_that("random awkward names survive write.table()", {
  withr::local_seed(2)
  pieces <- c("a", "Z", "0", ",", ";", "\"", "'", "#", "\\", "{", "x y", "NA")
  path <- input_file("")
  for (sep in rep(c(",", ";", "\t"), 4)) {
    names <- replicate(12, paste(sample(pieces, 3), collapse = ""))
    names <- paste0(names, 1:12)
    x <- data.frame(winner = names[1:6], loser = names[7:12], note = "a\nb")
    utils::write.table(
      x, path,
      sep = sep, qmethod = "double", row.names = FALSE
    )
    matches <- read_matches(path)
    expect_games(matches, paste0(x$winner, ">", x$loser))
    expect_identical(matches$note, x$note)
  }
})

test_that("empty rows, comments and spare delimiters are passed over", {
  lines <- c("winner,loser,n1", "A,B,1,", "", ",,", "  ", "# note", "B,C,2,,")
  expect_games(expect_silent(read_input(lines)), "A>B", "B>C")
  expect_games(read_input(c("winner,loser,", "A,B,", ",,")), "A>B")
  heading <- c("winner,loser,\"two\nlines\"", "A,B,1")
  expect_games(read_input(heading), "A>B")
})

test_that("rows of the wrong length are never cut in silence", {
  expect_refusal(
    read_input(c("winner,loser", "A,B", "Ash, J.,B")), "parse", "Line 3"
  )
  expect_refusal(read_input(c("A B", "A C", "van Ash B")), "parse", "Line 3")
  expect_refusal(read_input(c("A B", "A C", "A")), "parse", "Line 3")
  expect_refusal(read_input(c("Winner id Loser id", "A B C D")), "parse")
  short <- c("winner,loser,note", "A,B", "B,C,x", "C,D")
  expect_games(
    with_message(read_input(short), "short_rows"), "A>B", "B>C", "C>D"
  )
})

test_that("a stray quotation mark swallows no rows", {
  expect_refusal(
    read_input(c("winner,loser", "A,B", "\"B,C", "C,D")), "parse", "Line 3"
  )
  expect_games(
    read_input(c("winner,loser", "Tom \"Ace,B", "C,D\"")),
    "Tom \"Ace>B", "C>D\""
  )
})

test_that("the remedies for rows that cannot be split work", {
  blank <- c(rep("", 300), "winner,loser", "A,B")
  expect_refusal(read_input(blank), "parse", "skip")
  expect_games(read_input(blank, skip = 300), "A>B")
  spaced <- c("A B", "A C", "van Ash B")
  expect_refusal(read_input(spaced), "parse", "quotation marks around")
  quoted <- sub("(van Ash)", "\"\\1\"", spaced)
  expect_games(read_input(quoted), "A>B", "A>C", "van Ash>B")
  nickname <- c("winner,loser", "\"Tom \"Ace\"\",B")
  expect_refusal(read_input(nickname), "parse", "write it twice")
  doubled <- sub("(\"Ace\")", "\"\\1\"", nickname)
  expect_games(read_input(doubled), "Tom \"Ace\">B")
  colons <- c("A:B", "B:C", "A:C")
  expect_refusal(read_input(colons), "columns", "delim")
  expect_games(read_input(colons, delim = ":"), "A>B", "B>C", "A>C")
})
