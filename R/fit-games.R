# Games are matches as the engine takes them: players as positions in the
# sorted `players`, and times as in fit-clock.R.

as_games <- function(matches, specification, used = TRUE) {
  clock <- specification$clock
  day <- match_days(matches, clock)
  if (!all(used)) {
    matches <- matches[used, ]
    day <- day[used]
  }
  if (!is.null(clock)) {
    span <- diff(range(day)) + 1
    clock$year <- span / 3
    clock$tick <- span %/% policy("most_ticks")
  }
  named <- number_players(
    matches$player1, matches$player2, attr(matches, "idle_players")
  )
  list(
    players = named$players, first = named$first, second = named$second,
    result = as.double(matches$result), weight = as.double(matches$weight),
    advantage = if (specification$advantage) as.double(matches[["advantage"]]),
    day = day, clock = clock, split_draws = specification$draws != "model"
  )
}

number_players <- function(player1, player2, idle = NULL) {
  found <- cpp_number_names(player1, player2)
  players <- sort(unique(c(found$players, idle)), method = "radix")
  position <- match(found$players, players)
  list(
    players = players,
    first = position[found$first], second = position[found$second]
  )
}

game_columns <- c("first", "second", "result", "weight", "advantage", "day")

# Some rows, with the players numbered as before.
slice_games <- function(games, rows) {
  games[game_columns] <- lapply(games[game_columns], `[`, rows)
  games
}

# Some rows, among only the players who appear in them.
subset_games <- function(games, rows) {
  games <- slice_games(games, rows)
  present <- tabulate(c(games$first, games$second), length(games$players)) > 0
  position <- cumsum(present)
  games$players <- games$players[present]
  games$first <- position[games$first]
  games$second <- position[games$second]
  games
}

# The pairs of some rows, as forecast() takes them.
game_fixtures <- function(games, rows) {
  list(
    player1 = games$players[games$first[rows]],
    player2 = games$players[games$second[rows]],
    advantage = games$advantage[rows], day = games$day[rows]
  )
}

player_records <- function(games) {
  players <- length(games$players)
  total <- function(first, second) {
    cpp_totals(games$first, games$weight * (games$result == first), players) +
      cpp_totals(games$second, games$weight * (games$result == second), players)
  }
  list(wins = total(1, 0), losses = total(0, 1), draws = total(0.5, 0.5))
}
