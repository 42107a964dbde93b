sets <- function(...) text_table("item1,item2,item3,item4,best,worst", ...)
read_sets <- function(...) suppressMessages(as_matches(sets(...)))

test_that("the best beats all, all beat the worst, and the rest do not meet", {
  matches <- with_message(as_matches(sets("A,B,C,D,C,A")), "best_worst")
  expect_identical(
    paste0(matches$player1, matches$player2), c("CB", "CD", "CA", "BA", "DA")
  )
  expect_identical(matches$place1, c(1, 1, 1, 2.5, 2.5))
  expect_identical(matches$place2, c(2.5, 2.5, 4, 4, 4))
  expect_equal(matches$weight, rep(2 * 5 / 18, 5))
  expect_named(matches, c(match_columns[1:4], contest_columns))
})

test_that("random sets agree with a loop over their pairs, in either form", {
  withr::local_seed(1)
  long <- do.call(rbind, lapply(1:60, function(set) {
    size <- sample(2:6, 1)
    picks <- sample(size, 2) * list(1, 0:1, 1:0)[[sample(3, 1)]]
    data.frame(
      set,
      item = sample(LETTERS, size), top = 1:size == picks[1],
      flop = 1:size == picks[2]
    )
  }))
  truth <- do.call(rbind, lapply(unname(split(long, long$set)), function(x) {
    rank <- rank(x$flop - x$top)
    beats <- outer(rank, rank, "<")
    pairs <- matrix(order(rank)[utils::combn(nrow(x), 2)], 2)
    pairs <- pairs[, beats[t(pairs)], drop = FALSE]
    data.frame(
      player1 = x$item[pairs[1, ]], player2 = x$item[pairs[2, ]], result = 1,
      weight = 2 * sum(beats) / sum((rowSums(beats) - colSums(beats))^2),
      contest = as.character(x$set[1]), place1 = rank[pairs[1, ]],
      place2 = rank[pairs[2, ]], field = nrow(x)
    )
  }))
  wide <- t(sapply(split(long, long$set), function(x) {
    c(x$item[1:6], x$item[x$top][1], x$item[x$flop][1])
  }))
  colnames(wide) <- c(month.abb[1:6], "top", "flop")
  read <- function(x, ...) {
    as.data.frame(as_matches(x, ..., best = "top", worst = "flop"))
  }
  expect_equal(expect_silent(read(wide, items = month.abb[1:6])), truth)
  expect_equal(expect_silent(read(long, contest = "set")), truth)
})

test_that("a set without picks is set aside, and NA is no item", {
  x <- sets("A,B,C,D,,", "A,B,NA,NA,B,NA", "none,B,,,,none")
  x[is.na(x)] <- "NA"
  read <- function(x) {
    as_matches(x, items = names(x)[1:4], best = "best", worst = "worst")
  }
  matches <- with_message(with_message(read(x), "fillers"), "set_aside")
  expect_games(matches, "B>A", "B>none")
  expect_identical(set_aside(matches)$item4, "D")
  expect_refusal(read(x[1, ]), "no_matches")
})

test_that("a faulty set is named by its row", {
  good <- "A,B,C,D,A,B"
  expect_refusal(read_sets(good, "A,B,C,D,{E},B"), "pick", "Row 2.*\\{E\\}")
  expect_refusal(read_sets(good, "A,B,C,,A,D"), "pick", "worst.*Row 2")
  expect_refusal(read_sets(good, "A,B,C,D,C,C"), "pick", "Row 2.*both")
  expect_refusal(read_sets(good, "A,B,C,B,A,C"), "repeated_player", "Row 2.*B")
  x <- data.frame(ballot = 1, item = 1:3, best = c(1, 0, 1), worst = 0)
  expect_refusal(as_matches(x), "pick", "Row 3")
  x$best <- x$worst <- c(0, 1, 0)
  expect_refusal(as_matches(x), "pick", "Row 2.*both")
})

test_that("positions are read only where they cannot be names", {
  named <- read_sets("A,B,C,D,C,A")
  expect_identical(read_sets("A,B,C,D,3,1"), named)
  expect_identical(read_sets("A,B,C,D,item3,item1"), named)
  with_message(
    with_message(as_matches(sets("A,B,C,D,3,1")), "best_worst"), "positions"
  )
  expect_refusal(read_sets("A,B,C,D,3,5"), "pick", "worst.*Row 1")
  expect_refusal(read_sets("A,B,C,,4,1"), "pick", "best.*Row 1")
  expect_refusal(read_sets("4,3,2,1,3,1"), "ambiguous_result")
  expect_refusal(read_sets("1,5,6,7,1,2"), "pick", "positions")
  expect_identical(read_sets("4,3,9,1,9,1")$player1[1], "9")
  expect_identical(read_sets(rep("5,1,6,7,1,2", 10))$player1[1], "5")
})

test_that("the real sheet is read unaided", {
  path <- data_path("tables", "best_worst.csv")
  matches <- with_message(read_matches(path), "best_worst")
  sheet <- utils::read.csv(path)
  expect_identical(matches$player1[c(TRUE, logical(4))], sheet$best)
  expect_identical(matches$player2[c(logical(4), TRUE)], sheet$worst)
})
