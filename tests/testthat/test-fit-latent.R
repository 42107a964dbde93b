duel <- function(wins, losses, draws = 0, ..., size = NULL) {
  games <- data.frame(
    player1 = "a", player2 = "b", wins1 = wins, wins2 = losses, draws = draws
  )
  probability_better(pairkern(games, ...), "a", "b", n = size)
}

# The prior's mean chance that the better player wins.
better_after_one_game <- function(size) {
  study <- new.env()
  source(system.file("studies", "calibration.R", package = "pairkern"), study)
  kernels <- study$random_warps(size)
  mean(kernels$beats(abs(kernels$at(rnorm(size)) - kernels$at(rnorm(size)))))
}

test_that("averaging over a classical family equals importance sampling", {
  withr::local_seed(1)
  source(system.file("studies", "calibration.R", package = "pairkern"), TRUE)
  matches <- small_loops()
  matches$result[3] <- 0.5
  matches$advantage <- c(1, 0, 1, -1, 0, 1)
  size <- 1e6
  x <- matrix(runif(4 * size), size, dimnames = list(NULL, LETTERS[1:4]))
  scale <- exp(pmin(wide_bell(size, 0.35, 0.55), 3)) / 1.7
  shift <- wide_bell(size, 0, 1)
  draw <- pmin(wide_bell(size, -1, 2), 50)
  own <- pmin(wide_bell(size, 0, 0.3), 20) *
    array(rnorm(4 * size), dim(x), dimnames(x))
  model <- function(first, second, advantage) {
    outcome_model(
      function(x, y) scale * (qlogis(x) - qlogis(y)),
      function(x, y) draw + own[, first] + own[, second], shift
    )(x[, first], x[, second], advantage)
  }
  mass <- 1
  for (i in seq_len(nrow(matches))) {
    row <- matches[i, ]
    chances <- model(row$player1, row$player2, row$advantage)
    mass <- mass * chances[, 3 - 2 * row$result]^row$weight
  }
  mass <- proportions(mass)
  fit <- pairkern(matches, "bradley_terry")
  expect_within(by_player(fit), colSums(mass * x), 0.015)
  # These have heavy tails, whose means one run leaves rough.
  found <- sapply(1:6, function(seed) {
    control <- pairkern_control(seed = seed)
    coef(pairkern(matches, "bradley_terry", control = control))
  })
  expect_within(mean(log(found["scale", ])), sum(mass * log(scale)), 0.06)
  expect_within(mean(found["advantage", ]), sum(mass * shift), 0.08)
  expect_within(
    c(chances_of(predict(fit, results_of("C D", advantage = 1)))),
    colSums(mass * model("C", "D", 1)), 0.015
  )
})

test_that("averaging over the flexible family equals importance sampling", {
  skip_on_cran()
  withr::local_seed(2)
  size <- 3e5
  source(system.file("studies", "calibration.R", package = "pairkern"), TRUE)
  kernels <- random_warps(size)
  strengths <- sapply(LETTERS[1:4], function(player) kernels$at(rnorm(size)))
  beats <- function(a, b) kernels$beats(strengths[, a] - strengths[, b])
  matches <- small_loops()
  chances <- mapply(beats, matches$player1, matches$player2)
  mass <- proportions(drop(exp(log(chances) %*% matches$weight)))
  fit <- pairkern(matches)
  expect_within(predict(fit)$p_win, colSums(mass * chances), 0.015)
  places <- sapply(1:4, function(i) rowSums(strengths <= strengths[, i]))
  expect_within(by_player(fit), colSums(mass * places) / 5, 0.01)
})

test_that("a rate of drift is averaged by its evidence", {
  skip_on_cran()
  matches <- results_of(
    paste("A", 1:12), rep(c(1, 0, 1), each = 4), 5,
    date = as.Date("2020-01-01") + 0:11 * 15
  )
  kernel <- logistic_kernel(6)
  logs <- seq(-6, 5.5, 0.25)
  evidence <- vapply(exp(logs), function(rate) {
    evidence_of(fit_bp(matches, kernel, drift = rate))
  }, 0)
  mass <- proportions(exp(evidence) * dt((logs - log(0.1)) / 1.5, 4))
  fit <- fit_bp(matches, kernel, drift = 1)
  fit$free[["rate"]] <- TRUE
  part <- sample_part(fit, TRUE)
  rates <- sapply(1:3, function(seed) {
    sample <- draw_sample(fit, part, local_chains(fit, part, seed), 2000, 5)
    sample$parts[[1]]$values$rate
  })
  rates <- rates[log(rates) > min(logs) & log(rates) < max(logs)]
  expect_within(mean(log(rates)), sum(mass * logs), 0.2)
})

