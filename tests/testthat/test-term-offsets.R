# Log odds by a logistic regression on the decided matches.
decided_ratings <- function(matches) {
  matches <- matches[matches$result != 0.5, ]
  players <- player_names(matches)
  sides <- outer(matches$player1, players, `==`) -
    outer(matches$player2, players, `==`)
  peer <- glm.fit(
    sides[, -1], matches$result, matches$weight,
    family = binomial()
  )
  ratings <- setNames(c(0, coef(peer)), players)
  ratings - mean(ratings)
}

test_that("who draws often does not decide the order", {
  counts <- data.frame(
    player1 = c("quiet", "loud", "plain", "loud"),
    player2 = c("dull", "dull", "dull", "plain"),
    wins1 = c(90, 500, 350, 550), wins2 = c(15, 300, 550, 300),
    draws = c(900, 150, 90, 60)
  )
  matches <- suppressMessages(as_matches(counts))
  table <- ratings(pairkern(matches), "log_odds")
  expected <- decided_ratings(matches)
  expect_identical(table$player[1], "quiet")
  expect_within(table$rating, expected[table$player], 0.3)
  davidson <- pairkern(matches, control = pairkern_control(draw_degree = 1))
  expect_false("draw_spread" %in% names(coef(davidson)))
})

test_that("the spread of propensities is learned, and used in forecasts", {
  matches <- judged_league(1, players = 30, draws = 0.3, draw_spread = 0.8)
  fit <- pairkern(matches)
  expect_within(coef(fit)[["draw_spread"]], 0.8, 0.25)
  rates <- function(drawn) c(tapply(drawn, matches$player1, mean))
  expect_gt(cor(rates(matches$result == 0.5), rates(predict(fit)$p_draw)), 0.8)
  replay <- simulate(fit, 10, seed = 1)
  replayed <- c(tapply(replay$result == 0.5, replay$player1, mean))
  expect_gt(cor(rates(matches$result == 0.5), replayed), 0.8)
  alike <- pairkern(judged_league(1, players = 30, draws = 0.3))
  expect_lt(coef(alike)[["draw_spread"]], 0.2)
})

test_that("real votes with many ties rank as the decided ones do", {
  for (name in c("llm_votes.csv", "wmt15_fin_eng.csv")) {
    votes <- suppressMessages(read_matches(data_path("tables", name)))
    table <- ratings(quiet_fit(votes, judge = FALSE))
    expect_gt(cor(table$rating, decided_ratings(votes)[table$player]), 0.98)
  }
})

test_that("several columns of contexts serve every reader that ranks", {
  ties <- list(surface = c(clay = 0.6, grass = 0.6), wind = c(a = 1, b = 1))
  matches <- judged_league(2, rounds = 400, context = ties)
  fit <- pairkern(matches, context = c("surface", "wind"))
  spreads <- coef(fit)[c("context_spread[surface]", "context_spread[wind]")]
  expect_gt(spreads[[1]], 2 * spreads[[2]])
  expect_output(print(summary(fit)), "by\\s+surface")
  clay <- c(surface = "clay")
  table <- ratings(fit, "log_odds", context = clay)
  there <- matches[matches$surface == "clay", ]
  expect_within(table$rating, decided_ratings(there)[table$player], 0.25)
  truth <- attr(matches, "context_skills")$surface[table$player, "clay"]
  expect_gt(cor(table$rating, qnorm(truth)), 0.9)

  ranked <- skills(fit, context = clay)
  expect_gt(cor(match(ranked$player, table$player), 1:8), 0.95)
  expect_equal(sum(ranked$wins), nrow(there))
  expect_equal(rank_intervals(fit, context = clay)$player, ranked$player)
  ends <- table$player[c(1, 8)]
  expect_gt(probability_better(fit, ends[1], ends[2], context = clay), 0.99)
  draws <- withr::with_seed(1, sample_skills(fit, 400, context = clay))
  expect_within(colMeans(draws)[ranked$player], ranked$mean, 0.05)
  plot <- plot_skills(fit, context = clay)
  expect_equal(plot$data$mean, ranked$mean)
  expect_match(plot$labels$x, "in surface clay")
  curve <- plot_density(fit, ends[1], context = clay)$data
  expect_gt(curve$x[which.max(curve$density)], 0.7)
  expect_gt(steepness(fit, context = clay)$estimate, steepness(fit)$estimate)
  both <- skills(fit, context = c(wind = "a", surface = "clay"))
  expect_equal(sum(both$wins), sum(there$wind == "a"))

  expect_refusal(skills(fit, context = "clay"), "argument", "surface = .clay")
  expect_refusal(skills(fit, context = "b"), "argument", "wind = .b")
  expect_refusal(skills(fit, context = c(wind = "clay")), "argument", "wind")
  expect_refusal(skills(fit, context = list(1:2)), "argument", "one value")
  expect_refusal(fit_bp(matches, context = names(ties)), "argument", "sampler")
})

test_that("a history can be that of a context", {
  ties <- list(surface = c(clay = 0.5, grass = 0.5), wind = c(a = 1, b = 1))
  matches <- judged_league(6, players = 6, rounds = 200, context = ties)
  matches$date <- as.Date("2020-01-01") + rep(0:2 * 200, each = 200)
  fit <- pairkern(matches, "thurstone", drift = 0.01, context = names(ties))
  clay <- c(surface = "clay")
  history <- skill_history(fit, context = clay)
  last <- history[history$date == max(history$date), ]
  expect_equal(last$mean, unname(by_player(fit, context = clay)))
  truth <- attr(matches, "context_skills")$surface[, "clay"]
  expect_gt(cor(last$mean, truth), cor(by_player(fit), truth))
  plot <- plot_history(fit, "P1", context = clay)
  expect_equal(plot$data$mean, history$mean[history$player == "P1"])
  expect_drawable(plot_history(fit, "P1", scale = "elo", context = clay))
})

test_that("contexts may be thousands, and then keep only their moments", {
  skip_unless_slow()
  ties <- setNames(rep(0.7, 2500), paste0("q", 1:2500))
  matches <- judged_league(3, players = 12, rounds = 4000, context = ties)
  held <- seq_len(nrow(matches)) %% 10 == 0
  fit <- pairkern(matches[!held, ], "thurstone", context = "context")
  expect_null(fit$sample$parts[[1]]$offsets[[1]]$draws)
  spread <- 0.6 * sqrt(1 - 0.7^2) * 4 * dnorm(0)
  expect_within(coef(fit)[["context_spread[context]"]], spread, 0.1)
  loss <- function(fixtures) {
    score_forecasts(suppressMessages(predict(fit, fixtures)))$log_loss
  }
  expect_lt(loss(matches[held, ])[1], loss(matches[held, 1:4])[1] - 0.005)
})

test_that("overall ratings are on the scale of what is seen", {
  ties <- rlang::rep_named(paste0("c", 1:40), 0.6)
  matches <- judged_league(4, rounds = 600, context = ties)
  table <- ratings(pairkern(matches, context = "context"), "log_odds")
  slope <- coef(lm(table$rating ~ decided_ratings(matches)[table$player]))[[2]]
  expect_within(slope, 1, 0.15)
})

test_that("offsets do not depend on the number of threads", {
  votes <- judged_league(5, rounds = 40, draws = 0.2, judge = c(n = 3))
  fits <- lapply(1:2, function(threads) {
    quiet_fit(votes, control = pairkern_control(threads = threads))
  })
  expect_identical(judges(fits[[1]]), judges(fits[[2]]))
})
