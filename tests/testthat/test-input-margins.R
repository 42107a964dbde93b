margins_of <- function(x, margin = TRUE, ...) {
  suppressMessages(read_margins(as_matches(x, ...), margin, NULL))
}

wins_by <- function(by) data.frame(winner = "Ash", loser = "Elm", by = by)
sizes_of <- function(by) margins_of(wins_by(by), "by")$size

test_that("numbers lose their sign, and draws have no size", {
  x <- cbind(wins_by(c(-3L, 2L, NA, 1L)), draw = c(FALSE, FALSE, FALSE, TRUE))
  expect_identical(
    margins_of(x, "by"),
    list(size = c(3, 2, NA, NA), labels = NULL, unit = "by")
  )
  expect_refusal(sizes_of(c(1, -Inf)), "margin", "Row 2")
})

test_that("the argument is TRUE or a column", {
  for (margin in list(FALSE, NA, 1, c("by", "by"), NA_character_, NULL)) {
    expect_refusal(margins_of(wins_by(1), margin), "argument", "margin")
  }
  expect_refusal(margins_of(wins_by(1), "{gap}"), "columns", "\\{gap\\}")
  expect_refusal(margins_of(wins_by(1)), "columns", "score1")
  expect_refusal(sizes_of(I(list(1))), "column_type")
  expect_identical(margins_of(cbind(wins_by(1), Margin = 4))$size, 4)
})

test_that("categories keep their places in any subset", {
  levels <- c("close", "clear", "rout")
  expect_identical(
    margins_of(wins_by(ordered(c("rout", "close"), levels)), "by"),
    list(size = c(3, 1), labels = levels, unit = "by")
  )
  words <- c("Much better", "B is slightly better", "better", "a_much_better")
  expect_identical(sizes_of(words), c(3, 1, 2, 3))
  expect_identical(sizes_of(factor(words[1])), 3)
  scale <- c("A much better", "A better", "tie", "B better", "B much better")
  expect_identical(sizes_of(ordered(scale, scale)), c(3, 2, NA, 2, 3))
})

test_that("other text is refused with its row and the remedy", {
  for (text in c("{rout}", "not much better", "2-1 (1-0)")) {
    expect_refusal(sizes_of(c("better", text)), "margin", "Row 2.*ordered")
    expect_refusal(sizes_of(c("2-1", text)), "margin", "Row 2.*ordered")
  }
})

test_that("scores give differences, and tennis scores shares of games", {
  expect_identical(sizes_of(c("2-1", "0 : 3", "W/O", NA)), c(1, 3, NA, NA))
  shares <- c(
    "6-4 3-6 7-5" = 16 / 31, "4-6, 6-3, 5-7" = 16 / 31, "7-6(5) 6-0" = 13 / 19,
    "6-4 3-6 [10-8]" = 10 / 20, "6-4 3-6 1-0(8)" = 10 / 20,
    "7-6 (7-5) 0-6 7-6" = 14 / 32, "4-1 4-3(2) 4-2" = 12 / 18,
    "6-4 6-4 RET" = NA, "W/O" = NA, "6-1 5-0 Def." = NA, "6-4 4-1" = NA,
    "6-4 6-5" = NA, "6-4 3-6" = NA
  )
  expect_equal(sizes_of(names(shares)), unname(shares))
  expect_equal(vapply(names(shares), sizes_of, 0), shares)
  expect_message(
    read_margins(as_matches(wins_by(names(shares))), "by", NULL), "6 wins have",
    class = "pairkern_message_margins"
  )
})

test_that("the scores that were read survive swapping and binding", {
  x <- data.frame(home = "A", away = "B", FTHG = c(3, 1, 0), FTAG = c(0, 1, 2))
  expect_identical(margins_of(x)$unit, "score difference")
  expect_false("margin_input" %in% names(as_matches(x)))
  x <- cbind(x, p = c(9, 5, 1), q = c(2, 5, 5))
  matches <- as_matches(x, score1 = "p", score2 = "q")
  swapped <- matches[3:1, ]
  swapped[1:3] <- list(swapped$player2, swapped$player1, 1 - swapped$result)
  both <- vctrs::vec_rbind(matches, swapped)
  expect_identical(read_margins(both, TRUE, NULL)$size, c(7, NA, 4, 4, NA, 7))
})

