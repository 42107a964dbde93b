test_that("the table is best first, with each player's record", {
  table <- skills(fit_bp(rbind(small_tree(), results_of("A B", 0.5, 1.5))))
  expect_named(table, c(
    "player", "rank", "mean", "sd", "lower", "upper", "wins", "losses", "draws"
  ))
  expect_equal(table$rank, 1:4)
  expect_false(is.unsorted(-table$mean))
  table <- table[order(table$player), ]
  expect_equal(table$wins, c(5, 1, 1, 0))
  expect_equal(table$losses, c(0, 3, 1, 3))
  expect_equal(table$draws, c(1.5, 1.5, 0, 0))
})

test_that("players whom the results cannot tell apart share a rank", {
  matches <- results_of(c("A B", "A C", "B D", "C D"))
  for (inference in c("bp", "sampler")) {
    control <- pairkern_control(inference = inference)
    fit <- pairkern(matches, logistic_kernel(), control = control)
    expect_equal(skills(fit)$rank, c(1, 2, 2, 4))
  }
})

test_that("intervals and densities equal brute force", {
  matches <- small_tree()[-2, ]
  fit <- fit_bp(matches)
  share <- function(player, rule) {
    part <- brute_force(matches, rules = stats::setNames(list(rule), player))
    part$evidence / brute_force(matches)$evidence
  }
  table <- skills(fit, level = 0.8)
  for (i in 1:3) {
    player <- table$player[i]
    below <- function(x) share(player, gauss_legendre(16, 0, x))
    expect_within(
      c(below(table$lower[i]), below(table$upper[i])), c(0.1, 0.9), 1e-3
    )
    curve <- skill_density(fit, player)[c(1, 50, 200, 333, 401), ]
    truth <- vapply(curve$x, function(x) share(player, list(x = x, w = 1)), 1)
    expect_within(curve$density, truth, 5e-3)
  }
})

test_that("densities integrate to 1 and match the table, by either method", {
  matches <- seeded_league(1, 8, 300)
  for (inference in c("bp", "sampler")) {
    control <- pairkern_control(inference = inference)
    fit <- pairkern(matches, logistic_kernel(), control = control)
    curves <- skill_density(fit)
    expect_gte(min(curves$density), 0)
    moment <- function(power) {
      vapply(split(curves, curves$player), function(curve) {
        y <- curve$density * curve$x^power
        sum(diff(curve$x) * (y[-1] + y[-length(y)]) / 2)
      }, 1)
    }
    expect_within(moment(0), 1, 5e-3)
    expect_within(moment(1), by_player(fit), 5e-3)
  }
})

test_that("a date gives the skills, players and records of that day", {
  dates <- as.Date("2020-01-01") + c(0, 50, 100)
  matches <- results_of(c("A B", "B A", "C A"), 1, 4, date = dates)
  fit <- fit_bp(matches, drift = 2)
  expect_equal(skills(fit, date = dates[3]), skills(fit))
  expect_equal(by_player(fit, "wins", date = "2020-01-10"), c(A = 4, B = 0))
  expect_equal(nrow(skills(fit, date = "2019-01-01")), 0)
  history <- skill_history(fit, c("B", "A"))
  expect_named(history, c("player", "date", "mean", "lower", "upper"))
  expect_equal(history$player, c("B", "B", "A", "A", "A"))
  expect_equal(history$date, dates[c(1, 2, 1, 2, 3)])
  expect_equal(history$mean[c(4, 2)], unname(by_player(fit, date = dates[2])))
  still <- fit_bp(matches, drift = 0)
  expect_equal(skill_history(still, "A")$mean, rep(by_player(still)[["A"]], 3))
})

test_that("skills print as percentiles", {
  table <- skills(fit_bp(small_tree()))
  expect_output(print(table), "A +1 +78\\.9")
  expect_output(print(table["player"]), "player")
})

test_that("bad arguments are named", {
  fit <- fit_bp(small_tree())
  expect_refusal(skills(small_tree()), "argument", "`fit`")
  expect_refusal(skills(fit, level = 90), "argument", "`level`")
  expect_refusal(skills(fit, date = "2020-01-01"), "no_drift")
  expect_refusal(skill_history(fit), "no_drift")
})
