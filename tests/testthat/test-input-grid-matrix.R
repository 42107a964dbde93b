test_that("a matrix in a file is read with its names in any place", {
  files <- list(
    c(",A,B,C", "A,,2,0", "B,1,,3", "C,0,0,"),
    c("wins;C;A;B", "A;0;-;2", "B;3;1;-", "C;-;0;0"),
    c("A B C", "A NA 2 0", "B 1 NA 3", "C 0 0 NA"),
    c("A,B,C", "A,0,2,0", "B,1,0,3", "C,0,0,0"),
    c("A,B,C", "x,2,0", "1,x,3", "0,0,x"),
    c("A 0 2 0", "B 1 0 3", "C 0 0 0"),
    c(",A,B,C,Total", "A,0,2,0,2", "B,1,0,3,4", "C,0,0,0,0", "Total,1,2,3,6")
  )
  games <- c("A>B*2", "B>A", "B>C*3")
  for (lines in files) {
    expect_setequal(in_brief(expect_silent(read_input(lines))), games)
  }
  teams <- function(x) gsub("([ABC])", "Team \\1", x)
  expect_games(read_input(teams(files[[1]])), teams(games))
})

test_that("numbered and nameless matrices are told apart", {
  games <- c("1>2*2", "2>1", "2>3*3")
  expect_games(read_input(c("0 2 0", "1 0 3", "0 0 0")), games)
  expect_games(read_input(c(",2,0", "1,,3", "0,0,")), games)
  expect_games(read_input(c(",1,2,3", "1,0,2,0", "2,1,0,3", "3,0,0,0")), games)
  symmetric <- read_input(c("0 1 2", "1 0 0", "2 0 0"))
  expect_games(symmetric, "1>2", "1>3*2", "2>1", "3>1*2")
})

test_that("a matrix that lacks a row is read only on request", {
  lines <- c(",A,B,C", "A,0,2,0", "B,0,0,1")
  expect_refusal(read_input(lines), "matrix", "\"C\" has a row or a column")
  expect_games(read_input(lines, format = "matrix"), "A>B*2", "B>C")
})

test_that("two rows of two numbers need a format", {
  lines <- c("0 3", "1 0")
  expect_refusal(read_input(lines), "ambiguous_format", "format")
  expect_games(read_input(lines, format = "matrix"), "1>2*3", "2>1")
  expect_games(read_input(lines, format = "table"), "0>3", "1>0")
  expect_refusal(read_input(c(lines, "1 1"), format = "matrix"), "matrix")
})
