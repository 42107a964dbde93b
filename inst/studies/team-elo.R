# A rival for pairkern on doubles: the elo package's ratings, with a side's the
# sum of its two players'. vignette("teams") reports the result. Source this
# file and call team_elo_forecasts().

# R 4.2 cannot otherwise look up the names in elo's matrices of players.
if (exists("mtfrm")) {
  registerS3method("mtfrm", "elo.players.matrix", function(x) c(unclass(x)))
}

# Each match's gap in rating before its day. Players first seen after the first
# 180 days start `below` the rest.
team_elo_gaps <- function(matches, k, below) {
  games <- data.frame(
    do.call(rbind, Map(c, matches$members1, matches$members2)),
    result = matches$result, day = as.double(matches$date)
  )
  debut <- tapply(rep(games$day, 4), unlist(games[1:4]), min)
  first <- 750 - below * (debut > min(games$day) + 180)
  sorted <- order(games$day)
  # elo knows group() only without its package's name.
  formula <- result ~ elo::players(X1, X2) + elo::players(X3, X4) + group(day)
  environment(formula) <- list2env(list(group = elo::group))
  run <- elo::elo.run(
    formula,
    data = games[sorted, ], k = k, initial.elos = c(first)
  )
  stats::qlogis(stats::predict(run))[order(sorted)]
}

# As backtest() returns them. The step, the newcomers' start and a factor on the
# log odds are those that best forecast the matches before `from`.
team_elo_forecasts <- function(matches, from) {
  earlier <- matches[matches$date < from, ]
  calibrate <- function(k, below) {
    gap <- team_elo_gaps(earlier, k, below)
    games <- data.frame(result = earlier$result, gap)
    stats::glm(result ~ 0 + gap, stats::binomial(), games)
  }
  grid <- expand.grid(k = c(12, 16, 24, 32, 48, 64), below = 0:5 * 30)
  fits <- Map(calibrate, grid$k, grid$below)
  best <- which.min(vapply(fits, stats::deviance, 0))
  gap <- team_elo_gaps(matches, grid$k[best], grid$below[best])
  matches$p_win <- stats::plogis(stats::coef(fits[[best]]) * gap)
  matches$p_draw <- 0
  matches$p_loss <- 1 - matches$p_win
  structure(matches[matches$date >= from, ], tuning = grid[best, ])
}