test_that("a result that holds sizes is read and kept", {
  check <- function(values, sides, sizes) {
    for (name in c("result", "preference", "verdict")) {
      x <- stats::setNames(data.frame("Ash", "Elm", values), c(sides, name))
      matches <- as_matches(x, result = name)
      expect_identical(matches$result, c(1, 0, 0.5)[seq_along(values)])
      expect_equal(margins_of(matches)$size, sizes)
      expect_equal(margins_of(matches, name)$size, sizes)
    }
  }
  numbered <- c("player1", "player2")
  check(c("2-1", "0-3", "1-1"), c("home", "away"), c(1, 3, NA))
  check(c("6-4 6-0", "6-4 0-6 [8-10]"), numbered, c(12 / 16, 11 / 17))
  check(c("much better", "worse", "same"), numbered, c(3, 2, NA))
  check(
    c("A much better", "Response B is better", "tie"), c("model_a", "model_b"),
    c(3, 2, NA)
  )
  check(
    c("left slightly better", "strongly prefer right"), c("left", "right"),
    c(1, 3)
  )
  chess <- data.frame(white = "Ash", black = "Elm", result = "1-0")
  expect_refusal(margins_of(chess), "columns")
})

test_that("tennis scores decide only where they alone can", {
  x <- data.frame(team1 = "Ash", team2 = "Elm", result = "6-4 6-4")
  expect_games(
    with_message(as_matches(cbind(x, winner = "Elm")), "columns"), "Ash<Elm"
  )
  x[2, ] <- c("Ash", "Elm", "6-4 RET")
  expect_refusal(as_matches(x), "result", "Row 2")
})

test_that("a paircomp gives the strength of each preference", {
  skip_if_not_installed("psychotools")
  answers <- psychotools::paircomp(rbind(c(2, -1, 0)), mscale = -2:2)
  expect_identical(margins_of(answers)$size, c(2, 1, NA))
})

test_that("real tables give their margins", {
  read <- function(...) {
    margins_of(suppressMessages(read_matches(data_path(...))))
  }
  sets <- read("formats", "tennis_2023_us_dates.csv")
  expect_equal(sets$size[1:2], c(20 / 38, NA))
  expect_identical(sets$unit, "share of games")
  expect_equal(read("formats", "atp_matches_2024.csv")$size[1], 13 / 23)
  league <- read("tables", "premier_league.csv")
  expect_identical(league$size[1:2], c(NA, 4))
  expect_identical(league$unit, "score difference")
  expect_identical(margins_of(quiet_study("basketball_teams"))$size[1], 12)
  football <- margins_of(quiet_study("international_football"))
  expect_identical(football$size[1:2], c(1, NA))
  skip_if_not_installed("readxl")
  expect_identical(margins_of(quiet_study("tennis"))$unit, "share of games")
})

test_that("stacked tables keep their margins, whatever their headings", {
  tables <- list(
    data.frame(team_a = "A", team_b = "B", a_score = 9:10, b_score = 3),
    data.frame(player1 = "A", player2 = "B", score1 = 1, score2 = 5),
    data.frame(HomeTeam = "A", AwayTeam = "B", FTHG = 2, FTAG = 0),
    data.frame(player1 = "A", player2 = "B", result = "3-0"),
    data.frame(winner = "A", loser = "B")
  )
  sizes <- list(c(6, 7), 4, 2, 3, NA)
  matches <- lapply(tables, as_matches, advantage = FALSE)
  for (order in list(1:5, 5:1, c(3, 1, 4))) {
    stacked <- Reduce(\(a, b) append_matches(a, b, list()), matches[order])
    expect_identical(margins_of(stacked)$size, unlist(sizes[order]))
  }
  sets <- as_matches(data.frame(player1 = "A", player2 = "B", res = "6-1 6-2"))
  expect_refusal(
    margins_of(append_matches(matches[[1]], sets, list())), "margin",
    "another kind"
  )
})
