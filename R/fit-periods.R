# With drift, a player has one skill for each day on which they played, or for
# each `tick` of days. These periods are sorted by player and then by day;
# `first` and `second` give those of appearances(), and `last` each player's
# last. A player without games has one, at the start.
find_periods <- function(games, tick = 1) {
  origin <- min(games$day)
  span <- max(games$day) - origin + 1
  seats <- appearances(games)
  sides <- seats$player
  firsts <- sum(seats$end <= length(games$first))
  idle <- which(tabulate(sides, length(games$players)) == 0)
  elapsed <- (games$day - origin) %/% min(tick, span) * min(tick, span)
  keys <- c((sides - 1) * span + elapsed[seats$game], (idle - 1) * span)
  sorted <- order(keys, method = "radix")
  new <- c(TRUE, diff(keys[sorted]) > 0)
  distinct <- keys[sorted][new]
  period <- integer(length(keys))
  period[sorted] <- cumsum(new)
  player <- as.integer(distinct %/% span) + 1L
  day <- distinct %% span + origin
  last <- cumsum(tabulate(player, length(games$players)))
  debut <- c(1L, last[-length(last)] + 1L)
  unit <- rate_days(games)
  year <- nominal_year(games)
  founding <- policy("founding_days") * year * unit / days_per_year
  list(
    player = player, day = day, time = day / unit, last = last,
    span = diff(range(day)) / unit, unit = unit, year = year,
    entrant = day[debut] > origin + founding,
    first = period[seq_len(firsts)],
    second = period[firsts + seq_len(length(sides) - firsts)]
  )
}

# NULL without drift.
model_periods <- function(model, games) {
  if (!drifts(model$kernel) || length(games$day) == 0) {
    return(NULL)
  }
  drift <- model$kernel$drift
  held <- !model$free[["rate"]] && !isTRUE(drift$jumps > 0)
  still <- if (held) policy("least_movement")^2 / (2 * drift$rate) else 0
  find_periods(games, max(1, floor(still * rate_days(games)), games$clock$tick))
}

# For each variable of a new fit, the column of an earlier one to resume from.
resumed_columns <- function(earlier, games, periods) {
  player <- match(games$players, earlier$games$players)
  if (is.null(periods)) {
    return(player)
  }
  origin <- min(earlier$games$day, games$day)
  span <- max(earlier$games$day, games$day) - origin + 1
  known <- earlier$periods$player * span + (earlier$periods$day - origin)
  wanted <- player[periods$player] * span + (periods$day - origin)
  column <- pmax(findInterval(wanted, known), 1L)
  column[known[column] != wanted] <- NA
  column
}
