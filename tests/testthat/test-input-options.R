test_that("arguments are checked, and unused ones refused", {
  x <- data.frame(winner = "A", loser = "B", other = "C")
  wrong <- list(
    list(winner = 1), list(winner = c("a", "b")), list(weight = TRUE),
    list(advantage = NA), list(player1 = "winner"), list(date_format = "iso"),
    list(decimal_mark = ";"), list(codes = c(1, 0)), list(codes = c(won = 1)),
    list(codes = c(win = 1, loss = 1)), list(loser = "loser", result = "other"),
    list(winner = "other", loser = "other"),
    list(result = "other", score1 = "a", score2 = "b")
  )
  for (arguments in wrong) {
    expect_refusal(do.call(as_matches, c(list(x), arguments)), "argument")
  }
  expect_refusal(as_matches(x, wieght = "other"), "unused_argument", "wieght")
  expect_refusal(as_matches(x, codes = c(win = 1)), "unused_argument")
  expect_refusal(as_matches(x, date_format = "dmy"), "unused_argument")
  expect_refusal(as_matches(1 - diag(2), winner = "x"), "unused_argument")
})
