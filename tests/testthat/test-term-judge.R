test_that("judges, prompts and propensities agree with brute force", {
  skip_on_cran()
  exact <- brute_votes()
  fit <- quiet_fit(few_votes(), "thurstone", context = "prompt")
  expect_within(by_player(fit), exact$mean(exact$skills), 0.02)
  table <- judges(fit, level = 0.5)
  below <- function(x, limits) {
    exact$mean(as.data.frame(Map(`<`, x[table$judge], limits)))
  }
  expect_within(below(exact$sharpness, table$lower), 0.25, 0.06)
  expect_within(below(exact$sharpness, table$sharpness), 0.5, 0.06)
  expect_within(below(exact$lean, table$side_bias), 0.5, 0.06)
  fixtures <- data.frame(
    player1 = "A", player2 = "B", judge = c("x", "z", "y"),
    prompt = c("p", "q", "new prompt")
  )
  expected <- sapply(split(fixtures, 1:3), function(row) {
    exact$mean(exact$chances(row))
  })
  found <- suppressMessages(predict(fit, fixtures))
  expect_within(chances_of(found), t(expected), 0.025)
  expect_within(
    probability_better(fit, "B", "C", context = "q"),
    exact$mean(exact$strength("B", "q") > exact$strength("C", "q")), 0.04
  )
})

test_that("judges who guess, are reversed or keep left are found", {
  votes <- judged_league(1, rounds = 400, judge = c(n = 10))
  withr::local_seed(1)
  by <- function(judge) votes$judge == judge
  votes$result[by("J01")] <- 1 - votes$result[by("J01")]
  votes$result[by("J02")] <- rbinom(sum(by("J02")), 1, 0.5)
  votes$result[by("J03")] <- 1
  fit <- with_message(pairkern(votes), "judge")
  table <- judges(fit)
  expect_named(
    table, c("judge", "n", "sharpness", "lower", "upper", "side_bias")
  )
  table <- table[order(table$judge), ]
  expect_equal(table$n, c(table(votes$judge)), ignore_attr = TRUE)
  expect_within(table$sharpness[-3], c(-1, 0, rep(1, 7)), 0.4)
  expect_gt(table$side_bias[3], 3)
  expect_within(table$side_bias[-3], 0, 0.4)
  expect_setequal(summary(fit)$stray_judges, c("J01", "J02", "J03"))
  expect_output(print(fit), "3\\s+seem")
  honest <- quiet_fit(votes[votes$judge > "J03", ], judge = FALSE)
  expect_within(by_player(fit), by_player(honest), 0.08)
  expect_identical(misfit(fit, "judge")$judge[1], "J01")

  plot <- autoplot(fit, "judges", n = 4)
  expect_silent(withr::with_pdf(NULL, ggplot2::ggplotGrob(plot)))
  expect_true(all(c("J01", "J02", "J03") %in% plot$data$judge))
  expect_match(plot$labels$caption, "4 most doubtful of 10 judges")
})

test_that("a reversed judge is not taken for one of odd tastes", {
  skip_on_cran()
  for (seed in 1:6) {
    ways <- c(n = c(4, 10)[seed %% 2 + 1], reversed = 0.25, taste = seed / 20)
    votes <- judged_league(seed, players = 5 * seed, rounds = 200, judge = ways)
    reversed <- with(attr(votes, "judges"), judge[sharpness < 0])
    expect_setequal(summary(quiet_fit(votes))$stray_judges, reversed)
  }
})

