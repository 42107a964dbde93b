# D loses everything for a year, and leaves.
leaver_league <- function() {
  pairs <- c("A B", "B C", "A C", "C D", "B D")
  matches <- results_of(
    rep(pairs, 72), date = as.Date("2020-01-01") + 3 * 0:359
  )
  matches[matches$player2 != "D" | matches$date < "2021-01-01", ]
}

test_that("those asked for are ranked among themselves", {
  matches <- leaver_league()
  fit <- fit_bp(matches)
  everyone <- skills(fit)
  seen <- tapply(rep(matches$date, 2), c(matches$player1, matches$player2), max)
  expect_equal(as.double(everyone$last_seen), c(seen), ignore_attr = TRUE)
  some <- skills(fit, players = c("D", "B"))
  expect_identical(some$rank, 1:2)
  expect_identical(some$mean, everyone$mean[c(2, 4)])
  expect_identical(
    skills(fit, players = c("D", "B"), given = "order")$mean,
    skills(fit, given = "order")$mean[c(2, 4)]
  )
  expect_identical(rank_intervals(fit, players = c("D", "B"))$upper, 1:2)
  for (read in list(skills, ratings, rank_intervals)) {
    expect_identical(read(fit, active = 365)$player, c("A", "B", "C"))
    expect_identical(read(fit, players = c("C", "D"), active = 9)$player, "C")
  }
  expect_identical(rank_intervals(fit)$last_seen, everyone$last_seen)
  away <- as.double(diff(range(everyone$last_seen)))
  expect_identical(nrow(skills(fit, active = away)), 3L)
  expect_identical(nrow(skills(fit, active = away + 1)), 4L)
  expect_equal(sum(ratings(fit, "log_odds", active = 365)$rating), 0)
})

test_that("a drifting fit shows those who are present, and says so", {
  fit <- fit_bp(leaver_league(), drift = 0.5)
  expect_match(printed(fit), "of the 3 seen in the last 40 days")
  expect_identical(summary(fit)$ratings$player, c("A", "B", "C"))
  expect_identical(leaderboard(fit)$player, c("A", "B", "C"))
  expect_setequal(plot_head_to_head(fit)$data$player, c("A", "B", "C"))
  for (read in list(skills, ratings, rank_intervals)) {
    expect_match(printed(read(fit)), "`active = (# )?40`")
    expect_no_match(printed(read(fit, active = 40)), "ever played")
  }
  expect_setequal(summary(fit)$skills$player, LETTERS[1:4])
  for (plot in list(plot_skills(fit), plot_history(fit), plot_density(fit))) {
    expect_setequal(as.character(plot$data$player), c("A", "B", "C"))
    expect_match(plot$labels$caption, "seen in the last 40 days")
  }
  expect_identical(nrow(plot_skills(fit, active = Inf)$data), 4L)
  expect_identical(nrow(plot_skills(fit, date = "2030-01-01")$data), 4L)
  then <- skills(fit, date = "2020-12-31", active = 30)
  expect_identical(then$player, LETTERS[1:4])
  expect_true(all(then$last_seen <= "2020-12-31"))
})

test_that("no baboon gone for a year is printed", {
  fit <- fit_bp(package_data("baboons1", "EloRating"), drift = 0.15)
  shown <- summary(fit, n = 61)$present$skills
  expect_true(all(max(shown$last_seen) - shown$last_seen < 365))
  expect_identical(nrow(skills(fit, active = 365)), 20L)
})

test_that("presence that cannot be told is refused", {
  expect_refusal(skills(fit_bp(small_tree()), active = 5), "no_dates", "active")
  fit <- fit_bp(leaver_league())
  expect_refusal(skills(fit, active = 0), "argument")
  expect_refusal(skills(fit, players = "D", active = 5), "argument", "None")
  expect_refusal(skills(fit, players = character()), "argument")
})
