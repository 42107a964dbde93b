test_that("sides of one give exactly the ordinary fit", {
  pairs <- c("A B", "B C", "C A", "A D", "B D", "D C")
  fits <- lapply(list(results_of(pairs), teams_of(pairs)), function(matches) {
    withr::with_seed(1, pairkern(matches, "bradley_terry"))
  })
  expect_identical(skills(fits[[1]]), skills(fits[[2]]))
})

test_that("small graphs of teams agree with brute force", {
  matches <- teams_of(
    c("AB CD", "AC BD", "AD BC", "AB CD", "BC AD"), c(1, 1, 0, 0, 1),
    weight = c(3, 2, 1, 1, 1)
  )
  rule <- gauss_hermite(14)
  z <- as.matrix(expand.grid(rep(list(rule$z), 4)))
  colnames(z) <- LETTERS[1:4]
  mass <- Reduce(`*`, expand.grid(rep(list(rule$w), 4)))
  chance <- function(a, b) {
    side <- function(x) rowSums(z[, x, drop = FALSE]) / sqrt(length(x))
    pnorm(side(a) - side(b))
  }
  for (i in seq_len(nrow(matches))) {
    p <- chance(matches$members1[[i]], matches$members2[[i]])
    mass <- mass * abs(1 - matches$result[i] - p)^matches$weight[i]
  }
  evidence <- log(sum(mass))
  mass <- mass / sum(mass)
  means <- colSums(mass * pnorm(z))
  sds <- sqrt(colSums(mass * pnorm(z)^2) - means^2)
  fixtures <- data.frame(player1 = c("A & C", "B"), player2 = c("D & B", "D"))
  chances <- c(
    sum(mass * chance(c("A", "C"), c("B", "D"))), sum(mass * chance("B", "D"))
  )
  # Four players make nothing but loops, so propagation only has the means.
  rough <- fit_bp(matches, sum_kernel())
  expect_within(by_player(rough), means, 0.03)
  expect_within(evidence_of(rough), evidence, 0.7)
  withr::local_seed(1)
  fit <- pairkern(matches, sum_kernel())
  expect_within(by_player(fit), means, 0.02)
  expect_within(by_player(fit, "sd"), sds, 0.01)
  expect_within(predict(fit, fixtures)$p_win, chances, 0.015)
})

test_that("on one pair of sides, propagation is all but exact", {
  fit <- fit_bp(teams_of("AB CD", weight = 4), sum_kernel())
  # The gap between the sides has variance 2, and A is half of its noise.
  rule <- gauss_hermite(60)
  gap <- sqrt(2) * rule$z
  mass <- rule$w * pnorm(gap)^4
  expect_within(evidence_of(fit), log(sum(mass)), 0.01)
  mean <- sum(mass * pnorm(gap / sqrt(8) / sqrt(1.75))) / sum(mass)
  expect_within(by_player(fit), c(mean, mean, 1 - mean, 1 - mean), 0.005)
})

test_that("propagation agrees with the sampler where partners repeat", {
  skip_unless_slow()
  scores <- random_scores(1, 60)
  couples <- split(names(scores), rep(1:30, 2))
  matches <- rbind(
    team_league(1, scores, 150, 2, rosters = couples),
    team_league(2, scores, 40, 4)
  )
  for (drift in c(FALSE, 0.3)) {
    matches$date <- as.Date("2020-01-01") + 30 * (seq_len(190) %% 8)
    fits <- lapply(c("bp", "sampler"), function(inference) {
      kernel <- sum_kernel()
      kernel$drift <- list(rate = drift, entry_mean = 0, entry_sd = 1)
      control <- pairkern_control(inference = inference, seed = 1)
      pairkern(matches, kernel, drift = drift > 0, control = control)
    })
    for (column in c("mean", "sd")) {
      both <- sapply(fits, by_player, column)
      expect_lt(mean(abs(both[, 1] - both[, 2])), 0.015)
    }
  }
})

test_that("intervals cover for sides of 2 and of 5", {
  scores <- random_scores(1, 400)
  for (size in c(2, 5)) {
    fit <- pairkern(team_league(size, scores, 2400, size))
    expect_within(covered_share(fit, scores), 0.9, 0.04)
    expect_lt(kernel_distance(fit, sum_kernel()), 0.05)
  }
})

