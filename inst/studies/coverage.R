# How often 90% intervals hold the true skill and the true rank, on leagues
# simulated with the kernel plogis(7 * (x - y)). The help of skills() reports
# the result. Source this file and call coverage_study().

coverage_kernel <- function(x, y) stats::plogis(7 * (x - y))

# A million matches among 60 players whose popularity is log-normal.
coverage_arena <- function() {
  skills <- stats::setNames(stats::runif(60), sprintf("M%02d", 1:60))
  popularity <- exp(stats::rnorm(60, sd = 1.2))
  pairs <- t(utils::combn(60, 2))
  shares <- popularity[pairs[, 1]] * popularity[pairs[, 2]]
  games <- stats::rmultinom(1, 1e6, shares)[, 1]
  won <- stats::rbinom(nrow(pairs), games, pairkern::win_probability(
    coverage_kernel, skills[pairs[, 1]], skills[pairs[, 2]]
  ))
  wins <- matrix(0, 60, 60, dimnames = list(names(skills), names(skills)))
  wins[pairs] <- won
  wins[pairs[, 2:1]] <- games - won
  structure(pairkern::as_matches(wins), skills = skills)
}

coverage_league <- function(setting) {
  if (setting == "arena") {
    return(coverage_arena())
  }
  size <- as.numeric(strsplit(setting, " x ")[[1]])
  pairkern::simulate_matches(coverage_kernel, size[1], size[2])
}

# The shares of one league's players whose intervals hold the truth.
coverage_of <- function(setting, seed, learned) {
  set.seed(seed)
  matches <- coverage_league(setting)
  skills <- attr(matches, "skills")
  fit <- suppressMessages(
    pairkern::pairkern(matches, if (learned) "chebyshev" else coverage_kernel)
  )
  share <- function(table, truth) {
    truth <- truth[table$player]
    mean(table$lower <= truth & truth <= table$upper)
  }
  c(
    skill = share(pairkern::skills(fit), skills),
    order = share(pairkern::skills(fit, given = "order"), skills),
    rank = share(pairkern::rank_intervals(fit), rank(-skills))
  )
}

coverage_settings <- data.frame(
  setting = c("1000 x 10", "24 x 200", "40 x 8000", "arena"),
  learned = rep(c(FALSE, TRUE), each = 4),
  leagues = c(10, 300, 300, 200, 10, 60, 40, 25)
)

coverage_study <- function(settings = coverage_settings) {
  rows <- lapply(split(settings, seq_len(nrow(settings))), function(row) {
    shares <- vapply(seq_len(row$leagues), function(seed) {
      coverage_of(row$setting, seed, row$learned)
    }, numeric(3))
    errors <- apply(shares, 1, stats::sd) / sqrt(row$leagues)
    data.frame(row, t(rowMeans(shares)), se = t(errors))
  })
  do.call(rbind, rows)
}
