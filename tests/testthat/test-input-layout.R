test_that("titles above the header and repeats of it are passed over", {
  lines <- c("Spring \"open", "Saved: today,,", "", "Winner,Loser,x", "A,B,1")
  expect_games(expect_silent(read_input(lines)), "A>B")
  expect_games(read_input(lines, skip = 3), "A>B")
  expect_games(read_input(lines[c(4, 5, 4, 5)]), "A>B", "A>B")
  lines <- c("A,C", "winner,loser", "A,B")
  expect_games(with_message(read_input(lines), "title"), "A>B")
})

test_that("row names from write.csv() and write.table() shift nothing", {
  path <- input_file("")
  for (write in list(utils::write.csv, utils::write.table)) {
    write(data.frame(winner = c("A", "B"), loser = "C"), path)
    expect_games(read_matches(path), "A>C", "B>C")
  }
})

test_that("two columns without a header are winner and loser", {
  expect_games(
    expect_silent(read_input(c("# hens", "A B", "B\t C ", "", "A C"))),
    "A>B", "B>C", "A>C"
  )
  expect_games(read_input(c("# loser winner", "A B")), "B>A")
  expect_games(read_input(c("1 2", "2 3", "1 3")), "1>2", "2>3", "1>3")
  expect_games(read_input(c("\"A a\" B", "B \"A a\"")), "A a>B", "B>A a")
  expect_games(read_input(c("p1,p2", "p2,p3")), "p1>p2", "p2>p3")
  strangers <- with_message(read_input(c("A B", "C D")), "header")
  expect_games(strangers, "A>B", "C>D")
})

test_that("an unknown header is not taken for a match", {
  lines <- c("Nyertes,Vesztes", "A,B", "B,C", "C,A")
  expect_refusal(read_input(lines), "ambiguous_header", "header = FALSE")
  expect_identical(nrow(read_input(lines, header = FALSE)), 4L)
  named <- read_input(lines, winner = "Vesztes", loser = "Nyertes")
  expect_games(named, "B>A", "C>B", "A>C")
  expect_refusal(read_input(lines, winner = "x", loser = "y"), "columns")
  expect_refusal(read_input(c("source target", "A B")), "columns", "winner")
  expect_refusal(read_input(c("home,away", "A,B")), "columns", "who won")
})

test_that("a third column without a header has to be explained", {
  lines <- c("A B 1", "B C 0", "A C 1", "C A 1")
  expect_refusal(read_input(lines), "columns", "X1")
  expect_refusal(read_input(lines[1:2]), "columns", "X1")
  expect_games(
    read_input(lines, winner = "X1", loser = "X2", weight = "X3"),
    "A>B", "B>C*0", "A>C", "C>A"
  )
})

test_that("a row per team per game without a header is refused", {
  lines <- paste0("739000,20240420,  1,", c("  1, 3, -1, 80", "  2, 5, 1, 70"))
  expect_refusal(read_input(lines), "columns", "X7.*contest.*getting-data-in")
})

test_that("text of fixed width is not cut at its commas", {
  lines <- c("Ash, Ann    Elm    1", "Oak, Cy     Yew    1")
  path <- input_file(lines)
  expect_refusal(read_matches(path), "parse", "fixed width.*read.fwf")
  table <- utils::read.fwf(path, c(12, 7), col.names = c("winner", "loser"))
  expect_games(as_matches(table), "Ash, Ann>Elm", "Oak, Cy>Yew")
  lines <- c("A  a,B  b", "B  b,A  a")
  expect_games(read_input(lines, delim = ","), "A  a>B  b", "B  b>A  a")
})
