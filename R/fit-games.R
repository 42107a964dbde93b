# Games are matches as the engine takes them: players as positions in the
# sorted `players`, and times as in fit-clock.R.

as_games <- function(matches, specification, used = TRUE,
                     call = rlang::caller_env()) {
  clock <- specification$clock
  further <- c(
    list(day = match_days(matches, clock)),
    ask_terms("read", matches, specification, call)
  )
  if (!all(used)) {
    matches <- matches[used, ]
    further <- slice_games(further, used)
  }
  if (!is.null(clock)) {
    span <- diff(range(further$day)) + 1
    clock$year <- span / 3
    clock$tick <- span %/% policy("most_ticks")
  }
  named <- number_players(
    matches$player1, matches$player2, attr(matches, "idle_players")
  )
  c(further, list(
    players = named$players, first = named$first, second = named$second,
    result = as.double(matches$result), weight = as.double(matches$weight),
    advantage = if (specification$advantage) as.double(matches[["advantage"]]),
    clock = clock, split_draws = specification$draws != "model"
  ))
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

# Those that are known before a match is played, and all of them.
fixture_fields <- c("advantage", "day", "covariates", "format", "context")
game_columns <- c(
  "first", "second", "result", "weight", "size", "level", fixture_fields
)

# Some rows, with the players numbered as before.
slice_games <- function(games, rows) {
  held <- intersect(game_columns, names(games))
  games[held] <- lapply(games[held], function(column) {
    if (is.matrix(column)) column[rows, , drop = FALSE] else column[rows]
  })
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
  games <- slice_games(games, rows)
  c(
    list(
      player1 = games$players[games$first],
      player2 = games$players[games$second]
    ),
    games[intersect(fixture_fields, names(games))]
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
