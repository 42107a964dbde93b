test_that("a winner, a loser or a place that contradicts the scores stops", {
  games <- text_table("home,away,home_score,away_score", "A,B,2,1", "B,C,0,3")
  for (rival in list(
    list(Sieger = c("B", "C")), list(perdedor = c("A", "B")),
    list(home_rank = c(2, 2), away_rank = c(1, 1)), list(home_win = c(0, 0))
  )) {
    x <- cbind(games, rival)
    error <- expect_refusal(as_matches(x), "ambiguous_result", "first in row 1")
    expect_games(follow_call(x, error, names(rival)[1]), "A<B", "B<C")
    expect_games(follow_call(x, error, "score1"), "A>B", "B<C")
  }
  expect_silent(as_matches(cbind(games, toss_winner = "B", pick = "B")))
})

test_that("a result that is unreadable in part still counts against scores", {
  x <- data.frame(
    home = "A", away = "B", home_pts = 2, away_pts = 1, res = c("A", "A", "!")
  )
  expect_refusal(as_matches(x), "ambiguous_result", "2 rows")
})

test_that("a winner's lower score stops, unless the lowest always wins", {
  x <- data.frame(winner = "A", loser = "B", w_score = c(3, 1), l_score = 2)
  error <- expect_refusal(as_matches(x), "ambiguous_result", "row 2")
  expect_games(follow_call(x, error, "winner = "), "A>B", "A>B")
  expect_games(expect_silent(as_matches(x[2, ])), "A>B")
})

test_that("counts under any heading are asked about, and labels are not", {
  x <- data.frame(
    winner = c("A", "B", "A", "C"), loser = c("B", "A", "C", "A"),
    darab = c(5, 1, 4, 2)
  )
  error <- expect_refusal(as_matches(x), "ambiguous_columns", "5 times")
  expect_identical(follow_call(x, error, "darab")$weight, x$darab)
  expect_identical(follow_call(x, error, "FALSE")$weight, rep(1, 4))
  expect_warning(as_matches(x[-4, ]), class = "pairkern_warning_unused_counts")
  expect_silent(as_matches(x[c(1:4, 1), ]))
  expect_silent(as_matches(stats::setNames(x, c("winner", "loser", "round"))))
})

test_that("further counts beside each side's wins are pointed out", {
  x <- data.frame(
    p1 = "A", p2 = c("B", "C"), wins1 = 9, wins2 = 5, egyik = c(4, 2)
  )
  warning <- expect_warning(as_matches(x), "egyik")
  expect_identical(sum(follow_advice(x, warning, "draws")$weight), 34)
  expect_silent(as_matches(transform(x, egyik = c(19, 14))))
})

test_that("a bye under any name is pointed out, and a Bye who wins plays", {
  x <- data.frame(
    kierros = rep(1:3, each = 2), white = c("A", "C", "B", "A", "C", "B"),
    black = c("B", "Vapaa", "C", "Vapaa", "A", "Vapaa"), result = "1-0"
  )
  warning <- expect_warning(x <- as_matches(x), class = "pairkern_warning_bye")
  expect_games(eval(str2lang(advised(warning, "subset"))), "A>B", "B>C", "C>A")
  x <- data.frame(winner = c("Bye", "A"), loser = c("A", "Bye"))
  expect_games(expect_silent(as_matches(x)), "Bye>A", "A>Bye")
})

test_that("surnames and given names are no line-ups", {
  withr::local_seed(1)
  full <- outer(c("Ash", "Elm", "Oak"), c("Ann", "Bo", "Cy"), paste, sep = ", ")
  for (names in list(full, sub(", ", "/", full), c("A & B", "C & D", "E"))) {
    pairs <- replicate(12, sample(names, 2))
    matches <- as_matches(data.frame(winner = pairs[1, ], loser = pairs[2, ]))
    expect_identical(matches$player1, pairs[1, ])
  }
})
