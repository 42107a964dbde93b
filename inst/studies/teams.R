# What 90% intervals cover for teams, as vignette("method") reports. Source this
# file and call teams_study().

true_scores <- function(players) {
  stats::setNames(stats::rnorm(players), sprintf("P%06d", seq_len(players)))
}

# A row of `size` different players for each of `count` contests.
random_fields <- function(players, count, size) {
  t(replicate(count, sample.int(players, size, useHash = players > 1000)))
}

# Sides are drawn at random, and the stronger sum tends to win.
simulate_teams <- function(scores, games, size) {
  seats <- random_fields(length(scores), games, 2 * size)
  lead <- matrix(scores[seats], games) %*% rep(c(1, -1), each = size)
  table <- as.data.frame(matrix(names(scores)[seats], games))
  sides <- split(names(table), rep(1:2, each = size))
  table$result <- stats::rbinom(games, 1, stats::plogis(lead / sqrt(size)))
  pairkern::as_matches(table,
    player1 = sides[[1]], player2 = sides[[2]], result = "result",
    codes = c(win = 1, loss = 0)
  )
}

against_truth <- function(matches, scores) {
  table <- pairkern::skills(suppressMessages(pairkern::pairkern(matches)))
  truth <- stats::pnorm(scores[table$player])
  c(
    coverage = mean(table$lower <= truth & truth <= table$upper),
    correlation = stats::cor(table$mean, truth, method = "spearman")
  )
}

over_settings <- function(settings, league, map) {
  rows <- lapply(seq_len(nrow(settings)), function(i) {
    seeds <- 1000 * i + seq_len(settings$leagues[i])
    found <- do.call(rbind, map(seeds, function(seed) {
      set.seed(seed)
      league(settings[i, ], true_scores(settings$players[i]))
    }))
    error <- stats::sd(found[, "coverage"]) / sqrt(nrow(found))
    c(colMeans(found), coverage_se = error)
  })
  data.frame(settings, do.call(rbind, rows))
}

# `each` is the games or contests of an average player.
teams_settings <- data.frame(
  size = c(2, 5), players = rep(c(20, 400), each = 2), each = c(30, 60),
  leagues = rep(c(30, 15), each = 2)
)

teams_study <- function(settings = teams_settings, map = lapply) {
  over_settings(settings, function(case, scores) {
    games <- case$players * case$each / (2 * case$size)
    against_truth(simulate_teams(scores, games, case$size), scores)
  }, map)
}
