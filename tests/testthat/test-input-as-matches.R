test_that("winners and losers become the standard columns, others kept", {
  x <- data.frame(Court = 1:2, Winner = c("A", "B"), Loser = c("B", "C"))
  matches <- expect_silent(as_matches(x))
  expect_s3_class(matches, c("pairkern_matches", "tbl_df"))
  expect_identical(as.list(matches), list(
    player1 = c("A", "B"), player2 = c("B", "C"), result = c(1, 1),
    weight = c(1, 1), Court = 1:2
  ))
})

test_that("the package's own columns mean exactly what they say", {
  x <- data.frame(
    player1 = c("A", "B", "C"), player2 = c("B", "C", "A"),
    result = c(1, 0, 0.5), weight = c(2L, 1L, 0L),
    date = as.Date("2024-01-01") + 0:2, advantage = c(1, -1, 0),
    score1 = 0, score2 = 9, n = 7
  )
  matches <- expect_silent(as_matches(x))
  expect_games(matches, "A>B*2", "B<C", "C=A*0")
  expect_identical(matches$date, x$date)
  expect_identical(matches$advantage, x$advantage)
  expect_identical(as_matches(as.data.frame(matches)), matches)
})

test_that("counts and fractional weights are read, and can be declined", {
  x <- data.frame(winner = "A", loser = c("B", "C"), Count = c(3, 0.25))
  expect_games(as_matches(x), "A>B*3", "A>C*0.25")
  expect_games(as_matches(x, weight = FALSE), "A>B", "A>C")
  names(x)[3] <- "n"
  expect_games(with_message(as_matches(x), "columns"), "A>B*3", "A>C*0.25")
  names(x)[3] <- "weight"
  expect_identical(as_matches(x, weight = FALSE)$weight_input, c(3, 0.25))
})

test_that("no matches, a missing name and a bad count are clear errors", {
  x <- data.frame(winner = c("A", "B"), loser = c("B", "C"), count = 1)
  expect_refusal(as_matches(x[0, ]), "no_matches")
  expect_refusal(as_matches(data.frame()), "no_matches")
  expect_refusal(as_matches(transform(x, count = 0)), "no_matches")
  expect_refusal(as_matches(transform(x, loser = winner)), "no_matches", "2 s")
  for (name in c(NA, "", " ")) {
    expect_refusal(
      as_matches(transform(x, loser = c("B", name))), "missing_name",
      "loser.*Row 2"
    )
  }
  for (bad in c(-1, NA, Inf)) {
    x$count[2] <- bad
    expect_refusal(as_matches(x), "count", "count.*Row 2")
  }
})

test_that("what is not results at all is refused", {
  expect_refusal(as_matches(), "argument")
  expect_refusal(as_matches(NULL), "argument")
  expect_refusal(as_matches("games.csv"), "argument", "read_matches")
  expect_refusal(as_matches(list(1, 2)), "argument")
  x <- tibble::tibble(winner = list(sum), loser = "B")
  expect_refusal(as_matches(x), "column_type", "winner")
})

test_that("braces in users' text stay text", {
  x <- data.frame(white = "A", black = "B", result = "{stop('no')}")
  expect_refusal(as_matches(x), "result", "\\{stop\\('no'\\)\\}")
  expect_refusal(as_matches(x, result = "{x}"), "columns", "\\{x\\}")
})

test_that("every shape of the same random games gives the same games", {
  withr::local_seed(1)
  for (i in 1:5) {
    pairs <- replicate(30, sample(paste("Team", LETTERS[1:6]), 2))
    a <- pairs[1, ]
    b <- pairs[2, ]
    goals <- matrix(rpois(60, 1), 2)
    k <- sign(goals[1, ] - goals[2, ]) + 2
    shapes <- list(
      data.frame(home = a, away = b, HG = goals[1, ], AG = goals[2, ]),
      data.frame(white = a, black = b, result = c("0-1", "1/2-1/2", "1-0")[k]),
      data.frame(team = a, opponent = b, outcome = c("L", "D", "W")[k]),
      data.frame(p1 = a, p2 = b, winner = cbind(b, "tie", a)[cbind(1:30, k)]),
      data.frame(item1 = a, item2 = b, w = 0, win1 = k == 3, win2 = k == 1,
                 tied = k == 2)
    )
    for (shape in shapes) {
      expect_games(as_matches(shape), paste0(a, c("<", "=", ">")[k], b))
    }
  }
})
