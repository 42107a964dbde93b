test_that("files stack though their columns differ in name and type", {
  first <- input_file("winner,loser,rank,odds", "A,B,100000,", "A,A,2,")
  second <- input_file("Loser;Winner;rank;odds", "007;1;NR;1,5", "C;C;3;2")
  messages <- capture_messages(matches <- read_matches(c(first, second)))
  expect_length(messages, 1)
  expect_games(matches, "A>B", "1>007")
  expect_identical(matches$rank, c("100000", "NR"))
  expect_identical(matches$odds, c(NA, 1.5))
  expect_identical(set_aside(matches)$file, c(first, second))
})

test_that("a file without dates or advantage is pointed out", {
  first <- input_file("winner,loser,note", "A,B,x")
  second <- input_file("date,white,black,result", "2024-01-31,B,C,0-1")
  messages <- capture_messages(matches <- read_matches(c(first, second)))
  expect_length(messages, 2)
  expect_named(matches, c(match_columns, "note"))
  expect_identical(matches$advantage, c(0, 1))
  expect_identical(matches$date, as.Date(c(NA, "2024-01-31")))
})

test_that("players without matches survive the stacking of files", {
  paths <- replicate(2, tempfile(fileext = ".csv"))
  withr::defer(unlink(paths))
  writeLines(c(",A,B,C,D", "A,0,1,0,0", "B,0,0,0,0", "C,0,0,0,0", "D,0,0,0,0"),
    con = paths[1]
  )
  writeLines(c("winner,loser", "A,C"), paths[2])
  expect_equal(attr(suppressMessages(read_matches(paths)), "idle_players"), "D")
})
