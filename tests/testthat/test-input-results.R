results_of <- function(values, sides = c("player1", "player2"),
                       column = "outcome", ...) {
  x <- stats::setNames(data.frame("Ash", "Elm", values), c(sides, column))
  as_matches(x, ...)$result
}

test_that("words, names, sides and scores are read for player1", {
  expected <- c(1, 0, 0.5)
  for (values in list(
    c("W", "L", "D"), c("win ", "Loss", "TIE"), c("Ash", "Elm", "draw"),
    c("player1", "player2", "tie"), c("2-1", "0:3", "10 \u2013 10")
  )) {
    expect_identical(results_of(values), expected)
    expect_identical(results_of(factor(values)), expected)
  }
  expect_identical(results_of(c("H", "A", "D"), c("home", "away")), expected)
})

test_that("chess results are white's first, and * is unplayed", {
  values <- c("1-0", "0-1", "1/2-1/2", "\u00bd-\u00bd", "0.5-0.5", "*", "0-0")
  expect_identical(
    with_message(results_of(values, c("White", "Black")), "set_aside"),
    c(1, 0, 0.5, 0.5, 0.5)
  )
  sides <- c("black", "white")
  expect_identical(results_of("1-0", sides), 1)
  expect_identical(
    results_of("1-0", sides, player1 = "black", player2 = "white"), 0
  )
})

test_that("arena verdicts are read", {
  values <- c("model_a", "model_b", "tie", "tie (bothbad)", "both_bad")
  expect_identical(
    results_of(values, c("model_a", "model_b"), "winner"),
    c(1, 0, 0.5, 0.5, 0.5)
  )
})

test_that("bare numbers are never guessed outside the package's own names", {
  expect_identical(results_of(c(1, 0), column = "result"), c(1, 0))
  for (values in list(c(1, 0), c("1", "0"), c(TRUE, FALSE), c(1, 2), 1)) {
    expect_refusal(results_of(values), "ambiguous_result", "codes")
    expect_refusal(
      results_of(values, c("white", "black"), "result"), "ambiguous_result"
    )
    expect_refusal(results_of(values, column = "winner"), "ambiguous_result")
  }
  expect_refusal(results_of(c(1, 2), column = "result"), "result", "codes")
  x <- data.frame(player1 = 1, player2 = 2, outcome = 1:2)
  expect_refusal(as_matches(x), "ambiguous_result")
  expect_games(as_matches(x, winner = "outcome"), "1>2", "1<2")
})

test_that("codes say what values mean", {
  codes <- c(win = 0, loss = 1, draw = 2)
  expect_identical(results_of(0:2, codes = codes), c(1, 0, 0.5))
  expect_identical(results_of(c("0.0", "1"), codes = codes), c(1, 0))
  expect_identical(results_of(0:1, column = "result", codes = codes), c(1, 0))
  expect_refusal(results_of(2:3, codes = codes), "result", "Row 2")
  several <- list(win = c("G", "V"), loss = "P")
  expect_identical(results_of(c("G", "V", "P"), codes = several), c(1, 1, 0))
  expect_identical(results_of(c("Elm", NA), codes = c(draw = NA)), c(0, 0.5))
})

test_that("results that could belong to either side are refused", {
  expect_refusal(results_of(c("Ash", "Oak")), "result", "Row 2.*Oak")
  expect_refusal(results_of("2-1", c("away", "home")), "result")
  expect_refusal(results_of("W", c("away", "home")), "result")
  x <- data.frame(player1 = "L", player2 = "W", result = c("W", "L"))
  expect_refusal(as_matches(x), "ambiguous_result")
  x <- data.frame(p1 = c("D", "E"), p2 = "F", winner = c("F", "D"))
  expect_refusal(as_matches(x), "result", "Row 2")
})

test_that("codes add to the usual words, unless they turn one round", {
  codes <- c(win = "G", loss = "V")
  values <- c("G", "V", "draw", "W", "Elm")
  expect_identical(results_of(values[-5], codes = codes), c(1, 0, 0.5, 1))
  expect_identical(results_of(values[-4], codes = codes), c(1, 0, 0.5, 0))
  expect_refusal(results_of(c("L", "W"), codes = c(win = "L")), "result")
  expect_refusal(
    results_of(0:2, column = "result", codes = c(win = 1, loss = 2)), "result"
  )
  x <- data.frame(player1 = "L", player2 = "W", result = c("W", "L"))
  expect_games(as_matches(x, codes = c(win = "W", loss = "L")), "L>W", "L<W")
})

test_that("graded preferences lead to a recipe that works", {
  x <- data.frame(generator_1 = "A", generator_2 = "B", preference = c(1, 1.93))
  recipe <- "wins1.*getting-data-in.*Graded preferences"
  expect_refusal(as_matches(x), "ambiguous_result", recipe)
  expect_refusal(as_matches(x, codes = c(win = 1, loss = 2)), "result", recipe)
  x <- transform(x, first = 2 - preference, second = preference - 1)
  matches <- as_matches(x, wins1 = "first", wins2 = "second")
  expect_identical(matches$result, c(1, 1, 0))
  expect_equal(matches$weight, c(1, 0.07, 0.93))
})