test_that("two players are told apart as a Beta posterior would", {
  skip_unless_slow()
  records <- list(c(1, 0), c(3, 1), c(6, 4), c(60, 50), c(1040, 1000))
  for (family in c("chebyshev", "bradley_terry", "thurstone", "luck_depth")) {
    for (n in records) {
      found <- duel(n[1], n[2], kernel = family, size = if (sum(n) == 1) 4e4)
      # That is 0.7998 here, too near the bound for any run to tell. So the run
      # is held to the exact value, and that to the bound.
      if (sum(n) == 1 && family == "chebyshev") {
        exact <- withr::with_seed(1, better_after_one_game(1e6))
        expect_within(found, exact, 0.015)
        found <- exact
      }
      expect_within(
        found, pbeta(0.5, n[2] + 1, n[1] + 1), 0.05,
        label = paste(family, toString(n))
      )
    }
  }
  expect_within(duel(124, 100, 270, "auto"), pbeta(0.5, 101, 125), 0.05)
  # One more win adds as little as 0.004, which takes many draws to see.
  rising <- vapply(120:128, duel, 0, losses = 100, draws = 270, size = 1e5)
  expect_within(rising, pbeta(0.5, 101, 121:129), 0.05)
  expect_false(is.unsorted(rising, strictly = TRUE))
})

test_that("ladders come out in order", {
  skip_unless_slow()
  for (family in setdiff(kernel_families, "neural")) {
    for (size in c(8, if (family != "auto") 40)) {
      ranking <- skills(pairkern(ladder_league(size), family))$player
      expect_false(is.unsorted(rev(ranking)), label = paste(family, size))
    }
  }
})

test_that("two wins count, and a win never lowers the winner", {
  matches <- results_of(c("A B", "A C", "B D", "D E", "E C", "C B"))
  fit <- pairkern(matches)
  expect_equal(skills(fit)$player[1], "A")
  expect_gt(by_player(fit)[["A"]], 0.6)
  for (pair in c("A E", "D A", "C D")) {
    winner <- substr(pair, 1, 1)
    more <- pairkern(rbind(matches, results_of(pair)))
    expect_gt(by_player(more)[[winner]], by_player(fit)[[winner]])
  }
})

test_that("real small leagues read as their tables do", {
  skip_on_cran()
  skip_if_not_installed("BradleyTerry2")
  agreement <- function(matches, ...) {
    table <- skills(pairkern(matches, ...))
    cor(table$mean, table$wins - table$losses, method = "spearman")
  }
  football <- subset(BradleyTerry2::football, season == "2010-11")
  football$result <- (football$result + 1) / 2
  names(football)[2:3] <- c("player1", "player2")
  expect_gt(agreement(football), 0.97)
  baseball <- BradleyTerry2::baseball
  names(baseball)[1:4] <- c("player1", "player2", "wins1", "wins2")
  expect_equal(agreement(baseball[1:4]), 1)
  schools <- subset(BradleyTerry2::CEMS$preferences, !is.na(win1))
  fit <- pairkern(with(schools, data.frame(
    player1 = school1, player2 = school2, result = win1 + tied / 2
  )))
  expect_within(probability_better(fit, "St.Gallen", "Barcelona"), 0.5, 0.2)

  league <- read_matches(data_path("tables", "premier_league.csv"))
  expect_gte(min(vapply(split(league, league$season), agreement, 0)), 0.97)
  # The season that looks most like a strict order with luck.
  lucky <- league[league$season == "2013-14", ]
  for (family in c("chebyshev", "luck_depth")) {
    control <- pairkern_control(seed = 2)
    expect_gte(agreement(lucky, family, control = control), 0.97)
  }
})

