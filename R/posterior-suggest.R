#' Suggest the comparisons most worth making next
#'
#' Finds the pairs whose result is expected to say most about their skills:
#' usually players who are close, and of whom little is known. Collect those
#' results, add them with [update()][update.pairkern], and ask again.
#'
#' A pair's worth is its `information` times the sum of its two skills'
#' variances, which is roughly how much variance the result will remove.
#' Information alone ranks less well where the kernel is being learned too.
#'
#' Pairs are chosen by worth, but no player comes twice until all have come
#' once, and no pair comes twice. A pair that has met before may be suggested.
#' Matches are taken to be on neutral ground and, with drift, on the fit's last
#' date. They are between single players, even for a fit of teams. The same fit
#' always gives the same suggestions.
#'
#' Up to 200 players, every pair is weighed. In a larger league the search
#' covers all pairs of the 200 players with most to learn, and near neighbours
#' in skill beyond them, so its work grows with the players and not the pairs.
#'
#' @section What it saves:
#' In simulated studies of 200 items, 200 random comparisons were followed by
#' suggested ones, 50 at a time, until the mean rank correlation of ten studies
#' reached that of 4000 random comparisons.
#'
#' | True kernel | In the fit | Comparisons | Saving |
#' | --- | --- | --- | --- |
#' | `plogis(7 * (x - y))` | learned | 2400 | 40% |
#' | `plogis(7 * (x - y))` | known | 2350 | 41% |
#' | `kernel_bradley_terry(1)` | known | 2650 | 34% |
#' | `plogis(4 * (x - y))` | known | 3200 | 20% |
#'
#' The first three savings have standard errors of 2 to 3 points, and the last
#' is rougher. The flatter the kernel, the fewer random comparisons are foregone
#' conclusions, and the less there is to save. The study is
#' `system.file("studies", "suggestions.R", package = "pairkern")`.
#'
#' @param fit A fit made by [pairkern()].
#' @param n The number of comparisons, a whole number. If the league has fewer
#'   pairs, all are returned, with a message.
#'
#' @return A tibble of `player1`, `player2` and `information`: the mutual
#'   information, in nats, between the result and what is unknown. Each row's is
#'   for that match alone, as if the others were not played. `player1` is the
#'   higher ranked, so shuffle the sides if the order of showing could matter.
#'   Within each turn through the players, the most informative come first.
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 40, 4), kernel)
#' pairs <- suggest_matches(fit, 3)
#' pairs
#'
#' pairs$result <- c(1, 0, 1)
#' suggest_matches(update(fit, pairs), 3)
suggest_matches <- function(fit, n = 10) {
  fit <- check_fit(fit)
  check_count(n)
  players <- fit$games$players
  possible <- choose(length(players), 2)
  if (n > possible) {
    inform_pairkern(
      "{length(players)} players make only {possible} pair{?s}, so that is all
       there is to suggest.", "few_pairs"
    )
  }
  # From here on, a player is a position in the ranking.
  skill <- skill_summary(fit, seq_along(players), 0.5)
  ranking <- order(skill$mean, decreasing = TRUE)
  players <- players[ranking]
  variance <- skill$sd[ranking]^2
  information <- information_source(fit, players)
  # A small information I takes about 2 I of the pair's mean variance away.
  worth <- function(pairs) {
    information(pairs) * (variance[pairs$first] + variance[pairs$second])
  }
  pairs <- spread_pairs(length(players), min(n, possible), worth)
  pairs$information <- information(pairs)
  pairs <- vctrs::vec_slice(pairs, order(pairs$turn, -pairs$information))
  tibble::tibble(
    player1 = players[pairs$first], player2 = players[pairs$second],
    information = pairs$information
  )
}

# Pairs of positions from 1 to `size`, the lower first, each with its own `key`.
position_pairs <- function(a, b, size) {
  first <- pmin(a, b)
  second <- pmax(a, b)
  key <- first * as.double(size) + second
  vctrs::data_frame(first = first, second = second, key = key)
}

# A function that gives the information of pairs, and computes each only once.
information_source <- function(fit, players) {
  keys <- numeric()
  values <- numeric()
  function(pairs) {
    new <- vctrs::vec_slice(pairs, !pairs$key %in% keys)
    if (nrow(new) > 0) {
      fixtures <- list(
        player1 = players[new$first], player2 = players[new$second]
      )
      keys <<- c(keys, new$key)
      values <<- c(values, unname(forecast(fit, fixtures)[, "information"]))
    }
    values[match(pairs$key, keys)]
  }
}

# Each pass pairs off as many of the least used players as it can.
spread_pairs <- function(size, n, worth) {
  everyone <- seq_len(size)
  # What a match with an independent copy of themselves would be worth.
  promise <- worth(position_pairs(everyone, everyone, size))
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
