# How well finishing orders and styles are read, as vignette("method") reports.
# Source this file and call order_study(), idle_styles() and race_winners().

library(pairkern)

# The chance of each pick is in proportion to exp(sharpness * strength), where
# `sharpness` is by depth. Gives a row per contest of players, best first.
picked_orders <- function(strengths, count, size, sharpness = rep(1, size)) {
  t(replicate(count, {
    left <- sample(names(strengths), size)
    for (k in seq_len(size - 1)) {
      weights <- exp(sharpness[k] * strengths[left[k:size]])
      pick <- k - 1 + sample.int(size - k + 1, 1, prob = weights)
      left[c(k, pick)] <- left[c(pick, k)]
    }
    left
  }))
}

long_orders <- function(orders) {
  as_matches(data.frame(
    race = c(row(orders)), player = c(orders), place = c(col(orders))
  ))
}

# Only the first and the last of each are told.
best_and_worst <- function(orders) {
  items <- as.data.frame(t(apply(orders, 1, sample)))
  sheet <- data.frame(items, best = orders[, 1], worst = orders[, ncol(orders)])
  suppressMessages(
    as_matches(sheet, items = names(items), best = "best", worst = "worst")
  )
}

# A fifth of the entrants break down, and finish last in any order.
with_breakdowns <- function(orders) {
  t(apply(orders, 1, function(players) {
    late <- stats::runif(length(players))
    players[order(late * (late < 0.2))]
  }))
}

order_designs <- list(
  "Plackett-Luce" = function(x) long_orders(picked_orders(x, 60, 8)),
  "luck after the third place" = function(x) {
    long_orders(picked_orders(x, 60, 8, rep(1:0, c(3, 5))))
  },
  "breakdowns" = function(x) {
    long_orders(with_breakdowns(picked_orders(x, 60, 8)))
  },
  "best and worst of four" = function(x) {
    best_and_worst(picked_orders(x, 150, 4))
  }
)

# Plackett-Luce's log worths, by Hunter's (2004) iteration. Each player also has
# half a win and half a loss against a worth of 1, as in the PlackettLuce
# package.
plackett_luce <- function(orders) {
  players <- unique(c(orders))
  orders <- matrix(match(orders, players), nrow(orders))
  size <- ncol(orders)
  wins <- tabulate(orders[, -size], length(players)) + 0.5
  later <- lower.tri(diag(size), diag = TRUE)
  worth <- rep(1, length(players))
  for (step in 1:500) {
    left <- matrix(worth[orders], nrow(orders)) %*% later
    exposed <- cbind(1 / left[, -size, drop = FALSE], 0) %*% t(later)
    worth <- wins /
      c(rowsum(c(exposed, 1 / (1 + worth)), c(orders, seq_along(players))))
  }
  stats::setNames(log(worth), players)
}

# The share of 90% intervals that hold the true percentile, and the true rating.
# That is a mean log odds of finishing ahead, and is known where picks are all
# as sharp.
order_coverage <- function(design, players = 24) {
  strengths <- stats::setNames(stats::rnorm(players), paste0("P", 1:players))
  fit <- suppressMessages(pairkern(design(strengths)))
  holds <- function(table, truth) {
    mean(truth[table$player] > table$lower & truth[table$player] < table$upper)
  }
  rated <- suppressMessages(ratings(fit, "log_odds"))
  c(
    percentiles = holds(skills(fit), stats::pnorm(strengths)),
    ratings = holds(rated, strengths - mean(strengths))
  )
}

order_study <- function(leagues = 60) {
  set.seed(1)
  found <- t(vapply(order_designs, function(design) {
    rowMeans(replicate(leagues, order_coverage(design)))
  }, numeric(2)))
  found[2:3, "ratings"] <- NA
  found
}

# What styles add to the expected log loss of leagues that have none.
idle_styles <- function(leagues = 10) {
  set.seed(1)
  sizes <- list(c(8, 20), c(14, 200), c(20, 38), c(60, 30))
  vapply(sizes, function(size) {
    costs <- replicate(leagues, {
      kernel <- kernel_bradley_terry(0.5)
      matches <- simulate_matches(kernel, size[1], size[2])
      skills <- attr(matches, "skills")
      pairs <- utils::combn(names(skills), 2)
      truth <- win_probability(kernel, skills[pairs[1, ]], skills[pairs[2, ]])
      pairs <- data.frame(player1 = pairs[1, ], player2 = pairs[2, ])
      diff(vapply(c(FALSE, TRUE), function(styles) {
        p <- predict(pairkern(matches, styles = styles), pairs)$p_win
        -mean(truth * log(p) + (1 - truth) * log1p(-p))
      }, 0))
    })
    c(
      players = size[1], games_each = size[2], cost = mean(costs),
      se = stats::sd(costs) / sqrt(leagues)
    )
  }, numeric(4))
}

# The log loss of each winner in some years, forecast from the four years before
# the race. A driver without a race in those is left out of the field.
race_winners <- function(races, years) {
  set.seed(1)
  races$date <- as.Date(races$date)
  days <- unique(races$date[format(races$date, "%Y") %in% years])
  vapply(as.list(days), function(day) {
    past <- races[races$date < day & races$date >= day - 1461, ]
    field <- races[races$date == day & races$driver %in% past$driver, ]
    fit <- suppressMessages(pairkern(past))
    chances <- simulate_contest(fit, field$driver)
    winner <- field$driver[field$position == 1]
    -log(chances$probability[chances$player == winner & chances$place == 1])
  }, 0)
}
