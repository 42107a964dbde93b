transition_at <- function(rate, years, nodes = 32) {
  cpp_transition(nodes, list(rate = rate, entry_mean = 0, entry_sd = 1), years)
}

test_that("a step through time keeps percentiles uniform", {
  weights <- cpp_grid(32, 0, 0)$weights
  for (years in c(1 / 365, 0.5, 30)) {
    step <- transition_at(0.3, years)$matrix
    expect_gte(min(step), 0)
    expect_within(rowSums(step), 1, 1e-10)
    expect_within(drop(weights %*% step), weights, 1e-10)
    expect_within(weights * step, t(weights * step), 1e-10)
  }
})

test_that("steps compose, and correlate as an Ornstein-Uhlenbeck process", {
  step <- transition_at(0.3, 1)
  expect_within(step$matrix %*% step$matrix, transition_at(0.3, 2)$matrix, 1e-9)
  expect_within(step$matrix %*% step$scores, exp(-0.3) * step$scores, 1e-9)
  # Percentiles of normal scores with correlation r have 6 / pi asin(r / 2).
  grid <- cpp_grid(32, 0, 0)
  centred <- grid$nodes - 0.5
  expect_within(
    12 * sum(grid$weights * centred * step$matrix %*% centred),
    6 / pi * asin(exp(-0.3) / 2), 2e-3
  )
})

test_that("the transition's slope agrees with finite differences", {
  slope <- differences(function(at) transition_at(exp(at), 0.4)$matrix, -1)
  expect_within(c(transition_at(exp(-1), 0.4)$slope), c(slope), 1e-7)
})

test_that("a short chain equals integration over the continuous process", {
  dates <- as.Date("2020-01-01") + c(0, 160)
  matches <- results_of(c("A B", "C A"), weight = c(4, 3), date = dates)
  fit <- fit_bp(matches, drift = 1)
  # A's normal scores on the two days, with B and C integrated out.
  rule <- gauss_legendre(120, -7, 7)
  z <- rule$x
  x <- pnorm(z)
  prior <- rule$w * dnorm(z)
  step <- function(days) {
    r <- exp(-days / 365.25)
    outer(z, z, function(a, b) dnorm(b, r * a, sqrt(1 - r^2))) *
      rep(rule$w, each = length(z))
  }
  beats <- plogis(4 * outer(x, x, `-`))
  first <- prior * drop(beats^4 %*% prior)
  second <- drop((1 - beats)^3 %*% prior)
  mean_of <- function(mass) sum(x * mass) / sum(mass)
  last <- drop(first %*% step(160)) * second
  expect_within(evidence_of(fit), log(sum(last)), 5e-3)
  expect_within(
    skill_history(fit, "A")$mean,
    c(mean_of(first * drop(step(160) %*% second)), mean_of(last)), 2e-3
  )
  expect_within(
    by_player(fit, date = dates[1] + 60)[["A"]],
    mean_of(drop(first %*% step(60)) * drop(step(100) %*% second)), 2e-3
  )
  later <- drop(proportions(last) %*% step(200))
  asked <- data.frame(player1 = "A", player2 = "New", date = dates[2] + 200)
  expect_within(by_player(fit, date = asked$date)[["A"]], mean_of(later), 2e-3)
  expect_within(
    suppressMessages(predict(fit, asked))$p_win,
    drop(later %*% beats %*% prior), 2e-3
  )
})

test_that("a rate of zero gives the static posterior, and is its limit", {
  matches <- seeded_league(1, drift = 0.3, years = 0.4)
  # A pair that meets on two days would make a loop that the static fit lacks.
  pairs <- with(matches, paste(pmin(player1, player2), pmax(player1, player2)))
  matches <- matches[!duplicated(pairs), ]
  static <- fit_bp(matches)
  still <- fit_bp(matches, drift = 0)
  expect_equal(skills(still), skills(static))
  expect_equal(evidence_of(still), evidence_of(static))
  slow <- fit_bp(matches, drift = 1e-7)
  expect_within(by_player(slow), by_player(static), 1e-4)
  expect_within(evidence_of(slow), evidence_of(static), 1e-3)
})

test_that("a skill returns to the prior as its player stays away", {
  start <- as.Date("2020-01-01")
  fit <- fit_bp(results_of("A B", weight = 9, date = start), drift = 0.5)
  dates <- start + c(0, 30, 365, 2000, 20000)
  sds <- vapply(dates, function(day) by_player(fit, "sd", date = day)[[1]], 1)
  expect_false(is.unsorted(sds, strictly = TRUE))
  expect_within(sds[5], sqrt(1 / 12), 1e-6)
  wins <- predict(fit, data.frame(player1 = "A", player2 = "B", date = dates))
  expect_false(is.unsorted(-wins$p_win, strictly = TRUE))
  expect_within(wins$p_win[5], 0.5, 1e-6)
})

