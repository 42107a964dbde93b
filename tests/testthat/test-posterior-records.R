# "wins draws losses", named by player.
records_of <- function(x, ..., read = list()) {
  fit <- if (inherits(x, "pairkern")) x else fit_bp(x, ...)
  board <- do.call(leaderboard, c(list(fit), read))
  board <- board[order(board$player, method = "radix"), ]
  setNames(paste(board$wins, board$draws, board$losses), board$player)
}

test_that("counts are counted, whatever the fit does with draws", {
  counts <- data.frame(
    player1 = c("A", "B"), player2 = c("B", "C"), wins1 = c(5, 1),
    wins2 = c(2, 4), draws = c(3, 0)
  )
  for (draws in c("model", "half", "drop")) {
    expect_identical(
      records_of(counts, draws = draws),
      c(A = "5 3 2", B = "3 3 9", C = "4 0 1")
    )
  }
})

test_that("weights that are not counts count once", {
  matches <- results_of(c("A B", "A B", "B A"), weight = c(0.37, 0.8, 0))
  expect_identical(records_of(matches), c(A = "2 0 0", B = "0 0 2"))
})

test_that("a side's result counts for each member", {
  teams <- data.frame(
    winner1 = c("A", "A"), winner2 = c("B", "C"), loser1 = c("C", "B"),
    loser2 = "D"
  )
  expect_identical(
    records_of(teams), c(A = "2 0 0", B = "1 0 1", C = "1 0 1", D = "0 0 2")
  )
})

test_that("a race counts once, with dead heats, copies and non-finishers", {
  races <- data.frame(
    race = rep(1:3, c(4, 4, 2)), weight = rep(c(1, 3, 1), c(4, 4, 2)),
    player = c("A", "B", "C", "D", "B", "C", "A", "D", "D", "A"),
    place = c(1, 1, 3, NA, 1, 2, 3, 4, 1, 2)
  )
  expected <- c(A = "0 1 4", B = "3 1 0", C = "0 0 4", D = "1 0 4")
  expect_identical(records_of(races), expected)
  expect_identical(records_of(races, draws = "drop"), expected)
  fit <- suppressMessages(pairkern(races, "bradley_terry"))
  expect_identical(records_of(fit), expected)
  met <- plot_head_to_head(fit)$data
  met <- met[met$player == "A", ]
  met <- met[order(met$opponent), ]
  expect_identical(
    paste(met$wins, met$draws, met$losses), c("0 1 3", "1 0 3", "4 0 1")
  )
})

test_that("a field too large for all its pairs is counted in full", {
  withr::local_seed(1)
  names <- sprintf("R%02d", 1:60)
  orders <- replicate(4, sample(names))
  races <- data.frame(race = c(col(orders)), player = c(orders), place = 1:60)
  fit <- fit_bp(races)
  wins <- tabulate(match(orders[1, ], names), 60)
  expect_identical(unname(records_of(fit)), paste(wins, 0, 4 - wins))
  met <- plot_head_to_head(fit, names[1:9])$data
  place <- function(who) apply(orders, 2, function(order) match(who, order))
  expect_equal(met$wins, rowSums(place(met$player) < place(met$opponent)))
})

test_that("relays and best-worst sets are won by those who come first", {
  relay <- data.frame(
    race = 1, team = rep(c("x", "y", "z"), each = 2), player = LETTERS[1:6],
    place = rep(c(2, 1, 3), each = 2)
  )
  expect_identical(
    unname(records_of(relay)), rep(c("0 0 1", "1 0 0", "0 0 1"), each = 2)
  )
  sets <- data.frame(
    item1 = "A", item2 = "B", item3 = "C", item4 = "D", best = c("A", "B", "A"),
    worst = "D"
  )
  expect_identical(
    records_of(sets), c(A = "2 0 1", B = "1 0 2", C = "0 0 3", D = "0 0 3")
  )
})

test_that("records stop at the date, and keep to the context", {
  matches <- results_of(
    c("A B", "A B", "B A", "A B"), c(1, 0.5, 1, 1),
    date = as.Date("2020-01-01") + 0:3, court = c("x", "x", "y", "x")
  )
  read <- list(date = "2020-01-03", context = "x")
  for (draws in c("model", "drop")) {
    fit <- fit_bp(matches, drift = 0.1, context = "court", draws = draws)
    expect_identical(records_of(fit, read = read), c(A = "1 1 0", B = "0 1 1"))
  }
})

test_that("Formula 1's winners are those of the record books", {
  races <- read.csv(data_path("tables", "races.csv"))
  board <- leaderboard(fit_bp(races))
  count <- function(names) c(table(factor(names, board$player)))
  wins <- count(races$driver[races$position == 1])
  expect_equal(board$wins, unname(wins))
  expect_equal(board$losses, unname(count(races$driver) - wins))
})
