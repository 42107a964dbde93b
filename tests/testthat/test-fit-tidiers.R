test_that("tidy() and glance() restate the fit", {
  fit <- fit_bp(small_tree())
  table <- skills(fit, 0.5)
  tidied <- tidy(fit, conf.level = 0.5)
  expect_equal(tidied$term, table$player)
  expect_equal(tidied$estimate, table$mean)
  expect_equal(tidied$conf.high, table$upper)
  expect_false("conf.low" %in% names(tidy(fit, conf.int = FALSE)))
  expect_equal(
    as.list(glance(fit)[c("players", "matches", "objective", "converged")]),
    list(
      players = 4, matches = 7, objective = log(0.02020599), converged = TRUE
    ),
    tolerance = 1e-6
  )
  expect_refusal(tidy(fit, level = 0.5), "unused_argument")
  expect_refusal(glance(fit, 1), "unused_argument")
})

test_that("augment() keeps every column and adds residuals", {
  matches <- seeded_league(1, draws = 0.2)
  matches$note <- seq_len(nrow(matches))
  fit <- fit_bp(matches)
  table <- augment(fit)
  chances <- chances_of(predict(fit))
  expect_equal(table$note, matches$note)
  expect_equal(table$.resid, matches$result - drop(chances %*% c(1, 0.5, 0)))
  asked <- augment(fit, data.frame(player1 = "P01", player2 = "P02", id = 9))
  expect_named(asked, c(
    "player1", "player2", "id", ".p_win", ".p_draw", ".p_loss", ".fitted"
  ))
})
