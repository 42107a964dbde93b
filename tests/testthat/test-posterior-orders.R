test_that("a contest is played by the law of the fit's orders", {
  withr::local_seed(1)
  study <- orders_study()
  strengths <- setNames(c(1.5, 0.5, 0, -0.5, -1.5), LETTERS[1:5])
  orders <- study$picked_orders(strengths, 100, 5, c(1, 0.5, 0, 0))
  fit <- pairkern(study$long_orders(orders))
  part <- fit$sample$parts[[1]]
  # Without a field, the odds against one player are the gaps in strength.
  part$changes$places$values$size <- 2
  gaps <- cpp_drawn_odds(
    part_model(part, NULL), raw_draws(fit$sample), part$parameters,
    list(first = 1:4, second = rep(5L, 4))
  )$win
  rows <- round(seq(1, nrow(gaps), length.out = 200))
  exact <- matrix(0, 4, 4)
  for (order in permutations(1:4)) {
    exact[cbind(order, 1:4)] <- exact[cbind(order, 1:4)] + mean(sapply(
      rows, function(row) {
        sharpness <- pick_sharpness(4, part$values$fades[row, ])
        pick_chance(gaps[row, order, drop = FALSE], sharpness)
      }
    ))
  }
  played <- simulate_contest(fit, LETTERS[1:4], 10000)
  played <- tapply(played$probability, played[1:2], sum)
  expect_within(played, exact, 0.02)
  expect_equal(unname(c(rowSums(played), colSums(played))), rep(1, 8))
  expect_within(
    simulate_contest(fit, c("A", "E"))$probability[1],
    predict(fit, data.frame(player1 = "A", player2 = "E"))$p_win, 0.01
  )
})

test_that("the check of fit passes partial orders and counted ballots", {
  skip_on_cran()
  withr::local_seed(1)
  study <- orders_study()
  strengths <- setNames(rnorm(8), LETTERS[1:8])
  orders <- study$picked_orders(strengths, 200, 4)
  winners <- paste(orders[, 1], apply(orders[, -1], 1, paste, collapse = "="))
  ballots <- table(apply(
    study$picked_orders(strengths[1:3], 300, 3), 1, paste,
    collapse = " "
  ))
  fits <- list(
    pairkern(study$best_and_worst(orders)),
    pairkern(orders_of(winners), draws = "drop"),
    update(
      pairkern(orders_of(names(ballots), c(ballots))), results_of("A X")
    )
  )
  for (fit in fits) expect_false(any(goodness_of_fit(fit)$flagged))
})

test_that("every reader serves whole orders, with each term that they take", {
  skip_unless_slow()
  withr::local_seed(1)
  terms <- c("orders", "draws", "drift", "context", "traits", "teams")
  matches <- league_with(terms)
  matches$court <- c("clay", "grass")[as.integer(matches$contest) %% 2 + 1]
  fit <- pairkern(
    matches,
    drift = TRUE, context = "court",
    traits = data.frame(player = LETTERS[1:8], mass = 1:8)
  )
  # A contest in which all are level has no order to read.
  ordered <- tapply(matches$result != 0.5, matches$contest, any)
  expect_equal(summary(fit)$whole_orders, mean(ordered))
  expect_true(all(answers(fit)))
})
