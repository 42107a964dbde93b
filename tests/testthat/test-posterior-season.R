test_that("a season's chances are those of the joint posterior", {
  # Three games between A and D are all won with chance E[b^3], not E[b]^3.
  exact <- brute_force(small_tree())
  chance <- plogis(4 * (exact$x$C - exact$x$D))
  fit <- pairkern(small_tree(), logistic_kernel())
  fixtures <- results_of(rep("C D", 3))[1:2]
  withr::local_seed(1)
  season <- simulate_season(fit, fixtures, results_of("D C", weight = 2.5),
    nsim = 8000
  )
  expect_named(season, c("player", "place", "probability", "points"))
  top <- season[season$player == "C" & season$place == 1, ]
  expect_within(top$probability, sum(exact$mass * chance^3), 0.02)
  expect_within(top$points, 9 * sum(exact$mass * chance), 0.15)
  games <- simulate(fit, 8000, newdata = fixtures)
  swept <- mean(tapply(games$result, games$sim, min))
  expect_within(swept, sum(exact$mass * chance^3), 0.02)
})

test_that("points are counted as asked, and ties shared", {
  played <- results_of(c("A B", "C D", "B D"), c(1, 1, 0.5))
  none <- data.frame(player1 = character(), player2 = character())
  season <- simulate_season(fit_bp(played), none, played,
    points = c(loss = -1, win = 2, draw = 0.5), nsim = 3
  )
  expect_identical(season$player, rep(c("A", "C", "B", "D"), each = 4))
  expect_equal(season$points, rep(c(2, -0.5), each = 8))
  expect_equal(season$probability, c(
    rep(c(0.5, 0.5, 0, 0), 2), rep(c(0, 0, 0.5, 0.5), 2)
  ))
  withr::local_pdf(NULL)
  expect_s3_class(plot(season), "ggplot")
})

test_that("futures agree with predict(), with drift, draws and newcomers", {
  matches <- seeded_league(1, 8, 30, drift = 0.5, draws = 0.2, advantage = 0.5)
  fit <- pairkern(matches, "thurstone", drift = 0.5)
  best <- skills(fit)$player[c(1, 8)]
  fixtures <- data.frame(
    player1 = c(best[c(1, 1, 1)], "New"),
    player2 = c(best[c(2, 2, 2)], "Newer"),
    date = max(matches$date) + c(-100, 10, 1000, 10), advantage = c(1, 0, -1, 1)
  )
  suppressMessages({
    games <- simulate(fit, 6000, seed = 1, newdata = fixtures)
    expected <- predict(fit, fixtures)
  })
  expect_identical(games$date[1:4], fixtures$date)
  expect_within(rowMeans(matrix(games$result == 1, 4)), expected$p_win, 0.03)
  expect_within(rowMeans(matrix(games$result == 0.5, 4)), expected$p_draw, 0.03)
})

test_that("a far future forgets, but its games stay alike", {
  kernel <- logistic_kernel(40)
  fit <- fit_bp(seeded_league(1, 4, 10, drift = 1), kernel, drift = 1)
  fixtures <- results_of("P1 P2", date = as.Date("2030-01-01") + c(0, 1, 9000))
  won <- matrix(simulate(fit, 2000, 1, newdata = fixtures)$result, 3)
  expect_gt(cor(won[1, ], won[2, ]), 0.7)
  expect_lt(abs(cor(won[1, ], won[3, ])), 0.08)
})

test_that("places are a distribution both ways, and a seed repeats them", {
  matches <- seeded_league(1, 8, 20, draws = 0.3)
  fit <- pairkern(matches[1:40, ])
  play <- function() {
    withr::with_seed(1, simulate_season(fit, matches[41:80, ], matches[1:40, ]))
  }
  season <- play()
  expect_identical(season, play())
  expect_within(tapply(season$probability, season$player, sum), 1, 1e-9)
  expect_within(tapply(season$probability, season$place, sum), 1, 1e-9)
})

test_that("bad seasons are refused", {
  fit <- fit_bp(small_tree())
  fixtures <- results_of("A B")
  expect_refusal(simulate_season(fit, "A B"), "argument", "fixtures")
  expect_refusal(
    simulate_season(fit, fixtures, points = 3:1), "argument", "win"
  )
  expect_refusal(simulate_season(fit, fixtures, nsim = 0), "argument")
  expect_refusal(simulate_season(fit, fixtures[0, ]), "argument", "has 0")
  expect_refusal(simulate_season(fit, results_of("A A")), "argument", "both")
})

test_that("games counted twice, and draws that cannot occur, are reported", {
  matches <- seeded_league(1, 6, 10, draws = 0.3, drift = 0)
  expect_warning(
    simulate_season(fit_bp(matches), matches, matches[1:9, ], nsim = 2), "9 of",
    class = "pairkern_warning_played_twice"
  )
  fit <- fit_bp(matches, draws = "half")
  with_message(simulate_season(fit, matches, NULL, nsim = 2), "no_draws")
})

test_that("a season from nothing says so, unless that was asked for", {
  fit <- fit_bp(small_tree())
  with_message(simulate_season(fit, results_of("A B"), nsim = 2), "no_played")
  expect_no_message(simulate_season(fit, results_of("A B"), NULL, nsim = 2))
})

test_that("a season's summary has a row for each team", {
  # A and C share the first two places, and B and D the last two.
  played <- results_of(c("A B", "C D", "B D"), c(1, 1, 0.5))
  season <- simulate_season(fit_bp(played), played[0, 1:2], played, nsim = 2)
  table <- summary(season, top = 3, bottom = 2)
  expect_equal(c(table), list(
    player = c("A", "C", "B", "D"), points = c(3, 3, 1, 1),
    place = c(1.5, 1.5, 3.5, 3.5), lower = c(1, 1, 3, 3), upper = c(2, 2, 4, 4),
    p_first = c(0.5, 0.5, 0, 0), p_top = c(1, 1, 0.5, 0.5),
    p_bottom = c(0, 0, 1, 1), p_last = c(0, 0, 0.5, 0.5)
  ))
  expect_equal(summary(season[season$player == "B", ])$p_last, 0.5)
  expect_s3_class(summary(season[season$place == 1, ]), "table")
  expect_refusal(summary(season, top = 5), "argument", "top")
})

test_that("points of earlier seasons are not counted in silence", {
  played <- results_of(c("A B", "B C", "C A", "A B"))
  fit <- fit_bp(played)
  play <- function(...) {
    simulate_season(fit, results_of("B A"), cbind(played, ...), nsim = 2)
  }
  class <- "pairkern_warning_several_seasons"
  start <- as.Date("2020-08-01")
  expect_warning(play(date = start + c(0, 200, 365, 400)), class = class)
  expect_warning(play(Season = c("19/20", NA, "20/21", "20/21")), class = class)
  expect_no_warning(play(date = start + c(0, 9, NA, 300), season = 2020))
})