test_that("the rate is recovered and histories cover the truth", {
  skip_on_cran()
  kernel <- kernel_bradley_terry(1)
  matches <- seeded_league(2, 400, 60, drift = 0.3, years = 5, kernel = kernel)
  fit <- pairkern(matches, "bradley_terry", drift = TRUE)
  expect_within(coef(fit)[["drift"]], 0.3, 0.25 * 0.3)
  history <- skill_history(fit)
  row <- match(
    paste(matches$player1, matches$date), paste(history$player, history$date)
  )
  truth <- matches$skill1
  expect_within(
    mean(history$lower[row] < truth & truth < history$upper[row]), 0.9, 0.04
  )
})

test_that("weak entrants are learned, and newcomers forecast as weak", {
  withr::local_seed(3)
  kernel <- kernel_bradley_terry(1)
  field <- stats::setNames(runif(100), paste0("old", 1:100))
  entrants <- stats::setNames(pnorm(rnorm(100, -1, 0.7)), paste0("new", 1:100))
  early <- simulate_matches(kernel, 100, 20, skills = field)
  late <- simulate_matches(kernel, 200, 20, skills = c(field, entrants))
  early$date <- as.Date("2020-01-01")
  late$date <- as.Date("2021-01-01")
  fit <- fit_bp(rbind(early, late), kernel, drift = 0.01)
  expect_within(coef(fit)[["entry_mean"]], -1, 0.3)
  asked <- data.frame(player1 = "unseen", player2 = names(field))
  expect_lt(mean(suppressMessages(predict(fit, asked))$p_win), 0.35)
})

test_that("the smallest transition chances are precise", {
  # Over a short time, d hops in a row have a chance in proportion to time^d.
  hops <- 0:20
  short <- transition_at(1e-9, 1 / 365.25)$matrix[5, 5 + hops]
  longer <- transition_at(1e-9, 3 / 365.25)$matrix[5, 5 + hops]
  expect_lt(short[21], 1e-200)
  expect_within(log(longer / short), hops * log(3), 1e-6)
})

test_that("a reversal costs what the continuous process says, at any rate", {
  skip_on_cran()
  matches <- results_of(
    rep(c("A B", "B A"), each = 100),
    date = as.Date("2020-01-01") + 0:199
  )
  kernel <- kernel_thurstone(1)
  static <- evidence_of(fit_bp(matches, kernel))
  for (rate in c(1e-12, 1e-6)) {
    fit <- fit_bp(matches, kernel, drift = rate)
    expect_within(evidence_of(fit), static, 1e-6)
    expect_within(skill_history(fit, "A")$mean, 0.5, 1e-3)
  }
  # The gap between two scores is itself an Ornstein-Uhlenbeck process.
  filtered <- function(rate, gap = seq(-5, 5, length.out = 1501)) {
    kept <- exp(-rate / 365.25)
    step <- proportions(outer(gap, gap, function(from, to) {
      dnorm(to, kept * from, sqrt(2 * (1 - kept^2)))
    }), 1)
    mass <- proportions(dnorm(gap, 0, sqrt(2)))
    for (sign in rep(c(1, -1), each = 100)) {
      mass <- drop((mass * pnorm(sign * gap)) %*% step)
    }
    log(sum(mass))
  }
  for (rate in c(1e-3, 1)) {
    found <- evidence_of(fit_bp(matches, kernel, drift = rate))
    expect_equal(found, filtered(rate), tolerance = 0.05)
  }
})

test_that("a takeover is a jump, in the summary as in the history", {
  skip_on_cran()
  fit <- fit_bp(takeover_group(1), "chebyshev", drift = TRUE)
  moves <- with(skill_history(fit), tapply(mean, player, \(x) diff(range(x))))
  expect_gt(moves[["C"]], 0.6)
  expect_lt(max(moves[names(moves) != "C"]), 0.1)
  # One jump in 36 animal-years.
  expect_within(summary(fit)$jumps * 36, 1.25, 0.75)
  expect_match(printed(summary(fit)), "apart from jumps. Jumps: Rate 0.0")
  expect_silent(again <- update(fit, relearn = TRUE))
  expect_equal(coef(again)[["jumps"]], coef(fit)[["jumps"]], tolerance = 0.2)
  steady <- fit_bp(takeover_group(5, FALSE), "chebyshev", drift = TRUE)
  expect_null(summary(steady)$jumps)
})

test_that("jumps follow their formula", {
  drift <- list(rate = 0.3, entry_mean = 0, entry_sd = 1, jumps = 0.5)
  fresh <- matrix(cpp_grid(32, 0, 0)$weights, 32, 32, byrow = TRUE)
  expect_within(
    cpp_transition(32, drift, 2)$matrix,
    exp(-1) * transition_at(0.3, 2)$matrix + (1 - exp(-1)) * fresh, 1e-10
  )
})
