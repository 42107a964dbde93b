valid_matches <- function() {
  matches <- as_matches(data.frame(
    home = c("A", "B", "C"), away = c("B", "C", "A"), result = c("W", "L", "D"),
    date = as.Date("2024-01-01")
  ))
  attr(matches, "skills") <- c(A = 0.1)
  matches
}

test_that("valid matches pass through untouched and in silence", {
  matches <- valid_matches()
  matches$player1[1] <- "a"
  expect_identical(expect_silent(as_matches(matches)), matches)
  expect_identical(as_matches(matches[2:3, ]), matches[2:3, ])
})

test_that("edits that break the contract are errors", {
  edit <- function(column, value) {
    matches <- valid_matches()
    matches[[column]][2] <- value
    as_matches(matches)
  }
  expect_refusal(edit("result", 0.7), "result", "Row 2")
  expect_refusal(edit("weight", -1), "count", "Row 2")
  expect_refusal(edit("player2", NA), "missing_name", "Row 2")
  expect_refusal(edit("advantage", 2), "advantage", "Row 2")
  expect_refusal(edit("date", .Date(Inf)), "date", "Row 2")
  expect_refusal(as_matches(valid_matches()[0, ]), "no_matches")
  expect_refusal(as_matches(valid_matches()[-3]), "columns")
})

test_that("edits that can be mended are, keeping attributes", {
  matches <- valid_matches()
  matches$player1 <- factor(c(" A", "B", "C"))
  matches$weight <- 1:3
  matches$date <- "2024-01-01"
  mended <- as_matches(matches)
  expect_games(mended, "A>B", "B<C*2", "C=A*3")
  expect_type(mended$weight, "double")
  expect_s3_class(mended$date, "Date")
  expect_identical(attr(mended, "skills"), c(A = 0.1))
  mended$player2[1] <- "A"
  expect_identical(nrow(with_message(as_matches(mended), "set_aside")), 2L)
})

test_that("a removed column is not replaced by another", {
  matches <- valid_matches()
  matches$weight <- NULL
  matches$count <- 5
  expect_identical(as_matches(matches)$weight, c(1, 1, 1))
})

test_that("write.csv() of any table of matches reads back the same", {
  teams <- data.frame(
    w1 = c("Ash, A.", "T & T"), w2 = c("\"Bo\"", NA), l1 = "007", l2 = "Di",
    note = c("x", NA), date = as.Date("2024-01-13")
  )
  crews <- data.frame(
    race = "01", crew = c("P", "P", "Q", "R"), rider = LETTERS[1:4],
    place = c(1, 1, 2, 3), lane = c(4, 4, 1, 2)
  )
  barred <- data.frame(w1 = "A|B", w2 = "C", l1 = "D", l2 = "E")
  pairs <- data.frame(winner = c("A & B", "B & C"), loser = "NA")
  path <- input_file("")
  for (x in list(teams, crews, barred, pairs)) {
    matches <- suppressMessages(as_matches(x))
    for (write in list(utils::write.csv, utils::write.csv2)) {
      write(matches, path)
      expect_equal(read_matches(path), matches)
    }
  }
  expect_type(as.list(as_matches(teams))$members1, "list")
})