test_that("those who only play together stay uncertain, and are named", {
  for (players in c(10, 180)) {
    scores <- random_scores(2, players)
    rosters <- c(list(names(scores)[1:2]), as.list(names(scores)[-(1:2)]))
    matches <- team_league(1, scores, 30 * players, 2, rosters = rosters)
    fit <- withr::with_seed(1, pairkern(matches, sum_kernel()))
    # Their difference keeps its prior, which leaves each half its variance.
    spread <- qnorm(by_player(fit, "upper")) - qnorm(by_player(fit, "lower"))
    expect_gt(min(spread[1:2]), 0.95 * 2 * qnorm(0.95) * sqrt(0.5))
    expect_lt(median(spread), 0.6 * min(spread[1:2]))
    expect_length(unique(by_player(fit, "rank")[1:2]), 1)
    expect_equal(summary(fit)$inseparable, list(c("P001", "P002")))
    expect_output(print(fit), "P001 & P002", fixed = TRUE)
  }
})

test_that("an extra player's worth is learned where sizes differ", {
  scores <- random_scores(3, 200)
  fit <- pairkern(team_league(1, scores, 3000, 1:3, extra = 0.7), "thurstone")
  expect_within(coef(fit)[["extra_player"]], 0.7, 0.12)
  expect_true("extra_player" %in% rownames(confint(fit)))
  fixtures <- data.frame(player1 = c("X & Y", "X"), player2 = "Z")
  p <- with_message(predict(fit, fixtures), "newcomers")$p_win
  expect_gt(p[1], 0.55)
  expect_equal(p[2], 0.5, tolerance = 1e-6)
  even <- fit_bp(teams_of(c("AB CD", "AC BD")))
  with_message(predict(even, results_of("A B")[1:2] |>
    transform(player1 = "A & C")), "unseen")
})

test_that("a line-up is the same in any order and in any form", {
  for (inference in c("bp", "sampler")) {
    matches <- teams_of(c("AB CD", "AC BD", "DA BC", "BA CD"))
    fit <- pairkern(matches, sum_kernel(),
      control = pairkern_control(inference = inference)
    )
    p <- predict(fit)$p_win
    expect_equal(p[1], p[4])
    text <- data.frame(player1 = "B & A", player2 = "D & C")
    expect_equal(predict(fit, text)$p_win, p[1], tolerance = 1e-4)
    wide <- data.frame(winner1 = "A", winner2 = "B", loser1 = "C", loser2 = "D")
    expect_equal(predict(fit, wide)$p_win, p[1], tolerance = 1e-4)
    # Two newcomers are not one newcomer twice.
    text$player2 <- "X & Y"
    two <- suppressMessages(predict(fit, text))$p_win
    text$player2 <- "X"
    expect_within(two, suppressMessages(predict(fit, text))$p_win, 0.02)
  }
  text$player2 <- "A & C"
  expect_refusal(predict(fit, text), "argument", "twice")
})

test_that("a player whose name holds an ampersand stays whole", {
  expect_equal(
    split_sides(c("T & T & Bo", "Bo & T & T", "T & T"), c("Bo", "T & T")),
    list(c("T & T", "Bo"), c("Bo", "T & T"), "T & T")
  )
})

test_that("teams work with every other term, and with every reader", {
  skip_on_cran()
  scores <- random_scores(4, 12)
  matches <- team_league(1, scores, 90, 1:3)
  withr::local_seed(1)
  matches$result[1:12 * 7] <- 0.5
  matches$advantage <- sample(-1:1, 90, TRUE)
  matches$date <- as.Date("2020-01-01") + 40 * (1:90 %/% 10)
  matches[c("by", "court")] <- list(sample(2, 90, TRUE), sample(2, 90, TRUE))
  matches$rest <- rnorm(90)
  arguments <- list(
    drift = TRUE, margin = "by", context = "court", covariates = "rest",
    traits = data.frame(player = names(scores), mass = scores),
    control = pairkern_control(inference = "bp", tolerance = 0.3)
  )
  fit <- do.call(pairkern, c(list(matches[1:80, ], "thurstone"), arguments))
  fit <- update(fit, matches[81:90, ])
  expect_gt(cor(by_player(fit), scores), 0.7)
  expect_equal(rowSums(chances_of(predict(fit))), rep(1, 90))
  fit <- update(fit, control = pairkern_control(tolerance = 0.3))
  expect_gt(cor(by_player(fit), scores), 0.7)
  table <- skills(fit)
  expect_equal(
    sum(table$wins + table$losses + table$draws),
    sum(lengths(c(matches$members1, matches$members2)))
  )
  for (table in list(ratings(fit), misfit(fit), rank_intervals(fit, n = 40))) {
    expect_setequal(table$player, names(scores))
  }
  expect_setequal(skill_history(fit, "P001")$player, "P001")
  expect_equal(rowSums(chances_of(predict(fit))), rep(1, 90))
  again <- simulate(fit, newdata = matches[1:5, ])
  expect_equal(lapply(matches$members1[1:5], sort), again$members1)
  season <- simulate_season(fit, matches[81:90, ], matches[1:80, ], nsim = 20)
  expect_setequal(season$player, names(scores))
  for (plot in list(plot_skills(fit), plot_history(fit))) expect_drawable(plot)
})

