test_that("two-way scores and standard errors follow their definitions", {
  withr::local_seed(1)
  p <- runif(50)
  result <- rbinom(50, 1, p)
  scores <- score_forecasts(data.frame(result = result, p_win = p))
  truth <- list(
    log_loss = -dbinom(result, 1, p, log = TRUE),
    brier = (p - result)^2,
    accuracy = as.numeric(round(p) == result)
  )
  expect_equal(scores$n, 50)
  for (name in names(truth)) {
    expect_equal(scores[[name]], mean(truth[[name]]))
    expect_equal(scores[[paste0(name, "_se")]], t.test(truth[[name]])$stderr)
  }
})

test_that("a draw is a third outcome", {
  scores <- score_forecasts(data.frame(result = 0.5, p_win = 0.4, p_draw = 0.4))
  expect_equal(scores$log_loss, -log(0.4))
  expect_equal(scores$brier, (0.4^2 + 0.6^2 + 0.2^2) / 2)
  expect_equal(scores$accuracy, 0.5)
  expect_identical(scores$log_loss_se, NA_real_)
})

test_that("an even forecast earns nothing from the winner being first", {
  scores <- score_forecasts(data.frame(result = rep(1, 9), p_win = 0.5))
  expect_equal(scores$accuracy, 0.5)
  expect_equal(scores$log_loss, log(2))
})

test_that("scores ignore sides and count weights as repeats", {
  expect_fair_to_sides(score_forecasts)
  expect_fair_to_sides(function(x) score_forecasts(list(a = x)))
})

test_that("a draw that was given no chance makes the log loss infinite", {
  x <- data.frame(result = c(1, 0.5), p_win = 0.5)
  expect_warning(
    scores <- score_forecasts(x), "p_draw",
    class = "pairkern_warning_impossible_result"
  )
  expect_identical(scores$log_loss, Inf)
  expect_equal(scores$brier, (0.25 + 0.75) / 2)
  x$weight <- c(1, 0)
  expect_equal(expect_silent(score_forecasts(x))$log_loss, log(2))
})

test_that("models are compared in pairs, and with chance", {
  withr::local_seed(2)
  p <- runif(300)
  true <- data.frame(result = rbinom(300, 1, p), p_win = p)
  timid <- transform(true, p_win = (p + 0.5) / 2)
  scores <- score_forecasts(list(timid = timid, true = true))
  paired <- t.test(
    dbinom(true$result, 1, p, log = TRUE),
    dbinom(true$result, 1, timid$p_win, log = TRUE),
    paired = TRUE
  )
  expect_identical(scores$model, c("timid", "true", "chance"))
  expect_equal(scores$gap[1:2], c(unname(paired$estimate), 0))
  expect_equal(scores$gap_se[1], paired$stderr)
  expect_equal(scores$log_loss[3], log(2))

  drawn <- score_forecasts(list(a = random_forecasts(draws = TRUE)))
  expect_equal(drawn$log_loss[2], log(3))
  expect_equal(drawn$accuracy[2], 1 / 3)
})

test_that("what predict() and augment() return is scored as it stands", {
  fit <- fit_bp(small_tree())
  held <- data.frame(
    home = c("A", "C", "D"), away = c("B", "B", "A"),
    home_score = c(2, 0, 1), away_score = c(1, 3, 0), count = c(1, 2, 1),
    neutral = TRUE
  )
  p <- predict(fit, held)$p_win
  expected <- -weighted.mean(log(c(p[1], 1 - p[2], p[3])), held$count)
  for (newdata in list(held, as_matches(held))) {
    expect_equal(score_forecasts(predict(fit, newdata))$log_loss, expected)
    expect_equal(score_forecasts(augment(fit, newdata))$log_loss, expected)
  }
  held[2, 3:4] <- NA
  expect_identical(predict(fit, held)$result, c(1, NA, 1))
  expect_null(predict(fit, held[1:2])[["result"]])
})