test_that("a column is taken for the judge's only where it plainly is", {
  votes <- results_of(rep(c("A B", "B C"), 3), 0:1)
  found <- function(name, values = rep(1:3, 2), ...) {
    votes[[name]] <- values
    specify(as_matches(votes), fit_arguments(...))$judge
  }
  plain <- c(
    "judge", "Worker ID", "annotator_name", "raterId", "crowd_worker",
    "Participant No.", "VOTER", "labeler-uuid"
  )
  for (name in plain) expect_identical(found(name), name)
  others <- c("judge_age", "n_judges", "referee", "misjudge", "decoder")
  for (name in others) expect_null(found(name))
  expect_null(found("participant", votes$player1))
  expect_null(found("judge", 1:6 / 7))
  expect_null(found("judge", "alone"))
  votes <- votes[rep(1:6, 10), ]
  first <- votes$result == 1
  expect_null(found("judge", ifelse(first, "A", "B")))
  expect_null(found("rater", ifelse(first, 5:7, 1:3)))
  expect_null(found("grader", ifelse(first != (1:60 <= 9), "links", "rechts")))
  keeps_left <- ifelse(first & 1:60 <= 30, "lazy", rep_len(c(1, 1, 2, 2), 60))
  expect_identical(found("judge", keeps_left), "judge")
  expect_null(found("judge", judge = FALSE))
  expect_null(found("judge", sharpness = "judge"))
  expect_null(found("judge", control = pairkern_control(inference = "bp")))
  expect_identical(found("who", judge = "who"), "who")

  expect_refusal(found("who", judge = "whom"), "columns", "whom")
  expect_refusal(found("who", judge = TRUE), "argument", "FALSE")
  expect_refusal(found("who", judge = "player1"), "argument", "second time")
  expect_refusal(found("who", judge = "who", context = "who"), "argument")
  bp <- pairkern_control(inference = "bp")
  expect_refusal(found("who", judge = "who", control = bp), "argument", "bp")
  expect_refusal(judges(fit_bp(votes)), "no_judge", "judge =")
})

test_that("one judge, one vote each and missing judges all work", {
  votes <- judged_league(2, rounds = 60)
  plain <- ratings(pairkern(votes), "log_odds")
  close_to_plain <- function(fit) {
    table <- ratings(fit, "log_odds")
    rating <- table$rating[match(plain$player, table$player)]
    expect_within((rating - plain$rating) / plain$sd, 0, 0.6)
  }
  votes$who <- "{me}"
  alone <- with_message(pairkern(votes, judge = "who"), "idle_terms")
  expect_equal(ratings(alone, "log_odds"), plain)
  expect_equal(judges(alone)$sharpness, 1)

  votes$who <- seq_len(nrow(votes))
  fit <- pairkern(votes, judge = "who")
  close_to_plain(fit)
  expect_equal(judges(fit)$n, rep(1, nrow(votes)))

  votes$who <- rep_len(c("a", NA, "b", ""), nrow(votes))
  fit <- with_message(pairkern(votes, judge = "who"), "missing_labels")
  close_to_plain(fit)
  expect_setequal(judges(fit)$judge, c("a", "b"))
})

test_that("listing the winner first is not taken for a side bias", {
  votes <- judged_league(3, judge = c(n = 6))
  sorted <- swap_sides(votes, votes$result == 0)
  fit <- quiet_fit(sorted)
  expect_equal(judges(fit)$side_bias, numeric(6))
  expect_within(by_player(fit), by_player(quiet_fit(votes)), 0.05)
  for (odd in list("J1", c("J2", "J5"))) {
    turned <- sorted
    turned$result[turned$judge %in% odd] <- 0
    muddled <- quiet_fit(turned, judge = if (length(odd) > 1) "judge")
    expect_setequal(summary(muddled)$stray_judges, odd)
    expect_gt(cor(by_player(muddled), by_player(fit)), 0.98)
  }
})

