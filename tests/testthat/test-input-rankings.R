ranks <- function() {
  rbind(c(A = 2, B = 1, C = 0), c(1, 0, 1), c(3, 2, 1))
}
ranked_games <- c("B>A", "A=C", "C>B*0.75", "C>A*0.75", "B>A*0.75")

test_that("rankings are read in any container, square or not", {
  for (x in list(ranks(), as.data.frame(ranks()))) {
    expect_games(with_message(as_matches(x), "rankings"), ranked_games)
    expect_games(expect_silent(as_matches(x, place = TRUE)), ranked_games)
    expect_games(suppressMessages(as_matches(x[-3, ])), ranked_games[1:2])
  }
  for (lines in list(
    c("A,B,C", "2,1,0", "1,0,1", "3,2,1"),
    c("voter,A,B,C", "1,2,1,", "2,1,,1", "3,3,2,1"),
    c("who,A,B,C", "x,2,1,", "y,1,,1", "z,3,2,1")
  )) {
    expect_games(with_message(read_input(lines), "rankings"), ranked_games)
    expect_games(read_input(lines, place = TRUE), ranked_games)
  }
  expect_games(read_input(c("2,1,0", "0,1,1"), place = TRUE), "2>1", "2=3")
  x <- data.frame(A = 1:2, B = 2:1, count = c(5, 1))
  expect_games(as_matches(x, place = TRUE), "A>B*5", "B>A")
})

test_that("PlackettLuce's rankings need no argument", {
  x <- structure(cbind(rbind(ranks(), 0), D = 0), class = "rankings")
  matches <- with_message(as_matches(x), "set_aside")
  expect_games(matches, ranked_games)
  expect_identical(set_aside(matches)$row, 4L)
  expect_identical(attr(matches, "idle_players"), "D")
  counted <- structure(
    list(ranking = structure(ranks()[1:2, ], class = "rankings"), freq = 2:1),
    class = c("aggregated_rankings", "data.frame"), row.names = 1:2
  )
  expect_games(as_matches(counted), "B>A*2", "A=C")
})

test_that("a matrix that could be either needs `place`", {
  x <- rbind(c(0, 1, 2), c(1, 0, 2), c(2, 1, 0))
  expect_refusal(as_matches(x), "ambiguous_format", "place = TRUE")
  expect_games(as_matches(x, place = TRUE), "2>3", "1>3", "2>1")
  expect_identical(sum(as_matches(x, place = FALSE)$weight), 9)
  dimnames(x) <- list(1:3, 1:3)
  expect_identical(sum(as_matches(x)$weight), 9)
  gapped <- rbind(c(1, 3, 0), c(2, 3, 1), c(0, 2, 3))
  expect_refusal(as_matches(gapped), "ambiguous_format")
})

test_that("random square rankings are never read as wins", {
  withr::local_seed(1)
  for (size in 2:8) {
    x <- t(replicate(size, sample(size)))
    expect_true(has_contests(suppressMessages(as_matches(x))))
    expect_true(has_contests(suppressMessages(as_matches(as.data.frame(x)))))
  }
})

test_that("what is no place is refused", {
  expect_refusal(as_matches(-ranks(), place = TRUE), "place", "A must.*Row 1")
  x <- data.frame(A = 1:2, B = 2:1, C = c("3", "l"))
  expect_refusal(as_matches(x), "place", "Row 2")
  expect_refusal(as_matches(data.frame(first = 1:2, second = 2:1)), "columns")
})
