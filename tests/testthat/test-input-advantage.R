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

test_that("a column of venues gives the advantage to the side it speaks of", {
  advantage_of <- function(...) expect_silent(read_input(c(...)))$advantage
  expect_identical(
    advantage_of("WTeamID,LTeamID,WLoc", "1,2,H", "2,3,A", "1,3,N"), c(1, -1, 0)
  )
  expect_identical(
    advantage_of("winner,loser,loser_venue", "A,B,Home", "A,B,neutral"),
    c(-1, 0)
  )
  expect_identical(
    advantage_of("team,opp,result,is_home", "A,B,W,1", "A,C,W,0"), c(1, -1)
  )
  x <- data.frame(team = "Ash", opp = "Elm", result = "W", venue = "Away")
  expect_identical(as_matches(x)$venue, "Away")
  flipped <- as_matches(x, player1 = "opp", player2 = "team")
  expect_identical(flipped$advantage, 1)
  x <- data.frame(winner = "Ash", loser = "Elm", location = c("H", "@"))
  expect_identical(with_message(as_matches(x), "columns")$advantage, c(1, -1))
  expect_null(expect_silent(as_matches(x, advantage = FALSE))[["advantage"]])
})

test_that("neutral ground among the venues, and dates under other names", {
  matches <- expect_silent(read_input(c(
    "gameday,away_team,away_score,home_team,home_score,location,result",
    "2024-09-08,ASH,17,ELM,14,Home,-3", "2025-02-09,OAK,21,ASH,24,Neutral,3"
  )))
  expect_games(matches, "ELM<ASH", "ASH>OAK")
  expect_identical(matches$advantage, c(1, 0))
  expect_identical(matches$date, as.Date(c("2024-09-08", "2025-02-09")))
  x <- data.frame(home = "A", away = "B", result = "H", site = c("N", "S"))
  expect_identical(as_matches(x)$advantage, c(1, 1))
  x$site <- c("Neutral", "Ash Park")
  expect_identical(as_matches(x)$advantage, c(0, 1))
})

test_that("a bad advantage names the sides, and can be done without", {
  x <- data.frame(away = "A", home = "B", result = "H", advantage = 7)
  error <- expect_refusal(as_matches(x), "advantage", "1 or H \\(home had")
  expect_games(follow_advice(x, error, "advantage"), "B>A")
  names(x)[4] <- "neutral"
  error <- expect_refusal(as_matches(x), "flag")
  expect_games(follow_advice(x, error, "advantage"), "B>A")
})