test_that("a judge who is absent or new is averaged over", {
  ways <- c(n = 12, taste = 1, side_bias = 0.5, reversed = 0.1)
  votes <- judged_league(4, rounds = 500, draws = 0.3, judge = ways)
  fit <- quiet_fit(votes)
  table <- ratings(fit, "log_odds")
  pairs <- expand.grid(player1 = table$player, player2 = table$player)
  absent <- expect_silent(predict(fit, pairs))
  new <- with_message(predict(fit, cbind(pairs, judge = "{x}")), "unseen")
  expect_equal(new$p_win, absent$p_win)
  wins <- matrix(absent$p_win, 8)
  expect_equal(wins, t(matrix(absent$p_loss, 8)))
  expect_within(table$rating, rowMeans(log(wins / t(wins))), 0.05)
  seen <- ratings(quiet_fit(votes, judge = FALSE), "log_odds")
  expect_within(sd(table$rating) / sd(seen$rating), 1, 0.3)
  expect_gt(mean(table$sd), 1.5 * mean(seen$sd))
})

test_that("a small panel that disagrees leaves the scale in doubt", {
  votes <- judged_league(7, rounds = 300, judge = c(n = 8, reversed = 0.375))
  best <- ratings(quiet_fit(votes), "log_odds")[1, ]
  expect_lt(best$lower, 0)
  expect_gt(best$upper, 2 * best$rating)
})

test_that("a bias that all share, and a column by another name, are told of", {
  votes <- judged_league(5, rounds = 200, advantage = 1.2, judge = c(n = 6))
  votes$advantage <- NULL
  names(votes)[names(votes) == "judge"] <- "worker"
  fit <- quiet_fit(votes)
  expect_output(print(fit), "advantage\\s+=\\s+TRUE")
  expect_length(summary(fit)$stray_judges, 0)
  fixture <- data.frame(player1 = "P1", player2 = "P2", judge = "J1")
  expect_message(predict(fit, fixture), "worker")
})

test_that("updates, replays and backtests keep the judges", {
  ways <- c(n = 4, reversed = 0.25)
  votes <- judged_league(5, rounds = 150, drift = 0, judge = ways)
  reversed <- with(attr(votes, "judges"), judge[sharpness < 0])
  agreement <- function(matches, chance) {
    skills <- attr(votes, "skills")
    better <- skills[matches$player1] > skills[matches$player2]
    c(tapply((chance > 0.5) == better, matches$judge == reversed, mean))
  }
  fit <- quiet_fit(votes[1:400, ])
  for (relearn in c(TRUE, FALSE)) {
    later <- suppressMessages(update(fit, votes[-(1:400), ], relearn = relearn))
    expect_equal(sum(judges(later)$n), 600)
    expect_identical(summary(later)$stray_judges, reversed)
  }
  for (newdata in list(NULL, votes)) {
    replay <- simulate(fit, 5, seed = 1, newdata = newdata)
    expect_within(agreement(replay, replay$result), c(0.7, 0.3), 0.12)
  }
  from <- sort(unique(votes$date), TRUE)[4]
  forecasts <- suppressMessages(backtest(votes, from, kernel = "thurstone"))
  expect_lt(agreement(forecasts, forecasts$p_win)[[2]], 0.3)
  expect_gt(agreement(forecasts, forecasts$p_win)[[1]], 0.7)
})

test_that("intervals hold with tastes and prompts, and cost little without", {
  skip_unless_slow()
  study <- judges_study()
  covered <- study$coverage_of_votes(0.6, 0.6, 12)["mean", ]
  expect_within(covered[["with"]], 0.9, 0.05)
  expect_lt(covered[["without"]], 0.8)
  idle <- study$idle_votes(6)["mean", ]
  expect_lt(idle[["width"]], 1.1)
  expect_lt(idle[["log_loss"]], 0.002)
  found <- study$stray_votes(6)["mean", ]
  expect_gt(found[["default"]], found[["removed"]] - 0.01)
})

test_that("knowing the judge and the prompt forecasts real votes", {
  skip_unless_slow()
  data_path()
  held_out <- judges_study()$held_out_votes
  expect_lt(held_out("llm_votes.csv", context = "prompt"), 0.45)
  expect_lt(held_out("light_fields.csv", context = "scene"), 0.5)
  expect_lt(held_out("reading_level.csv"), 0.503)
})
