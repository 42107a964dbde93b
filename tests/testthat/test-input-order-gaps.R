starts <- function(...) {
  data.frame(
    race = rep(1:2, each = 3), driver = c("A", "B", "C"),
    place = c(2, 1, 3, 1, 2, 3), ...
  )
}
numbers <- c(1, 4, 2, 9, NA, 3)
gaps <- c(3, 2, -1, NA, 6, NA)

test_that("an entrant's number is carried last, as a gap", {
  x <- starts(grid = numbers, laps = 50)
  matches <- with_message(as_matches(x), "gaps")
  expect_identical(names(matches)[-(1:8)], c("laps", "grid"))
  expect_identical(matches$grid, gaps)
})

test_that("a team has the mean of its members", {
  x <- data.frame(
    game = 1, team = c("u", "v", "v", "u", "w", "w"), player = LETTERS[1:6],
    place = c(2, 1, 1, 2, 3, "DNS"), age = c(20, 31, 33, 40, 25, 99)
  )
  expect_identical(suppressMessages(as_matches(x))$age, c(2, 7, 5))
})

test_that("ids, flags and what only one row states are left behind", {
  ids <- c("constructorId", "resultid", "car_no", "Bib", "number", "rater")
  x <- starts(X = 1:6, done = numbers > 2, laps = c(50, NA, NA))
  x[c(ids, "lane_no", "bid")] <- numbers
  matches <- suppressMessages(as_matches(x))
  expect_identical(names(matches)[-(1:8)], c("lane_no", "bid"))
})

test_that("no heading of a gap changes how the table is read again", {
  plain <- as_matches(starts())
  headings <- c(
    "points", "score", "weight", "Weight", "time", "n", "draw", "result",
    "timestamp", "Date", "period", "advantage", "home_advantage", "home",
    "neutral", "status", "outcome", "best", "worst", "field", "members1",
    "score1", "score2", "wins1", "wins2", "winner", "loser", "player3"
  )
  x <- starts()
  x[headings] <- numbers
  matches <- suppressMessages(
    as_matches(x, place = "place", weight = FALSE, date = FALSE)
  )
  expect_identical(matches[1:8], plain)
  expect_identical(unname(as.list(matches[-(1:8)])), rep(list(gaps), 28))
  expect_null(period_column(matches, NULL))
  saved <- utils::capture.output(utils::write.csv(matches, row.names = FALSE))
  expect_identical(suppressMessages(read_input(saved)), matches)
  edited <- matches
  edited$player1[1] <- " B"
  expect_identical(as_matches(edited), matches)
  expect_identical(
    as_fixtures(as.data.frame(matches)), as_fixtures(as.data.frame(plain))
  )
})

test_that("the effect of the grid is recovered, and forecasts use it", {
  withr::local_seed(1)
  x <- data.frame(race = rep(1:150, each = 4), driver = LETTERS[1:4])
  x$grid <- c(replicate(150, sample(4)))
  x$pace <- -0.5 * x$grid - log(stats::rexp(600))
  matches <- suppressMessages(as_matches(x, points = "pace"))
  fit <- suppressMessages(pairkern(matches, covariates = "grid"))
  expect_within(coef(fit)[["grid"]], -0.5, 0.15)
  expect_lt(stats::cor(predict(fit, matches)$p_win, matches$grid), -0.9)
})