test_that("a backtest of teams equals fresh fits, and folds can be compared", {
  matches <- team_league(1, random_scores(5, 30), 200)
  matches$date <- as.Date("2020-01-01") + 1:200 %/% 20
  control <- pairkern_control(inference = "bp")
  forecasts <- backtest(matches, "2020-01-09", kernel = sum_kernel())
  last <- matches$date == max(matches$date)
  fresh <- predict(fit_bp(matches[!last, ], sum_kernel()), matches[last, ])
  expect_within(tail(forecasts$p_win, sum(last)), fresh$p_win, 0.003)
  kernels <- list(true = sum_kernel(), flat = function(x, y) 0.5 + 0 * x)
  losses <- compare_kernels(matches, kernels, control = control)$log_loss
  expect_lt(losses[1], losses[2] - 0.05)
  check <- goodness_of_fit(fit_bp(matches, sum_kernel()), 0.8)
  expect_false(any(check$flagged))
})

test_that("teams can be added to a fit of single players", {
  old <- results_of(c("A B", "C D"))
  new <- teams_of("AB CD")
  updated <- update(fit_bp(old, sum_kernel()), new)
  whole <- fit_bp(updated$matches, sum_kernel())
  expect_within(by_player(updated), by_player(whole), 1e-3)
  expect_equal(skills(updated, players = "A")$wins, 2)
})

test_that("further results may name their sides as fixtures do", {
  fit <- fit_bp(teams_of(c("AB CD", "AC BD")), sum_kernel())
  new <- data.frame(player1 = "A & B", player2 = "C & D", result = 1)
  expect_equal(
    by_player(update(fit, new), "wins"), c(A = 3, B = 2, C = 1, D = 0)
  )
  season <- simulate_season(fit, new[0, 1:2], new, nsim = 2)
  expect_equal(unique(season[c("player", "points")])$points, c(3, 3, 0, 0))
})

test_that("one uneven game among many says little of an extra player", {
  matches <- team_league(1, random_scores(1, 200), 2100)
  lone <- data.frame(player1 = "P001", player2 = "P002 & P003", result = 1)
  fit <- update(fit_bp(matches, "thurstone"), lone)
  expect_within(coef(fit)[["extra_player"]], 0, 2.5)
  expect_lt(sqrt(vcov(fit)[["extra_player", "extra_player"]]), 2.5)
})

test_that("upsets that widen a side leave a readable posterior", {
  scores <- random_scores(6, 500)
  lucky <- kernel_luck_depth(0.3, 6)
  for (size in c(2, 5)) {
    fit <- fit_bp(team_league(1, scores, 1500 / size, size), lucky)
    expect_lt(min(fit$posterior$sites[1, ]), 0)
    kept <- cpp_moments(fit$posterior)[, "mean"]
    expect_within(by_player(fit), kept, 0.02)
  }
})

test_that("a damaged fit of teams gives an error, not a crash", {
  fit <- fit_bp(teams_of(c("AB CD", "AC BD")), sum_kernel())
  sides <- fit$layout$sides
  damages <- list(
    list(overall = sides$overall + 4), list(own = sides$own + 9),
    list(side = sides$side * 2L), list(games = 1), list(periods = -1)
  )
  for (damage in damages) {
    damaged <- modifyList(fit, list(layout = list(sides = damage)))
    expect_error(sample_skills(damaged, 8))
  }
})

test_that("a fit of singles predicts teams from the sums of their scores", {
  matches <- results_of(c("A B", "C D"), weight = c(3, 1))
  x <- ppoints(300)
  mass <- function(wins) plogis(4 * outer(x, x, "-"))^wins
  scores <- withr::with_seed(1, do.call(cbind, lapply(c(3, 1), function(wins) {
    cell <- sample(300^2, 1e5, TRUE, mass(wins)) - 1
    qnorm(cbind(x[cell %% 300 + 1], x[cell %/% 300 + 1]))
  })))
  side <- function(members) pnorm(rowSums(scores[, members]) / sqrt(2))
  expected <- mean(plogis(4 * (side(c(1, 3)) - side(c(2, 4)))))
  for (fit in list(fit_bp(matches), quiet_fit(matches, logistic_kernel()))) {
    found <- with_message(predict(fit, teams_of("AC BD")), "unseen")
    expect_within(found$p_win, expected, 0.015)
  }
})
