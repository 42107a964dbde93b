# Suggestions between single players, who are positions in the ranking.

pair_sides <- function(pairs, players) {
  tibble::tibble(
    player1 = players[pairs$first], player2 = players[pairs$second]
  )
}

telling_pairs <- function(fit, n, players, variance) {
  information <- once_each(function(pairs) {
    forecast(fit, as.list(pair_sides(pairs, players)))[, "information"]
  })
  # A small information I takes about 2 I of the pair's mean variance away.
  worth <- function(pairs) {
    information(pairs) * (variance[pairs$first] + variance[pairs$second])
  }
  pairs <- spread_pairs(length(players), n, worth)
  pair_table(fit, players, pairs, information(pairs))
}

fair_pairs <- function(fit, n, players) {
  worth <- once_each(function(pairs) {
    fairness(neutral_forecast(fit, pair_sides(pairs, players)))
  })
  size <- length(players)
  # A player's fairest match is most likely with a neighbour in the ranking.
  near <- worth(position_pairs(seq_len(size - 1), 2:size, size))
  pairs <- spread_pairs(size, n, worth, pmax(c(near, -1), c(-1, near)))
  pair_table(fit, players, pairs, worth(pairs))
}

# By turn, and then by `merit`.
pair_table <- function(fit, players, pairs, merit) {
  pairs <- vctrs::vec_slice(pairs, order(pairs$turn, -merit))
  sides <- pair_sides(pairs, players)
  tibble::tibble(
    sides,
    information = unname(forecast(fit, as.list(sides))[, "information"]),
    p_win = unname(neutral_forecast(fit, sides)[, "p_win"])
  )
}

# Pairs of positions from 1 to `size`, the lower first, each with its own `key`.
position_pairs <- function(a, b, size) {
  first <- pmin(a, b)
  second <- pmax(a, b)
  key <- first * as.double(size) + second
  vctrs::data_frame(first = first, second = second, key = key)
}

# A function of pairs that computes the `measure` of each only once.
once_each <- function(measure) {
  keys <- numeric()
  values <- numeric()
  function(pairs) {
    new <- vctrs::vec_slice(pairs, !pairs$key %in% keys)
    if (nrow(new) > 0) {
      keys <<- c(keys, new$key)
      values <<- c(values, unname(measure(new)))
    }
    values[match(pairs$key, keys)]
  }
}

# Each pass pairs off as many of the least used players as it can.
spread_pairs <- function(size, n, worth, promise = NULL) {
  everyone <- seq_len(size)
  # What a match with an independent copy of themselves would be worth.
  promise <- promise %||% worth(position_pairs(everyone, everyone, size))
  uses <- integer(size)
  chosen <- NULL
  cli::cli_progress_bar("Choosing pairs", total = n)
  while (NROW(chosen) < n) {
    wanted <- n - NROW(chosen)
    pairs <- open_pairs(uses, promise, chosen$key, wanted)
    pairs <- best_disjoint_pairs(pairs, worth(pairs), size, wanted)
    pairs$turn <- uses[pairs$first] + uses[pairs$second]
    uses <- uses + tabulate(c(pairs$first, pairs$second), size)
    chosen <- vctrs::vec_rbind(chosen, pairs)
    cli::cli_progress_update(set = nrow(chosen))
  }
  chosen
}

# Candidates among the least used players. Where those have all been paired with
# one another, their partners are the least used of the rest.
open_pairs <- function(uses, promise, taken, wanted) {
  size <- length(uses)
  pool <- which(uses == min(uses))
  pool <- pool[order(promise[pool], decreasing = TRUE)]
  pool <- utils::head(pool, max(policy("searched_in_full"), 16 * wanted))
  pairs <- promising_pairs(pool, 4 + min(uses), size)
  pairs <- vctrs::vec_slice(pairs, !pairs$key %in% taken)
  if (nrow(pairs) > 0) {
    return(pairs)
  }
  rest <- seq_len(size)[-pool]
  pairs <- position_pairs(rep(pool, each = length(rest)), rest, size)
  pairs <- vctrs::vec_slice(pairs, !pairs$key %in% taken)
  turn <- uses[pairs$first] + uses[pairs$second]
  vctrs::vec_slice(pairs, turn == min(turn))
}

# All pairs of the pool's leaders, then pairs within `reach` places of each
# other in the ranking of twice as many, four times as many, and so on.
promising_pairs <- function(pool, reach, size) {
  leaders <- policy("searched_in_full")
  doublings <- max(0, ceiling(log2(length(pool) / leaders)))
  parts <- lapply(0:doublings, function(doubling) {
    ranked <- sort(utils::head(pool, leaders * 2^doubling))
    after <- length(ranked) - seq_along(ranked)
    if (doubling > 0) after <- pmin(after, reach)
    place <- rep(seq_along(ranked), after)
    position_pairs(ranked[place], ranked[place + sequence(after)], size)
  })
  pairs <- vctrs::vec_rbind(!!!parts)
  vctrs::vec_slice(pairs, !duplicated(pairs$key))
}

best_disjoint_pairs <- function(pairs, worth, size, wanted) {
  first <- pairs$first
  second <- pairs$second
  free <- rep(TRUE, size)
  kept <- logical(nrow(pairs))
  for (i in order(worth, decreasing = TRUE)) {
    if (free[first[i]] && free[second[i]]) {
      free[c(first[i], second[i])] <- FALSE
      kept[i] <- TRUE
      wanted <- wanted - 1
      if (wanted == 0) break
    }
  }
  vctrs::vec_slice(pairs, kept)
}
