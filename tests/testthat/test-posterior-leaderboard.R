expect_agreement <- function(fit, ..., scale = "elo", anchor = NULL) {
  board <- leaderboard(fit, scale, anchor, ...)
  columns <- c("rank", "player", "rating", "lower", "upper")
  expect_equal(c(board[columns]), c(ratings(fit, scale, anchor, ...)[columns]))
  same_order <- function(table) table[match(board$player, table$player), ]
  places <- same_order(rank_intervals(fit, ...))
  expect_identical(board$rank_lower, places$lower)
  expect_identical(board$rank_upper, places$upper)
  expect_equal(board$percentile, 100 * same_order(skills(fit, ...))$mean)
}

test_that("a leaderboard agrees with the readers that it joins", {
  fit <- pairkern(seeded_league(1, 8, 20, draws = 0.2), "thurstone")
  expect_named(leaderboard(fit), c(
    "rank", "player", "rating", "lower", "upper", "rank_lower", "rank_upper",
    "tier", "percentile", "wins", "draws", "losses"
  ))
  expect_agreement(fit)
  expect_agreement(fit, level = 0.5, scale = "log_odds", anchor = c(P2 = 1))
  expect_agreement(fit, players = c("P7", "P2", "P4"), scale = "win_share")
  large <- fit_bp(seeded_league(1, 300, 10))
  expect_agreement(large)
  expect_agreement(large, players = large$games$players[1:40])
  moving <- fit_with(c("drift", "context"), "thurstone")
  expect_agreement(moving, date = "2020-08-01", active = 150, context = "clay")
  expect_identical(leaderboard(fit, players = "P1")$rank_upper, 1L)
})

test_that("a list of fits gives one table", {
  fits <- list(a = fit_bp(small_tree()), b = fit_bp(small_loops()))
  board <- leaderboard(fits)
  expect_identical(board$group, rep(c("a", "b"), each = 4))
  expect_identical(board$rating[5:8], leaderboard(fits$b)$rating)
  expect_match(printed(board), "Intervals are 90%")
})

test_that("it prints as a published table, until it is taken apart", {
  board <- leaderboard(fit_bp(small_loops()), level = 0.8)
  expect_match(printed(board), "Elo 80% interval ranks tier .* 1 A .* 10-1 ")
  expect_match(printed(board, n = 1), "and 3 more")
  expect_match(printed(board[1:5]), "tibble.*Intervals are 80%")
  apart <- leaderboard(fit_bp(results_of(c("A B", "C D"))))
  expect_match(printed(apart), "2 groups never met")
  mixed <- rbind(board, leaderboard(fit_bp(small_tree())))
  expect_no_match(printed(mixed), "0%")
  lines <- capture.output(leaderboard(ladder_fit(awkward_names[-3])))
  expect_lte(max(nchar(lines, "width")), 80)
})

test_that("every table of intervals says their level", {
  fit <- fit_with(c("drift", "judge"), "thurstone")
  readers <- list(
    skills, ratings, rank_intervals, steepness, judges, skill_history,
    goodness_of_fit, summary, function(fit, level) tidy(fit, conf.level = level)
  )
  for (read in readers) {
    expect_match(printed(read(fit, level = 0.6)), "60% interval|are 60%")
  }
  expect_match(printed(rank_intervals(fit)), "being the strongest")
  expect_no_match(printed(ratings(fit)["player"]), "Intervals")
})

test_that("bad arguments are refused", {
  fit <- fit_bp(small_tree())
  expect_refusal(leaderboard(small_tree()), "argument", "fit")
  expect_refusal(leaderboard(fit, "glicko"), "argument", "scale")
  expect_refusal(leaderboard(fit, anchor = 1), "argument", "anchor")
  expect_refusal(leaderboard(fit, level = 90), "argument", "level")
  expect_refusal(leaderboard(fit, players = "Z"), "unknown_player")
  expect_refusal(leaderboard(fit, date = "2020-01-01"), "no_drift")
})