test_that("draws depend on skill where the data ask for it", {
  skip_on_cran()
  rising <- function(x, y) 0.05 + 0.25 * (x + y)
  rates <- function(draws) {
    fit <- pairkern(seeded_league(1, 30, 300, draws = draws))
    draw_probability(fit, c(0.15, 0.85), c(0.15, 0.85))
  }
  expect_within(rates(rising), rising(c(0.15, 0.85), c(0.15, 0.85)), 0.07)
  expect_within(rates(0.25), 0.25, 0.04)
})

test_that("every reader tells one story", {
  skip_on_cran()
  fit <- pairkern(seeded_league(1, 8, 20, draws = 0.2))
  table <- skills(fit)
  draws <- withr::with_seed(1, sample_skills(fit, 40000))[, table$player]
  expect_within(colMeans(draws), table$mean, 0.015)
  expect_within(apply(draws, 2, quantile, 0.05), table$lower, 0.03)
  expect_equal(tidy(fit)$conf.high, table$upper)
  expect_equal(rank_intervals(fit)$player, table$player)
  expect_within(
    probability_better(fit, table$player[1], table$player[-1]),
    colMeans(draws[, 1] > draws[, -1]), 0.04
  )
  replays <- simulate(fit, 300, seed = 1)
  expect_within(mean(replays$result == 1), mean(predict(fit)$p_win), 0.015)
  known <- pairkern(fit$matches, fitted_kernel(fit))
  expect_equal(skills(fit, given = "kernel"), skills(known))
  expect_within(predict(known)$p_win, predict(fit)$p_win, 0.05)
})

test_that("a fixed kernel stays fixed, and the same input gives one output", {
  matches <- seeded_league(2, 8, 20, draws = 0.2, advantage = 0.4)
  kernel <- case_study_kernel("mice")
  fits <- lapply(1:2, function(threads) {
    pairkern(matches, kernel, control = pairkern_control(threads = threads))
  })
  expect_identical(fits[[1]]$kernel$parameters, kernel$parameters)
  expect_identical(skills(fits[[1]]), skills(fits[[2]]))
})

test_that("intervals cover the truth with the kernel learned", {
  skip_unless_slow()
  source(system.file("studies", "coverage.R", package = "pairkern"), TRUE)
  found <- coverage_study(c("11 x 50" = 6))
  expect_within(mean(found$skill), 0.9, 3 * sqrt(sum(found$se.skill^2)) / 4)
})

test_that("every reader serves a small drifting league with late entrants", {
  withr::local_seed(1)
  days <- as.Date("2020-01-01") + c(0, 100, 400, 420)
  matches <- results_of(c("a b", "a b", "c a", "c b"), date = days)
  for (kernel in list("chebyshev", "bradley_terry", logistic_kernel())) {
    fit <- pairkern(matches, kernel, drift = TRUE)
    expect_equal(skills(fit)$player, c("c", "a", "b"))
    expect_gt(min(predict(fit)$p_win), 0.5)
    expect_equal(nrow(simulate(fit, 2)), 8)
    expect_equal(nrow(suggest_matches(fit, 1)), 1)
    expect_equal(rank_intervals(fit, date = days[2])$player, c("a", "b"))
    expect_refusal(
      probability_better(fit, "c", "a", date = days[2]), "argument", "played"
    )
  }
})

test_that("a kernel with empty slots gains only what is learned", {
  matches <- results_of(c("a b", "b a", "a b"), advantage = 1)
  kernel <- fitted_kernel(pairkern(matches, case_study_kernel("chess")))
  expect_null(kernel$draw)
  expect_gt(kernel$advantage, 0)
})

test_that("when two players change places, either may have moved", {
  skip_unless_slow()
  matches <- results_of(
    rep(c("A B", "B A"), each = 60),
    date = as.Date("2020-01-01") + 0:119
  )
  kernel <- logistic_kernel(12)
  kernel$drift <- list(rate = 0.01, entry_mean = 0, entry_sd = 1, jumps = 0.1)
  # Mirroring the scale and swapping the two leaves the model as it is.
  fit <- pairkern(matches, kernel, drift = TRUE)
  draws <- withr::with_seed(1, sample_skills(fit, 2000, thin = 48))
  expect_within(sum(colMeans(draws)), 1, 0.04)
})
