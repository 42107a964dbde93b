# The search for teams, where there are too many splits to weigh them all. A
# normal approximation proposes a shortlist, and forecasts decide. Within it, a
# split is `x`: 1 for each player of one side, -1 for the other and 0 for the
# rest.

# A function that adds good splits of the least used players to those `known`.
split_search <- function(fit, players, team_size, goal, weigh) {
  scores <- rough_scores(fit, players, team_size)
  spread <- colSums(scale(scores, scale = FALSE)^2)
  # Climbs and forecasts cost more with more players in them.
  shortlist <- max(2, policy("searched_in_full") %/% team_size)
  function(uses, known, chosen) {
    pool <- open_players(uses, spread, team_size)
    model <- swap_model(scores, pool, goal)
    learn <- function(splits) {
      if (!is.null(known)) {
        splits <- vctrs::vec_slice(splits, !vctrs::vec_in(splits, known$splits))
      }
      splits <- vctrs::vec_unique(splits)
      if (nrow(splits) > 0) known <<- vctrs::vec_rbind(known, weigh(splits))
    }
    learn(climbed_splits(model, team_size, shortlist))
    # Every split of those few may have been chosen already.
    while (nrow(known) == length(chosen)) {
      x <- random_split(logical(length(uses)), team_size)
      learn(rbind(split_row(x, seq_along(uses))))
    }
    # The approximation errs, so its best need not lead to the best.
    tried <- chosen
    repeat {
      turn <- split_turns(known$splits, uses, chosen)
      leaders <- setdiff(utils::head(order(turn, -known$worth), 4), tried)
      if (length(leaders) == 0) break
      tried <- c(tried, leaders)
      learn(do.call(rbind, lapply(leaders, function(k) {
        swapped_splits(model, vctrs::vec_slice(known, k), shortlist %/% 2)
      })))
    }
    known
  }
}

# Draws of what each player adds to a side's lead, on the probit scale.
rough_scores <- function(fit, players, team_size) {
  joint <- posterior_of(fit)$joint(match(players, fit$games$players), NULL)
  odds <- kernel_odds(fit$kernel, stats::pnorm(0.5), stats::pnorm(-0.5))$win
  slope <- min(max(stats::qnorm(stats::plogis(odds)), 0.01), 8)
  pmin(pmax(stats::qnorm(joint$skills), -8), 8) * slope / sqrt(team_size)
}

# The `player`s from whom to choose, and whether each is `due` to play whatever
# the choice. Of a large field, those with the most `spread`.
open_players <- function(uses, spread, team_size) {
  last <- sort(uses)[2 * team_size]
  player <- order(uses, -spread)[seq_len(sum(uses <= last))]
  most <- max(policy("searched_in_full"), 2 * team_size)
  player <- sort(utils::head(player, most))
  list(player = player, due = uses[player] < last)
}

swap_model <- function(scores, pool, goal) {
  scores <- scores[, pool$player, drop = FALSE]
  c(pool, list(
    mean = colMeans(scores), covariance = stats::cov(scores), goal = goal,
    error = 0
  ))
}

# From the mean and variance of the first side's lead. Information is the
# entropy of the result less its mean entropy, which a bell curve stands in for.
rough_worth <- function(model, lead, variance) {
  lead <- lead + model$error
  variance <- pmax(variance, 0)
  evenness <- -abs(lead) / sqrt(1 + variance)
  if (model$goal == "fair") {
    return(evenness)
  }
  p <- stats::pnorm(evenness)
  width <- pi * log(2) / 2
  -p * log(pmax(p, 1e-300)) - (1 - p) * log1p(-p) - log(2) *
    sqrt(width / (variance + width)) * exp(-lead^2 / (2 * (variance + width)))
}

# Each way in which a player `i` who plays can change places with a player `j`,
# its `worth`, and the worth of the split as it is `now`.
rough_swaps <- function(model, x) {
  i <- rep(which(x != 0), length(x))
  j <- rep(seq_along(x), each = sum(x != 0))
  open <- (x[j] == 0 & !model$due[i]) | (x[i] == 1 & x[j] == -1)
  i <- i[open]
  j <- j[open]
  step <- x[j] - x[i]
  pull <- c(model$covariance %*% x)
  own <- diag(model$covariance)
  apart <- own[i] + own[j] - 2 * model$covariance[cbind(i, j)]
  lead <- sum(x * model$mean)
  variance <- sum(x * pull)
  list(
    i = i, j = j, now = rough_worth(model, lead, variance),
    worth = rough_worth(
      model, lead + step * (model$mean[i] - model$mean[j]),
      variance + 2 * step * (pull[i] - pull[j]) + step^2 * apart
    )
  )
}

swap_players <- function(x, swaps, k) {
  ends <- c(swaps$i[k], swaps$j[k])
  replace(x, ends, x[rev(ends)])
}

# As a row of all_splits().
split_row <- function(x, player) {
  first <- x[x != 0][1]
  c(player[x == first], player[x == -first])
}

random_split <- function(due, team_size) {
  playing <- order(!due, stats::runif(length(due)))[seq_len(2 * team_size)]
  replace(numeric(length(due)), playing, sample(rep(c(1, -1), team_size)))
}

# From each of `n` random splits, the best swap is made until none helps.
climbed_splits <- function(model, team_size, n) {
  t(replicate(n, {
    x <- random_split(model$due, team_size)
    repeat {
      swaps <- rough_swaps(model, x)
      if (max(swaps$worth) <= swaps$now + 1e-9) break
      x <- swap_players(x, swaps, which.max(swaps$worth))
    }
    split_row(x, model$player)
  }))
}

# The `n` most promising swaps from a split that has been weighed, which tells
# how far off the approximation is thereabouts.
swapped_splits <- function(model, split, n) {
  seats <- match(split$splits, model$player)
  if (anyNA(seats)) {
    return(split$splits)
  }
  x <- numeric(length(model$player))
  x[seats] <- rep(c(1, -1), each = length(seats) / 2)
  spread <- sqrt(1 + sum(x * model$covariance %*% x))
  lead <- stats::qnorm(0.5 + 0.4999 * split$lead) * spread
  model$error <- lead - sum(x * model$mean)
  swaps <- rough_swaps(model, x)
  best <- utils::head(order(-swaps$worth), n)
  t(vapply(best, function(k) {
    split_row(swap_players(x, swaps, k), model$player)
  }, seats))
}
