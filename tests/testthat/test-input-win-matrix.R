tree_wins <- function(names = c("A", "B", "C")) {
  matrix(c(0, 1, 0, 2, 0, 0, 0, 0.5, 0), 3, dimnames = list(names, names))
}
tree_games <- c("A>B*2", "B>A", "B>C*0.5")

test_that("rows beat columns, paired by name", {
  wins <- tree_wins()
  expect_games(expect_silent(as_matches(wins)), tree_games)
  expect_setequal(in_brief(as_matches(wins[, 3:1])), tree_games)
  expect_games(as_matches(unname(wins)), "1>2*2", "2>1", "2>3*0.5")
  expect_games(as_matches(`rownames<-`(wins, NULL)), tree_games)
  diag(wins) <- NA
  expect_games(expect_silent(as_matches(wins)), tree_games)
  diag(wins) <- "-"
  expect_games(expect_silent(as_matches(wins)), tree_games)
})

test_that("players may be called what columns usually are", {
  wins <- tree_wins(c("Team A", "Team B", "Team C"))
  expected <- gsub("([ABC])", "Team \\1", tree_games)
  expect_games(as_matches(wins), expected)
  expect_games(as_matches(`rownames<-`(wins, NULL)), expected)
  expect_games(as_matches(data.frame(wins)), expected)
})

test_that("data frames and tables can be win matrices", {
  wins <- tree_wins()
  expect_games(as_matches(as.data.frame(wins)), tree_games)
  expect_games(as_matches(tibble::as_tibble(wins, rownames = "x")), tree_games)
  winner <- c("A", "A", "B")
  loser <- c("B", "B", "C")
  expect_games(as_matches(table(winner, loser)), "A>B*2", "B>C")
  expect_games(as_matches(table(loser, winner)), "A>B*2", "B>C")
  expect_games(as_matches(cbind(loser, winner)), "A>B", "A>B", "B>C")
})

test_that("sparse matrices are read whole, even if stored by half", {
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(tree_wins(), sparse = TRUE)
  expect_games(as_matches(sparse), tree_games)
  both <- Matrix::sparseMatrix(1, 2, x = 3, dims = c(2, 2), symmetric = TRUE)
  expect_games(as_matches(both), "1>2*3", "2>1*3")
  huge <- Matrix::sparseMatrix(1e5, 2, x = 1, dims = c(1e5, 1e5))
  expect_games(as_matches(huge), "100000>2")
})

test_that("a filled diagonal and empty entries are reported", {
  wins <- tree_wins()
  expect_games(
    with_message(as_matches(replace(wins, 1, 4)), "set_aside"), tree_games
  )
  expect_games(
    with_message(as_matches(replace(wins, 3, NA)), "empty_entries"), tree_games
  )
})

test_that("what is not a win matrix is refused", {
  wins <- tree_wins()
  expect_refusal(as_matches(replace(wins, 2, -1)), "count", "\"B\".*\"A\"")
  expect_refusal(as_matches(replace(wins, 2, "two")), "number", "two")
  expect_refusal(as_matches(wins[0, 0]), "no_matches")
  expect_refusal(as_matches(diag(3)), "no_matches", "3 self-matches")
  expect_refusal(as_matches(matrix(1, 3, 2)), "matrix")
  expect_refusal(as_matches(array(1, c(2, 2, 2))), "matrix")
  expect_refusal(as_matches(tree_wins(c("A", "A", "C"))), "matrix")
  expect_refusal(as_matches(tree_wins(c("A", NA, "C"))), "missing_name")
  colnames(wins)[3] <- "Z"
  expect_refusal(as_matches(wins), "matrix", "\"C\".*\"Z\"")
})

test_that("rows and columns that differ are read as the error says", {
  skip_if_not_installed("Matrix")
  wins <- tree_wins()[1:2, ]
  for (x in list(wins, Matrix::Matrix(wins, sparse = TRUE))) {
    expect_refusal(as_matches(x), "matrix", "as.table\\(as.matrix\\(x")
    expect_games(as_matches(as.table(as.matrix(x))), tree_games)
  }
  pairs <- cbind(1:3, 2:4)
  expect_refusal(as_matches(pairs), "matrix", "winner and loser")
  colnames(pairs) <- c("winner", "loser")
  expect_games(as_matches(pairs), "1>2", "2>3", "3>4")
})

idle_of <- function(matches) attr(matches, "idle_players")

test_that("players without matches are kept", {
  expect_null(idle_of(as_matches(tree_wins())))
  wins <- replace(tree_wins(), 8, 0)
  for (x in list(wins, as.data.frame(wins), replace(wins, 9, 1))) {
    matches <- suppressMessages(as_matches(x))
    expect_games(matches, "A>B*2", "B>A")
    expect_identical(idle_of(matches), "C")
  }
  lines <- c(",A,B,C", "A,,2,0", "B,1,,0", "C,0,0,")
  expect_identical(idle_of(read_input(lines)), "C")
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_adjacency_matrix(wins)
  expect_identical(idle_of(as_matches(graph)), "C")
})

test_that("a matrix of zeros gives its players and no rows", {
  from_file <- read_input(c(",A,B,C", "A,0,0,0", "B,0,0,0", "C,0,0,0"))
  for (matches in list(as_matches(tree_wins() * 0), from_file)) {
    expect_s3_class(matches, "pairkern_matches")
    expect_identical(dim(matches), c(0L, 4L))
    expect_identical(idle_of(matches), c("A", "B", "C"))
    expect_identical(as_matches(matches), matches)
    expect_identical(merge_players(matches), matches)
  }
})

test_that("idle players follow edits and merges", {
  matches <- as_matches(replace(tree_wins(), 8, 0))
  expect_identical(idle_of(as_matches(matches, advantage = TRUE)), "C")
  expect_identical(idle_of(merge_players(matches, c(C = "D"))), "D")
  expect_null(idle_of(merge_players(matches, c(C = "A"))))
  expect_null(idle_of(merge_players(matches, c(A = "C"))))
  matches$player2[1] <- "C"
  expect_null(idle_of(as_matches(matches)))
})
