test_that("home and white have the advantage, except on neutral ground", {
  x <- data.frame(home = "A", away = "B", result = "H", neutral = c("no", "Y"))
  expect_identical(as_matches(x)$advantage, c(1, 0))
  flipped <- as_matches(x, player1 = "away", player2 = "home")
  expect_identical(flipped$advantage, c(-1, 0))
  expect_games(flipped, "B<A", "B<A")
  expect_false("advantage" %in% names(as_matches(x, advantage = FALSE)))
  x <- data.frame(white = "A", black = "B", result = "0-1")
  expect_identical(as_matches(x)$advantage, 1)
})

test_that("the order of columns gives no advantage unless asked to", {
  arena <- data.frame(model_a = "A", model_b = "B", winner = "model_b")
  ranked <- data.frame(winner = "A", loser = "B")
  expect_false("advantage" %in% names(as_matches(arena)))
  expect_false("advantage" %in% names(as_matches(ranked)))
  expect_identical(as_matches(arena, advantage = TRUE)$advantage, 1)
  expect_identical(as_matches(as_matches(arena), advantage = TRUE)$advantage, 1)
  expect_refusal(as_matches(ranked, advantage = TRUE), "unused_argument")
})

test_that("a column gives the advantage by number, letter or name", {
  advantage_of <- function(at) {
    x <- data.frame(winner = "Ash", loser = "Elm", at = at)
    as_matches(x, advantage = "at")$advantage
  }
  for (at in list(c(1, -1, 0), c("H", "A", "N"), c("Ash", "Elm", NA))) {
    expect_identical(advantage_of(at), c(1, -1, 0))
  }
  expect_identical(advantage_of(c(TRUE, FALSE)), c(1, 0))
  expect_refusal(advantage_of(c(1, NA)), "advantage", "Row 2")
  expect_refusal(advantage_of(c("Ash", "Oak")), "advantage", "Oak")
})
