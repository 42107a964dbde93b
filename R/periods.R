days_per_year <- 365.25

# Those first seen in this many days from the start are the field itself, whose
# percentiles are uniform by definition. Later players are entrants.
founding_days <- 180

# With drift, a player has one skill for each day on which they played. These
# periods are sorted by player and then by day; `first` and `second` give the
# two of each game, and `last` each player's last.
find_periods <- function(games) {
  origin <- min(games$day)
  span <- max(games$day) - origin + 1
  keys <- (c(games$first, games$second) - 1) * span + (games$day - origin)
  sorted <- order(keys, method = "radix")
  new <- c(TRUE, diff(keys[sorted]) > 0)
  distinct <- keys[sorted][new]
  period <- integer(length(keys))
  period[sorted] <- cumsum(new)
  player <- as.integer(distinct %/% span) + 1L
  day <- distinct %% span + origin
  last <- cumsum(tabulate(player, length(games$players)))
  debut <- c(1L, last[-length(last)] + 1L)
  list(
    player = player, day = day, time = day / days_per_year, last = last,
    entrant = day[debut] > origin + founding_days,
    first = period[seq_along(games$first)],
    second = period[-seq_along(games$first)]
  )
}

# The steps between periods, as the engine takes them.
period_chains <- function(periods) {
  to <- which(diff(periods$player) == 0) + 1L
  last <- as.integer(periods$last)
  debut <- c(1L, last[-length(last)] + 1L)
  list(
    from = to - 1L, to = to,
    years = as.double(periods$day[to] - periods$day[to - 1L]) / days_per_year,
    entrants = debut[as.logical(periods$entrant)]
  )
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
