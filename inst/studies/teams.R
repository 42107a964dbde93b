# What 90% intervals cover for teams and for finishing orders, and how orders
# rank beside a Plackett-Luce fit. vignette("method") reports the results.
# Source this file and call teams_study() and orders_study().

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

# Each row has a field in the order in which it finished.
simulate_orders <- function(scores, count, size, noise) {
  seats <- random_fields(length(scores), count, size)
  shown <- scores[seats] + switch(noise,
    plackett_luce = -log(stats::rexp(length(seats))),
    thurstone = stats::rnorm(length(seats))
  )
  matrix(seats[order(row(seats), -shown)], count, byrow = TRUE)
}

orders_as_matches <- function(orders, names) {
  pairkern::as_matches(data.frame(
    race = c(row(orders)), player = names[orders], place = c(col(orders))
  ))
}

# Log worths, by Hunter's (2004) iteration. Each player also has half a win and
# half a loss against a worth of 1, as in the PlackettLuce package.
plackett_luce <- function(orders, players) {
  size <- ncol(orders)
  wins <- tabulate(orders[, -size], players) + 0.5
  later <- lower.tri(diag(size), diag = TRUE)
  worth <- rep(1, players)
  for (step in 1:500) {
    left <- matrix(worth[orders], nrow(orders)) %*% later
    exposed <- cbind(1 / left[, -size, drop = FALSE], 0) %*% t(later)
    worth <- wins /
      c(rowsum(c(exposed, 1 / (1 + worth)), c(orders, seq_len(players))))
  }
  log(worth)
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

orders_settings <- merge(
  expand.grid(
    size = c(4, 10, 20), noise = c("plackett_luce", "thurstone"),
    stringsAsFactors = FALSE
  ),
  data.frame(players = c(30, 300), each = 12, leagues = c(60, 10))
)

orders_study <- function(settings = orders_settings, map = lapply) {
  over_settings(settings, function(case, scores) {
    count <- round(case$players * case$each / case$size)
    orders <- simulate_orders(scores, count, case$size, case$noise)
    seen <- unique(c(orders))
    peer <- plackett_luce(orders, case$players)[seen]
    c(
      against_truth(orders_as_matches(orders, names(scores)), scores),
      plackett_luce = stats::cor(peer, scores[seen], method = "spearman")
    )
  }, map)
}
